package directory

import (
	"testing"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
)

func TestLifetimesHaveCognitosDefaultsAndUnits(t *testing.T) {
	const day = 24 * time.Hour
	for name, test := range map[string]struct {
		settings api.ClientSettings
		want     Lifetimes
	}{
		"nothing set": {api.ClientSettings{}, Lifetimes{Access: time.Hour, ID: time.Hour, Refresh: 30 * day}},
		"no units": {
			api.ClientSettings{AccessTokenValidity: 2, IDTokenValidity: 3, RefreshTokenValidity: 4},
			Lifetimes{Access: 2 * time.Hour, ID: 3 * time.Hour, Refresh: 4 * day},
		},
	} {
		var c Client
		c.ClientSettings = test.settings
		if got := c.Lifetimes(); got != test.want {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

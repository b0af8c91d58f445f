package cognito

import (
	"log/slog"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// This only builds addresses: no request is made.
func TestWhereAPoolsKeysAreAskedFor(t *testing.T) {
	const public = "https://cognito-idp.eu-west-1.amazonaws.com/eu-west-1_A/.well-known/jwks.json"
	for endpoint, want := range map[string]string{
		"https://vpce-0a1b.cognito-idp.us-east-1.vpce.amazonaws.com": public,
		"https://cognito-idp.us-east-1.api.aws":                      public,
		"http://127.0.0.1:9229":                                      "http://127.0.0.1:9229/eu-west-1_A/.well-known/jwks.json",
	} {
		c := Must(New(t.Context(), Config{Endpoint: endpoint, Embedded: true, Log: slog.New(slog.DiscardHandler)}))(t)
		Equal(t, Must(c.keysURL(t.Context(), "eu-west-1_A"))(t), want)
	}
}

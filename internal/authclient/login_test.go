package authclient

import (
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheNameAndSecretHashOfASignIn(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		login              Login
		stored             string
		wantName, wantHash string
	}{
		"a public client":          {Login{}, "", "Ann", ""},
		"a stored name":            {Login{}, "ann", "ann", ""},
		"a client secret":          {Login{ClientSecret: "secret"}, "ann", "ann", "1KBhTmaloN8gn8mYFOpcHRnT/Jn7qaddEv2E6vNUy30="}, // The hash is OpenSSL's.
		"a hash of the given name": {Login{SecretHash: "given"}, "ann", "Ann", "given"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.login.Username, c.login.ClientID = "Ann", "client"
			got := c.login.SignInName(c.stored)
			Equal(t, []string{got, aws.ToString(c.login.HashFor(got))}, []string{c.wantName, c.wantHash})
		})
	}
}

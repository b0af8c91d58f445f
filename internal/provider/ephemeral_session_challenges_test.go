package provider_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// sessionOf signs ann in, and writes her access token to the file token.
func sessionOf(c *acctest.Case, arguments string) string {
	return fmt.Sprintf(`
		ephemeral "cognito_session" "test" {
			client_id = %q
			username  = "ann"
			%s
		}
		resource "terraform_data" "use" {
			provisioner "local-exec" {
				command     = "printenv TOKEN | tr -d '\\n' > token"
				environment = { TOKEN = ephemeral.cognito_session.test.access_token }
			}
		}`, c.ClientID, arguments)
}

func onlyFlows(p *Pool, flows ...types.ExplicitAuthFlowsType) *Pool {
	return p.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: flows})
}

func TestASessionAnswersChallenges(t *testing.T) {
	const phone = "+12065550100"
	for name, prepare := range map[string]func(c *acctest.Case) string{
		"email MFA by USER_AUTH": func(c *acctest.Case) string {
			c.Pool = onlyFlows(c.NewMFAPool("ON", "email"), "ALLOW_USER_AUTH")
			c.Confirmed("ann")
			return withPassword
		},
		"a choice of factors, after SRP in USER_AUTH": func(c *acctest.Case) string {
			c.Pool = onlyFlows(c.NewMFAPool("ON", "sms", "email"), "ALLOW_USER_AUTH")
			c.Confirmed("ann", "email", "ann@example.com", "phone_number", phone)
			return withPassword + fmt.Sprintf("user_pool_id = %q", c.ID)
		},
		"a one-time code by email": func(c *acctest.Case) string {
			c.Pool = c.NewPasswordlessPool()
			c.Confirmed("ann")
			return ""
		},
		"a one-time code by SMS": func(c *acctest.Case) string {
			c.Pool = c.NewPasswordlessPool()
			c.OK(c.SignUpWith("ann", "", "phone_number", phone))
			return ""
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			arguments := prepare(c)
			w := c.Workspace().Configure(sessionOf(c, arguments))
			w.Do("apply", "-auto-approve")
			c.OK(c.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: new(w.Read("token"))}))
		})
	}
}

func TestASessionTakesTheNextTOTPCode(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("ann")
	secret, w := c.Enrol("ann"), c.Workspace()
	w.Configure(sessionOf(c, withPassword)).Fails("plan", "asks for a TOTP code", "Set totp_secret")
	w.Configure(sessionOf(c, withPassword+`totp_secret = "AAAAAAAAAAAAAAAA"`)).Fails("plan", "not the user's", "turn their TOTP off")
	Lacks(t, w.Configure(sessionOf(c, withPassword+`totp_secret = "no-1"`)).Fails("plan", "must be Base32"), "no-1")
	w.Configure(sessionOf(c, "")).Fails("plan", "not offered a one-time code", "Set password")

	// Plan and apply each sign in.
	c.Travel()
	w.Configure(sessionOf(c, withPassword+fmt.Sprintf("totp_secret = %q", secret))).Do("apply", "-auto-approve")
	c.OK(c.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: new(w.Read("token"))}))
}

func TestASessionReadsItsCodeFromASource(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPasswordlessPool()
	c.Confirmed("ann")
	c.Provider += fmt.Sprintf("code_source = { url = %q }", c.URL+"/_emulator/messages?destination={destination}")
	w := c.Attached()
	w.Configure(sessionOf(c, "")).Fails("plan", "Set code_destination")
	Contains(t, w.Configure(sessionOf(c, `code_destination = "ann@example.com"`)).Do("apply", "-auto-approve"), "1 added")
}

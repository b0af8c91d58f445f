package provider_test

import (
	"fmt"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestSession(t *testing.T) {
	for flow, pool := range map[string]string{"SRP": "user_pool_id = " + user + ".user_pool_id", "password": ""} {
		t.Run(flow, func(t *testing.T) {
			c := acctest.New(t)
			c.Pool = c.Confidential()
			secret := fmt.Sprintf("client_secret = %q\n", c.Secret)
			config := func(password string) string {
				return c.Block(ann+secret) + `
					ephemeral "cognito_session" "test" {
						client_id = ` + user + `.client_id
						username  = ` + user + `.cognito_username
						password  = ` + password + "\n" + secret + pool + `
					}
					resource "terraform_data" "use" {
						provisioner "local-exec" {
							command     = "for name in access_token id_token refresh_token expires_at; do printenv $name | tr -d '\\n' > $name; done"
							environment = { for name in ["access_token", "id_token", "refresh_token", "expires_at"] : name => ephemeral.cognito_session.test[name] }
						}
					}`
			}
			w := c.Workspace().Configure(config(user + ".password"))
			w.Apply()
			Equal(t, *Must(c.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: new(w.Read("access_token"))}))(t).Username, "ann")
			c.OK(c.API.GetTokensFromRefreshToken(t.Context(), &cip.GetTokensFromRefreshTokenInput{
				ClientId: &c.ClientID, ClientSecret: &c.Secret, RefreshToken: new(w.Read("refresh_token")),
			}))
			Equal(t, time.Until(Must(time.Parse(time.RFC3339, w.Read("expires_at")))(t)).Round(time.Hour), time.Hour)
			Lacks(t, w.Read("terraform.tfstate"), w.Read("access_token"), w.Read("id_token"), w.Read("refresh_token"))
			Equal(t, c.Calls()["RespondToAuthChallenge"] > 0, flow == "SRP")

			w.Configure(config(`"wrong"`)).Fails("plan", "NotAuthorizedException", "Check username and password")
		})
	}
}

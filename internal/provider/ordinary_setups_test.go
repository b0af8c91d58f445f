package provider_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestARoleWithNoRegionIsAssumedInThePools(t *testing.T) {
	const role = "arn:aws:iam::123456789012:role/seeder"
	for way, environment := range map[string]func(w *acctest.Workspace) []string{
		"a profile": func(w *acctest.Workspace) []string {
			w.Write("config", "[profile base]\naws_access_key_id = k\naws_secret_access_key = s\n[profile ci]\nsource_profile = base\nrole_arn = "+role)
			return []string{"AWS_PROFILE=ci", "AWS_CONFIG_FILE=" + filepath.Join(w.Dir, "config")}
		},
		"a web identity": func(w *acctest.Workspace) []string {
			w.Write("token", "a-token")
			return []string{"AWS_ROLE_ARN=" + role, "AWS_WEB_IDENTITY_TOKEN_FILE=" + filepath.Join(w.Dir, "token")}
		},
	} {
		t.Run(way, func(t *testing.T) {
			c := acctest.New(t)
			latest := signers(c)
			sts := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				action := "AssumeRole"
				if r.FormValue("WebIdentityToken") != "" {
					action += "WithWebIdentity"
				} else {
					// Only a signature shows the region, and a web identity has none.
					Contains(t, r.Header.Get("Authorization"), "/us-east-1/sts/")
				}
				fmt.Fprintf(w, `<%[1]sResponse><%[1]sResult><Credentials><AccessKeyId>ROLEKEY</AccessKeyId><SecretAccessKey>s</SecretAccessKey>
					<SessionToken>t</SessionToken><Expiration>2999-01-01T00:00:00Z</Expiration></Credentials></%[1]sResult></%[1]sResponse>`, action)
			}))
			defer sts.Close()
			w := c.Workspace().Configure(c.Block(ann + byAdmin))
			w.Env = append(environment(w), "AWS_ENDPOINT_URL_STS="+sts.URL)
			w.Do("apply", "-auto-approve")
			Contains(t, latest().Get("Authorization"), "Credential=ROLEKEY/", "/us-east-1/")
		})
	}
}

func TestAnEmptyClientSecretMeansNone(t *testing.T) {
	c := acctest.New(t)
	const secret = "client_secret = terraform_data.client.output\n"
	c.Attached().Configure(fmt.Sprintf(`
		resource "terraform_data" "client" { input = "" }
		data "cognito_secret_hash" "cy" {
			username  = "cy"
			client_id = %q
			%s
		}
		`, c.ClientID, secret) +
		c.Block(ann+secret) + c.RosterBlock(secret+`roster = "email\nbob@example.com"`) +
		c.NamedBlock("hashed", byAdmin+secret+"username = \"cy\"\nsecret_hash = data.cognito_secret_hash.cy.secret_hash")).Apply()
	Equal(t, c.Names(""), []string{"ann", "bob@example.com", "cy"})
}

func TestSelfServiceSignsUpPastATriggerThatThrowsForUnknownNames(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{
		PreAuthentication: c.Lambda.Set("gate", func(event Event) (string, error) {
			if len(event.Request.UserAttributes) == 0 || event.UserName == "barred" {
				return "", errors.New("no such account")
			}
			return "", nil
		}),
	}})
	hidingUsers(c)
	w := c.Attached()
	w.Configure(c.SelfServiceBlock(ann + withPassword)).Apply()
	Equal(t, c.User("ann").Status, "CONFIRMED")
	w.Destroy()

	c.Confirmed("barred")
	w.Configure(c.SelfServiceBlock(adopting+withPassword+`username = "barred"`)).Fails("apply", "PreAuthentication failed with error no such account")
	Equal(t, w.State(), nil)
}

func TestSelfServiceFollowsARotatedSecret(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
	w := c.Attached()
	configure := func() *acctest.Workspace {
		return w.Configure(c.SelfServiceBlock(ann + withPassword + fmt.Sprintf("client_secret = %q", c.Secret)))
	}
	configure().Apply()
	old := Must(c.API.ListUserPoolClientSecrets(t.Context(), &cip.ListUserPoolClientSecretsInput{UserPoolId: &c.ID, ClientId: &c.ClientID}))(t).ClientSecrets[0]
	added := Must(c.API.AddUserPoolClientSecret(t.Context(), &cip.AddUserPoolClientSecretInput{UserPoolId: &c.ID, ClientId: &c.ClientID}))(t)
	c.OK(c.API.DeleteUserPoolClientSecret(t.Context(), &cip.DeleteUserPoolClientSecretInput{UserPoolId: &c.ID, ClientId: &c.ClientID, ClientSecretId: old.ClientSecretId}))
	c.Secret = *added.ClientSecretDescriptor.ClientSecretValue

	configure().Fails("destroy", "apply the new one by itself first")
	Contains(t, w.Apply(), "Cognito user not refreshed", "1 changed")
	Lacks(t, w.Do("plan"), "not refreshed")
	w.Destroy()
	Equal(t, c.Names(""), nil)
}

func TestAValueThatNoPoolTakesIsRefusedAtPlan(t *testing.T) {
	c := acctest.New(t)
	c.Attached().Configure(c.Block("username = \"ann\"\n"+`attributes = { updated_at = "2026-02-03T04:05:06.000Z", birthdate = "1990" }`)).
		Fails("plan", "seconds since 1970", "YYYY-MM-DD")
}

func TestASelfServicePlanLeavesNoSessionBehind(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	w.Do("apply", "-auto-approve")
	Equal(t, c.CallsDuring(func() { w.Do("plan") }), map[string]int{"InitiateAuth": 1, "GetUser": 1, "RevokeToken": 1})
}

package provider_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestSelfServiceLife(t *testing.T) {
	for _, flow := range []types.ExplicitAuthFlowsType{"ALLOW_USER_SRP_AUTH", "ALLOW_USER_PASSWORD_AUTH"} {
		t.Run(string(flow), func(t *testing.T) {
			c := acctest.New(t)
			checker := c.NewPool(cip.CreateUserPoolInput{
				AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: byEmail,
				UserAttributeUpdateSettings: &types.UserAttributeUpdateSettingsType{AttributesRequireVerificationBeforeUpdate: VerifiesEmail},
			})
			c.Pool = checker.NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true, ExplicitAuthFlows: []types.ExplicitAuthFlowsType{flow}})
			c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
				if signature := r.Header.Get("Authorization"); signature != "" {
					Contains(t, signature, "Credential=test/") // the test's own
				}
				next.ServeHTTP(w, r.Request)
			})
			block := c.SelfServiceBlock
			if flow == "ALLOW_USER_SRP_AUTH" {
				block, c.Provider = c.Block, c.Provider+"self_service = true"
			}
			config := func(password, attributes string) string {
				return block(fmt.Sprintf("username = \"ann@example.com\"\nclient_secret = %q\npassword = %q\nattributes = { %s }", c.Secret, password, attributes))
			}
			c.Run(step{
				Config: config(Password, `nickname = "Annie"`), ConfigStateChecks: acctest.Has(user, "id", c.ID+"/ann@example.com", "status", "CONFIRMED"),
			}, step{
				Config: config(newPassword, `email = "new@example.com"`), ConfigPlanChecks: updates,
				Check: acctest.Then(func() {
					Equal(t, c.User("new@example.com").Attributes, map[string]string{"email": "new@example.com", "email_verified": "true"})
					c.OK(checker.SignIn("new@example.com", newPassword))
				}),
			}, step{
				PreConfig: func() { c.OK(c.Delete("new@example.com")) }, Config: config(Password, ""), ConfigPlanChecks: creates,
			})
		})
	}
}

func TestSelfServiceTellsClientsOfOnePoolFromOthers(t *testing.T) {
	c := acctest.New(t)
	first := c.SelfServiceBlock(ann + withPassword)
	c.Pool = c.Confidential()
	samePool := c.SelfServiceBlock(ann + withPassword + fmt.Sprintf("secret_hash = %q", *c.Hash("ann")))
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.Run(
		step{Config: first},
		step{Config: samePool, ConfigPlanChecks: updates},
		step{Config: c.SelfServiceBlock(ann + withPassword), ConfigPlanChecks: replaces},
		step{Config: c.Block(ann + withPassword), ConfigPlanChecks: updates},
	)
	Equal(t, c.Default().Names(""), nil)
}

func TestSelfServiceResumesAFailedCreate(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	w.Configure(c.SelfServiceBlock(ann+withPassword+`confirmation_code = "wrong"`)).Fails("apply", "CodeMismatchException", "the next apply resumes")
	sub := c.User("ann").Sub
	Equal(t, w.Only().Attributes.Sub, sub)
	withLatestCode := func() string {
		return c.SelfServiceBlock(ann + withPassword + fmt.Sprintf("confirmation_code = %q", c.Code("ann")))
	}

	c.Advance(25 * time.Hour)
	w.Configure(withLatestCode()).Fails("apply", "ExpiredCodeException", "a new code has been sent")
	w.Configure(withLatestCode()).Apply()
	Equal(t, w.Only().Attributes.Sub, sub)
}

func TestSelfServiceKeepsAUserWhosePasswordWasChangedElsewhere(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	w.Apply()
	c.OK(c.API.AdminSetUserPassword(t.Context(), &cip.AdminSetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann"), Password: new(newPassword), Permanent: true}))
	w.Fails("apply", "Incorrect username or password", "-refresh=false")
	w.Configure(c.SelfServiceBlock(ann+`password = "`+newPassword+`"`)).Do("apply", "-auto-approve", "-refresh=false")
	w.Destroy()
	Equal(t, c.Names(""), nil)
}

func TestSelfServiceMakesNobodyWhomItCouldNotDelete(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_USER_SRP_AUTH"}})
	c.Attached().Configure(c.SelfServiceBlock(ann+withPassword)).Fails("apply", "ALLOW_USER_PASSWORD_AUTH", "user_pool_id")
	Equal(t, c.Names(""), nil)
}

func TestAnEndpointWithOnlySignUpAndConfirmSignUp(t *testing.T) {
	for name, refuse := range map[string]http.HandlerFunc{
		"unknown operation": func(w http.ResponseWriter, _ *http.Request) { Refuse(w, 400, "UnknownOperationException", "") },
		"not found":         http.NotFound,
	} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			c.Intercept(func(w http.ResponseWriter, r *Request, _ http.Handler) {
				switch r.Operation {
				case "SignUp":
					fmt.Fprint(w, `{"UserConfirmed":false,"UserSub":"the-sub"}`)
				case "ConfirmSignUp": // success with an empty body, as the reference has it
				default:
					refuse(w, r.Request)
				}
			})
			w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword + "confirmation_code = \"1\"\non_destroy = \"retain\""))
			w.Apply()
			Equal(t, w.Only().Attributes.Sub, "the-sub")
			w.Destroy()
		})
	}
}

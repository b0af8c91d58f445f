package provider_test

import (
	"errors"
	"fmt"
	"net/http"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// beforeConfirming runs work ahead of each ConfirmSignUp that the provider sends.
func beforeConfirming(c *acctest.Case, work func()) {
	var intercept Interceptor
	intercept = func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "ConfirmSignUp" {
			c.Intercept(nil)
			work()
			c.Intercept(intercept)
		}
		next.ServeHTTP(w, r.Request)
	}
	c.Intercept(intercept)
}

// Each error arises from its real cause where the emulator has one. In every
// case the destroy that ends the test must leave nobody of ours behind.
func TestEachErrorOfConfirmSignUp(t *testing.T) {
	injected := func(exception string) func(*acctest.Case) string {
		return func(c *acctest.Case) string {
			c.Inject(Fault{Operation: "ConfirmSignUp", Error: exception, Count: 1000})
			return "timeouts {\ncreate = \"3s\"\n}"
		}
	}
	postConfirmation := func(arn *string) func(*acctest.Case) string {
		return func(c *acctest.Case) string {
			c.Lambda.Set("throw", func(Event) (string, error) { return "", errors.New("no tenant") })
			c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: arn}})
			return ""
		}
	}
	for exception, test := range map[string]struct {
		cause  func(*acctest.Case) (arguments string)
		advice string
		// calls is how many times the provider may send ConfirmSignUp, or 0 if it retries.
		calls int
	}{
		"AliasExistsException": {func(c *acctest.Case) string {
			c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, AliasAttributes: []types.AliasAttributeType{"email"}})
			beforeConfirming(c, func() {
				c.OK(c.API.AdminCreateUser(c.T.Context(), &cip.AdminCreateUserInput{
					UserPoolId: &c.ID, Username: new("holder"), UserAttributes: Attributes("email", "ann@example.com", "email_verified", "true"),
				}))
			})
			c.Survivors = []string{"holder"}
			return ""
		}, "force_alias_creation = true", 1},
		"CodeMismatchException": {func(*acctest.Case) string { return `confirmation_code = "wrong"` }, "Argument: confirmation_code", 1},
		"ExpiredCodeException": {func(c *acctest.Case) string {
			beforeConfirming(c, func() { c.Advance(25 * time.Hour) })
			return ""
		}, "A code lasts 24 hours", 2},
		"InternalErrorException":         {injected("InternalErrorException"), "Apply again later", 0},
		"InvalidLambdaResponseException": {postConfirmation(ARN("garbage")), "return the event", 1},
		"InvalidParameterException":      {injected("InvalidParameterException"), "Correct the argument", 1},
		"LimitExceededException":         {injected("LimitExceededException"), "Wait an hour", 1},
		"NotAuthorizedException": {func(c *acctest.Case) string {
			beforeConfirming(c, func() { c.OK(c.Disable("ann")) })
			return ""
		}, "the user is enabled", 1},
		"ResourceNotFoundException": {func(c *acctest.Case) string {
			beforeConfirming(c, func() {
				c.OK(c.API.DeleteUserPoolClient(c.T.Context(), &cip.DeleteUserPoolClientInput{UserPoolId: &c.ID, ClientId: &c.ClientID}))
			})
			return ""
		}, "Argument: client_id", 1},
		"TooManyFailedAttemptsException": {injected("TooManyFailedAttemptsException"), "Wait an hour", 1},
		"TooManyRequestsException":       {injected("TooManyRequestsException"), "Argument: timeouts", 0},
		"UnexpectedLambdaException":      {postConfirmation(ARN("absent")), "lets Cognito invoke it", 1},
		"UserLambdaValidationException":  {postConfirmation(ARN("throw")), "Read its log", 1},
		"UserNotFoundException":          {injected("UserNotFoundException"), "Argument: username", 0},
	} {
		t.Run(exception, func(t *testing.T) {
			c := acctest.New(t)
			arguments := test.cause(c)
			calls := c.CallsDuring(func() {
				c.Run(step{Config: c.Block(ann + arguments), ExpectError: acctest.Error("ConfirmSignUp failed: "+exception, "request ID", test.advice)})
			})
			if sent := calls["ConfirmSignUp"]; (test.calls > 0 && sent != test.calls) || (test.calls == 0 && sent < 2) {
				t.Errorf("ConfirmSignUp was sent %d times", sent)
			}
			Equal(t, calls["AdminDeleteUser"], 1)
		})
	}
}

func TestPoolsThatNeedAnotherMethodSayWhich(t *testing.T) {
	for name, test := range map[string]struct {
		pool   cip.CreateUserPoolInput
		method string
	}{
		"sign-up is off":  {cip.CreateUserPoolInput{AdminCreateUserConfig: &types.AdminCreateUserConfigType{AllowAdminCreateUserOnly: true}}, "admin_create"},
		"no code is sent": {cip.CreateUserPoolInput{}, "admin"},
		"no mail is left": {cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}, "admin_create"},
	} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			e := Start(t, emulator.Options{DailyEmailLimit: 1})
			e.Default().Confirmed("first")
			c.Pool, c.Provider = e.NewPool(test.pool), fmt.Sprintf("endpoint = %q", e.URL)
			method := fmt.Sprintf("confirmation_method = %q", test.method)
			c.Run(step{Config: c.Block(ann), ExpectError: acctest.Error("Use " + method)}, step{Config: c.Block(ann + method)})
			Equal(t, c.Calls()["ConfirmSignUp"], 1) // the first user's
		})
	}
}

func TestAClientOfAnotherPoolMakesNobody(t *testing.T) {
	c := acctest.New(t)
	other := c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.ClientID = other.ClientID
	c.Run(step{Config: c.Block(ann), ExpectError: acctest.Error("ResourceNotFoundException", "an app client of this pool")})
	Equal(t, other.Names(""), nil)
}

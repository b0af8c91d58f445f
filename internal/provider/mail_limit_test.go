package provider_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// withMailLimit gives a test an emulator that sends so many mails a day, and a pool there.
func withMailLimit(t *testing.T, limit int, pool func(c *acctest.Case) cip.CreateUserPoolInput) *acctest.Case {
	t.Helper()
	c := acctest.New(t)
	e := Start(t, emulator.Options{DailyEmailLimit: limit, LambdaEndpoint: c.Lambda.URL})
	c.Pool, c.Provider = e.NewPool(pool(c)), fmt.Sprintf("endpoint = %q\n", e.URL)
	return c
}

func verifyingEmail(*acctest.Case) cip.CreateUserPoolInput {
	return cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}
}

func withPreSignUp(response string) func(*acctest.Case) cip.CreateUserPoolInput {
	return func(c *acctest.Case) cip.CreateUserPoolInput {
		return cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PreSignUp: c.Lambda.Set("pre", Responding(response))}}
	}
}

var mailRefusal = []string{"would send more mail than", "admin_create", "SES"}

func TestMoreMailThanADayAllowsIsRefusedBeforeAnyWrite(t *testing.T) {
	for name, hcl := range map[string]func(c *acctest.Case) string{
		"a roster by code":     func(c *acctest.Case) string { return c.RosterBlock(rowsWithEmails("u", 6)) },
		"a roster that adopts": func(c *acctest.Case) string { return c.RosterBlock(byAdmin + adopting + rowsWithEmails("u", 6)) },
		"single users":         func(c *acctest.Case) string { return c.Block(byAdmin + usersWithEmails(6)) },
		"a roster and users": func(c *acctest.Case) string {
			return c.Block(usersWithEmails(3)) + c.RosterBlock(rowsWithEmails("r", 3))
		},
		"a pool that is unknown at plan": func(c *acctest.Case) string {
			return fmt.Sprintf(`resource "terraform_data" "pool" { input = %q }`+"\n", c.ID) +
				strings.Replace(c.RosterBlock(rowsWithEmails("u", 6)), `"`+c.ID+`"`, "terraform_data.pool.output", 1)
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := withMailLimit(t, 5, verifyingEmail)
			c.Attached().Configure(hcl(c)).Fails("apply", mailRefusal...)
			Equal(t, c.Calls()["SignUp"], 0)
		})
	}
}

func TestNewEmailsThatStayUnverifiedAreMailToo(t *testing.T) {
	c := withMailLimit(t, 2, verifyingEmail)
	w := c.Attached()
	configure := func(domain string) *acctest.Workspace {
		return w.Configure(c.RosterBlock(byAdminCreate +
			fmt.Sprintf(`roster = "username,email,email_verified\na,a@%[1]s,false\nb,b@%[1]s,false\nc,c@%[1]s,false"`, domain)))
	}
	configure("example.com").Apply()
	configure("example.org").Fails("apply", mailRefusal...)
	Equal(t, c.Messages(nil), nil)
}

func TestWhatSendsNoMailIsNotRefused(t *testing.T) {
	for name, c := range map[string]struct {
		pool      func(*acctest.Case) cip.CreateUserPoolInput
		arguments string
	}{
		"admin_create":                {verifyingEmail, byAdminCreate},
		"a pool that verifies nobody": {func(*acctest.Case) cip.CreateUserPoolInput { return cip.CreateUserPoolInput{} }, byAdmin},
		"a trigger that confirms":     {withPreSignUp(`{"autoConfirmUser":true}`), byAdmin},
		"SES": {func(*acctest.Case) cip.CreateUserPoolInput {
			return cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, EmailConfiguration: &types.EmailConfigurationType{
				EmailSendingAccount: "DEVELOPER", SourceArn: new("arn:aws:ses:us-east-1:123456789012:identity/example.com"),
			}}
		}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			p := withMailLimit(t, 2, c.pool)
			w := p.Attached()
			w.Configure(p.RosterBlock(c.arguments+retained+rowsWithEmails("r", 3))+p.Block(c.arguments+usersWithEmails(3))).Do("apply", "-auto-approve")
			Equal(t, len(p.Names("")), 6)
		})
	}
	t.Run("users who are there already", func(t *testing.T) {
		c := withMailLimit(t, 2, verifyingEmail)
		hcl := func(arguments string) string {
			return c.RosterBlock(arguments+rowsWithEmails("r", 3)) + c.Block(arguments+usersWithEmails(3))
		}
		c.Attached().Configure(hcl(byAdminCreate)).Do("apply", "-auto-approve")
		Contains(t, c.Attached().Configure(hcl(adopting)).Do("apply", "-auto-approve"), "4 added")
	})
}

func TestWhereATriggerDecidesTheFirstMailStopsTheRest(t *testing.T) {
	c := withMailLimit(t, 5, withPreSignUp(""))
	c.Attached().Configure(c.RosterBlock(rowsWithEmails("u", 6))).Fails("apply", mailRefusal...)
	Equal(t, len(c.Messages(nil)), 1)
}

func TestAnyEndpointButTheEmulatorHasCognitosMailLimit(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace().Configure(c.RosterBlock(byAdmin + rowsWithEmails("u", 60)))
	w.Env = []string{"AWS_ACCESS_KEY_ID=test", "AWS_SECRET_ACCESS_KEY=test"}
	Lacks(t, w.Do("plan"), "default sender")

	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "" {
			http.NotFound(w, r.Request)
			return
		}
		next.ServeHTTP(w, r.Request)
	})
	w.Fails("apply", append(mailRefusal, "60 mails", "50 a day")...)
	Contains(t, w.Configure(c.RosterBlock(byAdmin+rowsWithEmails("u", 30))).Do("plan"), "Much of the day's mail will be used")
}

func TestAReplacementThatWouldSendTooMuchDeletesNobody(t *testing.T) {
	c := withMailLimit(t, 2, verifyingEmail)
	w := c.Attached()
	w.Configure(c.RosterBlock(byAdminCreate+rowsWithEmails("u", 3))).Do("apply", "-auto-approve")
	before := subsInPool(c)
	_, err := w.Configure(c.RosterBlock(byAdmin+adopting+rowsWithEmails("u", 3))).Run(t.Context(), "apply", "-auto-approve", "-replace", acctest.RosterAddress)
	Fails(t, err, mailRefusal...)
	Equal(t, subsInPool(c), before)
}

func TestAdoptionsMailIsCountedAtPlan(t *testing.T) {
	c := withMailLimit(t, 2, verifyingEmail)
	c.Attached().Configure(c.RosterBlock(byAdmin+adopting+rowsWithEmails("u", 2))).Do("apply", "-auto-approve")
	Contains(t, c.Attached().Configure(c.RosterBlock(byAdmin+adopting+rowsWithEmails("v", 2))).Do("plan"), "Much of the day's mail")

	c.Attached().Configure(c.RosterBlock(byAdminCreate+rowsWithEmails("w", 1))).Do("apply", "-auto-approve")
	c.Attached().Configure(c.RosterBlock(byAdminCreate+adopting+
		`roster = "username,email,email_verified\nu0,a@example.org,false\nu1,b@example.org,false\nw0,c@example.org,false"`)).Fails("plan", mailRefusal...)
}

func TestASignUpThatIsRepeatedCountsAgain(t *testing.T) {
	c := withMailLimit(t, 2, func(c *acctest.Case) cip.CreateUserPoolInput {
		throttled := c.Lambda.Set("post", func(Event) (string, error) { return "", ErrThrottled })
		return cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: throttled}}
	})
	c.Attached().Configure(c.Block(ann)).Fails("apply", mailRefusal...)
	Equal(t, c.Calls()["SignUp"], 2)
}

func TestARosterThatMovesToAPoolWhichHasItsUsersSendsNoMail(t *testing.T) {
	c := withMailLimit(t, 2, verifyingEmail)
	w, rows := c.Attached(), rowsWithEmails("u", 3)
	w.Configure(c.RosterBlock(byAdminCreate+rows)).Do("apply", "-auto-approve")
	c.Pool = c.NewPool(verifyingEmail(c))
	c.Attached().Configure(c.RosterBlock(byAdminCreate+rows)).Do("apply", "-auto-approve")
	Contains(t, w.Configure(c.RosterBlock(byAdmin+adopting+rows)).Apply(), "1 added, 0 changed, 1 destroyed")
}

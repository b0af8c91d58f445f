package provider_test

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// rowsWithEmails returns the argument roster, with so many users who each have an email.
func rowsWithEmails(prefix string, count int) string {
	var text strings.Builder
	for n := range count {
		fmt.Fprintf(&text, "%[1]s%[2]d,%[1]s%[2]d@example.com\n", prefix, n)
	}
	return fmt.Sprintf("roster = %q\n", "username,email\n"+text.String())
}

// usersWithEmails returns the arguments of so many single users who each have an email.
func usersWithEmails(count int) string {
	return fmt.Sprintf("count = %d\n", count) + `username = "u${count.index}"
		attributes = { email = "u${count.index}@example.com" }
		`
}

// A postConfirmation is a slow trigger that remembers who has passed it.
type postConfirmation struct{ passed sync.Map }

func (p *postConfirmation) handle(event Event) (string, error) {
	time.Sleep(40 * time.Millisecond)
	p.passed.Store(event.Request.UserAttributes["sub"], true)
	return "", nil
}

func (p *postConfirmation) checkAllPassed(t *testing.T, c *acctest.Case, want int) {
	t.Helper()
	subs := subsInPool(c)
	Equal(t, len(subs), want)
	for name, sub := range subs {
		if _, passed := p.passed.Load(sub); !passed {
			t.Errorf("%s is in the pool, and has not passed the trigger", name)
		}
	}
}

func TestAnApplyFinishesUnderALambdaConcurrencyLimit(t *testing.T) {
	const users = 40
	for name, c := range map[string]struct {
		concurrency int
		block       func(c *acctest.Case) string
	}{
		"a roster, at 10": {10, func(c *acctest.Case) string { return c.RosterBlock(rowsWithEmails("u", users)) }},
		"a roster, at 2":  {2, func(c *acctest.Case) string { return c.RosterBlock(byAdmin + rowsWithEmails("u", users)) }},
		"users, at 2":     {2, func(c *acctest.Case) string { return c.Block(usersWithEmails(users)) }},
		"self-service":    {2, func(c *acctest.Case) string { return c.SelfServiceBlock(withPassword + usersWithEmails(users)) }},
		"adopting unconfirmed users": {2, func(c *acctest.Case) string {
			for n := range users {
				c.OK(c.SignUp(fmt.Sprint("u", n)))
			}
			return c.RosterBlock(byAdmin + adopting + rowsWithEmails("u", users))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			p, trigger := acctest.New(t), &postConfirmation{}
			p.Pool = p.NewPool(cip.CreateUserPoolInput{
				AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: p.Lambda.Set("post", trigger.handle)},
			})
			p.Lambda.Limit(c.concurrency)
			p.Attached().Configure(c.block(p)).Do("apply", "-auto-approve")
			trigger.checkAllPassed(t, p, users)
			if signUps := p.Calls()["SignUp"]; signUps > 50 {
				t.Errorf("%d sign-ups would be more mail than a day allows", signUps)
			}
		})
	}
}

// throttledAtFirst returns a function whose first invocation is throttled.
func throttledAtFirst(then Function) Function {
	var invoked atomic.Bool
	return func(event Event) (string, error) {
		if !invoked.Swap(true) {
			return "", ErrThrottled
		}
		return then(event)
	}
}

func TestEveryTriggerMayBeThrottled(t *testing.T) {
	for _, confirmsAtOnce := range []bool{false, true} {
		for way, block := range map[string]func(*acctest.Case, string) string{"admin": (*acctest.Case).Block, "self-service": (*acctest.Case).SelfServiceBlock} {
			t.Run(fmt.Sprint(way, ", confirmed at once: ", confirmsAtOnce), func(t *testing.T) {
				c, trigger := acctest.New(t), &postConfirmation{}
				passing := func(name string) *string { return c.Lambda.Set(name, throttledAtFirst(Responding(""))) }
				c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{
					PreSignUp:        c.Lambda.Set("pre", throttledAtFirst(Responding(fmt.Sprintf(`{"autoConfirmUser":%t}`, confirmsAtOnce)))),
					PostConfirmation: c.Lambda.Set("post", throttledAtFirst(trigger.handle)),
					CustomMessage:    passing("message"), PreAuthentication: passing("before"), PreTokenGeneration: passing("token"),
				}})
				c.Attached().Configure(block(c, ann+withPassword)).Apply()
				trigger.checkAllPassed(t, c, 1)
			})
		}
	}
}

func TestAnAdoptedUserWhoMissedTheTriggerIsNamed(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{LambdaConfig: &types.LambdaConfigType{PostConfirmation: c.Lambda.Set("post", throttledAtFirst(Responding("")))}})
	c.OK(c.SignUp("ann"))
	c.Attached().Configure(c.Block(ann+byAdmin+adopting)).Fails("apply", "confirmed without passing the post confirmation trigger", "delete the user")
	Equal(t, c.Has("ann"), true)
}

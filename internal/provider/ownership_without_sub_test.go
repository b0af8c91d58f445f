package provider_test

import (
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// resumable has a pool that requires MFA, and a client on which a password can prove an unconfirmed user ours.
func resumable(t *testing.T) *acctest.Case {
	t.Helper()
	c := acctest.New(t)
	c.Pool = c.NewMFAPool("ON", "totp").NewClient(cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "ENABLED"})
	return c
}

// withoutSub has self-service resume ann's sign-up. She gets no token, so the state has no sub.
func withoutSub(t *testing.T, more string) (*acctest.Case, *acctest.Workspace) {
	t.Helper()
	c := resumable(t)
	w := travelling(c)
	w.Configure(c.SelfServiceBlock(ann+withPassword+`confirmation_code = "wrong"`)).Fails("apply", "Cannot create Cognito user")
	w.Do("state", "rm", user)
	w.Configure(c.SelfServiceBlock(ann+withPassword)+more).Do("apply", "-auto-approve")
	Equal(t, w.State()[0].Attributes.Sub, "")
	return c, w
}

// movedOn gives the resource another user, and has it destroy ann only once the roster is made.
func movedOn(c *acctest.Case) string {
	bob := strings.ReplaceAll(ann, "ann", "bob")
	return c.SelfServiceBlock(bob+withPassword+"depends_on = ["+acctest.RosterAddress+"]") + createdFirst(user)
}

func TestASuccessorWithNoSubKeepsItsUser(t *testing.T) {
	c := resumable(t)
	w := travelling(c)
	w.Configure(c.SelfServiceBlock(ann+withPassword+`confirmation_code = "wrong"`)+createdFirst(user)).Fails("apply", "Cannot create Cognito user")
	before := subsInPool(c)
	Contains(t, w.Configure(c.SelfServiceBlock(ann+withPassword)+createdFirst(user)).Apply(), "Cognito user kept")
	Equal(t, subsInPool(c), before)
}

func TestAPredecessorWithNoSubLeavesTheUser(t *testing.T) {
	c, w := withoutSub(t, createdFirst(user))
	before := subsInPool(c)
	w.Configure(c.SelfServiceBlock(ann+withPassword+withTOTP+adopting)+createdFirst(user)).Apply("-replace", user)
	Equal(t, subsInPool(c), before)
	Equal(t, c.SignInWithTOTP("ann", Password, w.Only().Attributes.TOTPSecret), nil)
}

func TestAUserWithNoSubPassesToARoster(t *testing.T) {
	c, w := withoutSub(t, createdFirst(user))
	before := c.User("ann").Sub
	Contains(t, w.Configure(rosterOf(c, "test", adopting, "ann")+movedOn(c)).Apply(), "Cognito user kept")
	Equal(t, c.User("ann").Sub, before)
}

func TestAUserWithNoSubIsNotClaimedOrDestroyedUnderAnotherResource(t *testing.T) {
	c, w := withoutSub(t, "")
	before, kept, roster := subsInPool(c), c.SelfServiceBlock(ann+withPassword), rosterOf(c, "test", adopting, "ann")
	w.Configure(kept+roster).Fails("plan", "Cognito user declared twice")

	w.Configure(roster).Do("apply", "-auto-approve", "-target", acctest.RosterAddress)
	w.Fails("apply", "Cognito user is in the state twice")
	w.Configure(kept).Fails("apply", "Cognito user is in the state twice")
	Equal(t, subsInPool(c), before)
}

func TestAUserWithNoSubIsNotDestroyedOnAGuessAboutAnotherClient(t *testing.T) {
	c, w := withoutSub(t, createdFirst(user))
	before, other := c.User("ann").Sub, acctest.Case{Pool: c.NewClient(cip.CreateUserPoolClientInput{})}
	w.Configure(rosterOf(&other, "test", adopting, "ann") + movedOn(c))
	w.Fails("apply", "Cannot destroy Cognito user", "may be one that another resource has", "Set user_pool_id")
	w.Fails("apply", "Cognito user may be in the state twice", "Set user_pool_id")
	Equal(t, c.User("ann").Sub, before)
}

func TestAUserWithNoSubIsToldFromANamesakeOnceThePoolIsKnown(t *testing.T) {
	c, w := withoutSub(t, "")
	elsewhere := acctest.Case{Pool: c.Default()}
	namesake := rosterOf(&elsewhere, "test", "", "ann")
	w.Configure(c.SelfServiceBlock(ann+withPassword) + namesake).Apply()
	w.Configure(namesake).Fails("plan", "Cognito user may be in the state twice")
	w.Configure(c.Block(ann+withPassword) + namesake).Apply()
	w.Configure(namesake).Apply()
	Equal(t, []bool{c.Has("ann"), elsewhere.Has("ann")}, []bool{false, true})
}

func TestAReplacementIsToldFromItsNamesakeInAnotherPool(t *testing.T) {
	c := acctest.New(t)
	pools, config := map[string]*Pool{}, ""
	for _, label := range []string{"one", "two"} {
		c.Pool = c.NewMFAPool("OPTIONAL", "totp")
		pools[label] = c.Pool
		config += strings.Replace(c.SelfServiceBlock(ann+withPassword+withTOTP+adopting), `"test"`, `"`+label+`"`, 1)
	}
	w := travelling(c).Configure(config)
	w.Do("apply", "-auto-approve")
	one, two := pools["one"].User("ann").Sub, pools["two"].User("ann").Sub

	Lacks(t, w.Apply("-replace", "cognito_confirmed_user.one"), "Warning")
	Equal(t, []bool{pools["one"].User("ann").Sub == one, pools["two"].User("ann").Sub == two}, []bool{false, true})
}

package provider_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// createdFirst returns a dependent whose create_before_destroy spreads to the resource.
func createdFirst(address string) string {
	return fmt.Sprintf("resource \"terraform_data\" \"dependent\" {\ndepends_on = [%s]\nlifecycle { create_before_destroy = true }\n}\n", address)
}

// rosterOf returns a roster with these users and more arguments.
func rosterOf(c *acctest.Case, label, arguments string, names ...string) string {
	block := c.RosterBlock(fmt.Sprintf("%s%sroster = %q\n%s", byAdmin, withPassword, "username\n"+strings.Join(names, "\n"), arguments))
	return strings.Replace(block, `"test"`, `"`+label+`"`, 1)
}

// subsInPool returns each user's sub, by stored name.
func subsInPool(c *acctest.Case) map[string]string {
	subs := map[string]string{}
	for _, name := range c.Names("") {
		subs[name] = c.User(name).Sub
	}
	return subs
}

func ignoringCase(c *acctest.Case) {
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameConfiguration: ignoresCase})
}

func TestACorrectedCreateFinishesUnderCreateBeforeDestroy(t *testing.T) {
	for mistake, arguments := range map[string]string{`confirmation_code = "wrong"`: withPassword, `groups = ["absent"]`: ""} {
		t.Run(mistake, func(t *testing.T) {
			c := acctest.New(t)
			w := c.Attached()
			w.Configure(c.Block(ann+arguments+mistake)+createdFirst(user)).Fails("apply", "Cannot create Cognito user")
			w.Configure(c.Block(ann+arguments) + createdFirst(user)).Apply()
			c.OK(c.SignIn("ann", w.Only().Attributes.Password))
		})
	}
}

func TestAReplacementThatAdoptsItsPredecessorKeepsTheUser(t *testing.T) {
	for kind, block := range map[string]func(*acctest.Case) (address, hcl string){
		"user":         func(c *acctest.Case) (string, string) { return user, c.Block(ann + adopting + withPassword) },
		"self-service": func(c *acctest.Case) (string, string) { return user, c.SelfServiceBlock(ann + adopting + withPassword) },
		"roster, disabling": func(c *acctest.Case) (string, string) {
			return acctest.RosterAddress, rosterOf(c, "test", adopting+`on_destroy = "disable"`, "ann")
		},
	} {
		t.Run(kind, func(t *testing.T) {
			c := acctest.New(t)
			address, hcl := block(c)
			w := c.Attached().Configure(hcl + createdFirst(address))
			w.Do("apply", "-auto-approve")
			before := c.User("ann")
			Contains(t, w.Apply("-replace", address), "1 added, 0 changed, 1 destroyed")
			Equal(t, c.User("ann"), before)
		})
	}
}

func TestAReplacementTakesBackTheUserThatItsPredecessorKept(t *testing.T) {
	c := acctest.New(t)
	namesake := acctest.Case{Pool: c.NewPool(cip.CreateUserPoolInput{})}
	w := c.Attached().Configure(c.Block(ann+`on_destroy = "disable"`) + rosterOf(c, "test", retained, "bob") + rosterOf(&namesake, "twin", retained, "bob"))
	w.Do("apply", "-auto-approve")
	before := []User{c.User("ann"), c.User("bob")}
	w.Apply("-replace", user, "-replace", acctest.RosterAddress, "-replace", "cognito_confirmed_users.twin")
	Equal(t, []User{c.User("ann"), c.User("bob")}, before)
	c.OK(c.SignIn("ann", w.State()[0].Attributes.Password))
}

func TestAFailedFirstApplyOfARosterDoesNotOverruleOnDestroy(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("theirs")
	w := c.Attached().Configure(rosterOf(c, "test", retained, "ann", "theirs"))
	w.Fails("apply", "1 of 2 users failed")
	w.Destroy()
	Equal(t, c.Names(""), []string{"ann", "theirs"})
}

func TestRowsMoveBetweenRosters(t *testing.T) {
	c := acctest.New(t)
	var names []string
	for n := range 41 {
		names = append(names, fmt.Sprint("u", n))
	}
	config := func(split int, order string) string {
		return rosterOf(c, "from", adopting+order, names[:split]...) + rosterOf(c, "to", adopting, names[split:]...)
	}
	w := c.Attached().Configure(config(40, ""))
	w.Do("apply", "-auto-approve")
	before := subsInPool(c)

	w.Configure(config(20, "depends_on = [cognito_confirmed_users.to]")).Apply()
	Equal(t, subsInPool(c), before)

	// In no fixed order a user may be deleted first, and is then made anew.
	w.Configure(config(1, "")).Apply()
	held := w.State()[0].Attributes.Subs
	maps.Copy(held, w.State()[1].Attributes.Subs)
	Equal(t, subsInPool(c), held)
	Equal(t, len(held), len(names))
}

func TestTwoSpellingsOfOneNameDoNotShareAUser(t *testing.T) {
	for name, arguments := range map[string]string{"made": "", "adopted": adopting} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			ignoringCase(c)
			w := c.Attached().Configure(c.Block(withPassword + byAdmin + arguments + "for_each = toset([\"ann\", \"Ann\"])\nusername = each.key"))
			w.Fails("apply", "another resource or row of this configuration has that user", "Declare each user once")
			Equal(t, subsInPool(c), map[string]string{"ann": w.Only().Attributes.Sub})
			w.Do("destroy", "-auto-approve", fmt.Sprint("-refresh=", arguments == ""))
			Equal(t, c.Names(""), nil)
		})
	}
}

func TestAnUpdateThatFailsStillRecordsOnDestroy(t *testing.T) {
	c := acctest.New(t)
	config := func(more, group string) string {
		return c.Block(ann+more+fmt.Sprintf("groups = [%q]", group)) + c.RosterBlock(byAdmin+more+fmt.Sprintf(`roster = "username,groups\nbob,%s"`, group))
	}
	w := c.Attached()
	w.Configure(config("", "admins")).Do("apply", "-auto-approve")
	w.Configure(config(retained, "absent")).Fails("apply", "Cannot update Cognito user ", "Cannot update Cognito users")
	w.Destroy()
	Equal(t, c.Names(""), []string{"ann", "bob"})
}

func TestTwoNewResourcesDoNotShareAUser(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann+withPassword+adopting) + rosterOf(c, "test", adopting, "ann"))
	w.Fails("apply", "another resource or row of this configuration has that user", "Declare each user once")
	Equal(t, len(w.State()), 1)
	c.OK(c.SignIn("ann", Password))
}

func TestAdoptingAKeptUserIsRefusedAtPlan(t *testing.T) {
	c := acctest.New(t)
	ignoringCase(c)
	first := c.NamedBlock("first", ann+withPassword)
	w := c.Attached()
	w.Configure(first).Do("apply", "-auto-approve")
	for _, second := range []string{rosterOf(c, "test", adopting, "Ann"), c.SelfServiceBlock(ann + withPassword + adopting)} {
		w.Configure(first+second).Fails("plan", "Cognito user declared twice")
	}

	// The same name in another pool, and another spelling where case counts, are other users.
	c.Pool = c.Default()
	w.Configure(first + c.SelfServiceBlock(ann+withPassword+adopting)).Apply()
	w.Configure(first + c.SelfServiceBlock(ann+withPassword+adopting) + rosterOf(c, "test", adopting, "Ann")).Apply()
	Equal(t, c.Names(""), []string{"Ann", "ann"})
}

func TestADeposedObjectDoesNotTakeItsSuccessorsUser(t *testing.T) {
	c := acctest.New(t)
	config := func(succeeds bool) string {
		return c.Block(ann+adopting) + fmt.Sprintf(`
			resource "terraform_data" "dependent" {
				triggers_replace = %s.password
				provisioner "local-exec" { command = "%t" }
				lifecycle { create_before_destroy = true }
			}`, user, succeeds)
	}
	w := c.Attached().Configure(config(true))
	w.Do("apply", "-auto-approve")
	sub := c.User("ann").Sub
	_, err := w.Configure(config(false)).Run(t.Context(), "apply", "-auto-approve", "-replace", user)
	Fails(t, err, "local-exec provisioner error")

	w.Configure(config(true)).Fails("apply", "Cognito user is in the state twice", "For a deposed object")
	w.Do("state", "rm", user)
	w.Apply()
	Equal(t, []string{c.User("ann").Sub, w.Only().Attributes.Sub}, []string{sub, sub})
}

func TestAMoveThatWasCutShortDoesNotEndInADeletion(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(rosterOf(c, "from", "", "ann", "bob"))
	w.Do("apply", "-auto-approve")
	before, to := subsInPool(c), rosterOf(c, "to", adopting, "ann")
	w.Configure(rosterOf(c, "from", "", "bob")+to).Do("apply", "-auto-approve", "-target", "cognito_confirmed_users.to")
	w.Fails("apply", "Cognito user is in the state twice", `on_destroy = "retain"`)
	w.Configure(rosterOf(c, "from", retained, "bob") + to).Apply()
	Equal(t, subsInPool(c), before)
}

func TestAReplacementCannotOutrunAMilderOnDestroy(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann))
	w.Do("apply", "-auto-approve")
	w.Configure(c.Block(byAdmin+retained+`username = "anna"`)).Fails("plan", "Apply on_destroy first", `from "delete" to "retain"`)
}

// adoptedFromTaintedRoster leaves ann both in a tainted roster and in one that has adopted her.
func adoptedFromTaintedRoster(c *acctest.Case) *acctest.Workspace {
	w := c.Attached().Configure(rosterOf(c, "from", "", "ann"))
	w.Do("apply", "-auto-approve")
	w.Do("taint", "cognito_confirmed_users.from")
	w.Configure(rosterOf(c, "from", "", "bob")+rosterOf(c, "to", adopting, "ann")).Do("apply", "-auto-approve", "-target", "cognito_confirmed_users.to")
	return w
}

func TestAPlanWarnsOfATaintedRosterWhoseUserHasMovedOn(t *testing.T) {
	c := acctest.New(t)
	w := adoptedFromTaintedRoster(c)
	Contains(t, w.Do("plan"), "Cognito user is in the state twice", "If one of them is tainted")
}

// The docs list this as a limit: without a refresh, nothing tells the provider whom a tainted object has.
func TestWithoutARefreshATaintedRosterDestroysAUserWhoHasMovedOn(t *testing.T) {
	c := acctest.New(t)
	w := adoptedFromTaintedRoster(c)
	w.Do("apply", "-auto-approve", "-refresh=false")
	Equal(t, c.Names(""), []string{"bob"})

	w.Apply()
	Equal(t, c.Names(""), []string{"ann", "bob"})
}

func TestAUserMovesByARemovedBlockAndAnImport(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(rosterOf(c, "test", "", "ann"))
	w.Do("apply", "-auto-approve")
	sub := c.User("ann").Sub
	w.Configure(c.Block(ann) + c.NamedBlock("new", byAdmin+`username = "bob"`) + fmt.Sprintf(`
		import {
			to = %s
			id = "%s/ann"
		}
		removed {
			from = %s
			lifecycle { destroy = false }
		}`, user, c.ID, acctest.RosterAddress)).Apply()
	Equal(t, c.User("ann").Sub, sub)
}

func TestAPlanWarnsOfWhatAMoveWillNotDo(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann + `groups = ["admins"]`))
	w.Do("apply", "-auto-approve")
	Lacks(t, w.Do("plan", "-replace", user), "Warning")
	Contains(t, w.Configure(c.NamedBlock("renamed", ann)).Do("plan"), "1 user (ann): one resource destroys the user", "use a moved block")
	Contains(t, w.Configure(rosterOf(c, "test", adopting, "ann")).Do("plan"), "1 user (ann)", "keeps the groups and attributes")
}

// Terraform drops the warnings of a replacement's second plan, so these must come of the first.
func TestAPlanWarnsOfUsersWhoPassBetweenReplacements(t *testing.T) {
	c := acctest.New(t)
	here, there := c.Pool, c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	singles := func(first, second string) string {
		c.Pool = here
		return c.NamedBlock("a", byAdmin+fmt.Sprintf("username = %q", first)) + c.NamedBlock("b", byAdmin+fmt.Sprintf("username = %q", second))
	}
	roster := func(label string, pool *Pool, name string) string {
		c.Pool = pool
		return rosterOf(c, label, "", name)
	}
	w := c.Attached().Configure(singles("ann", "bob") + roster("a", here, "cat") + roster("b", there, "cat"))
	w.Do("apply", "-auto-approve")

	w.Configure(singles("bob", "ann") + roster("a", here, "cat") + roster("b", there, "cat"))
	Contains(t, w.Do("plan", "-parallelism=1"), "Cognito user passes to another resource", "(ann, bob)")
	w.Configure(singles("ann", "bob") + roster("a", there, "cat") + roster("b", here, "cat"))
	Contains(t, w.Do("plan", "-parallelism=1"), "Cognito user passes to another resource", "(cat")
}

// Terraform puts the old object back, and no refresh can see that its password is no longer the user's.
func TestAReplacementWhoseAdoptionFailsLateSaysToRepeatIt(t *testing.T) {
	c := acctest.New(t)
	w := travelling(c).Configure(c.Block(ann+withTOTP+adopting) + createdFirst(user))
	w.Do("apply", "-auto-approve")
	c.Inject(Fault{Operation: "AssociateSoftwareToken", Error: "ForbiddenException"})
	_, err := w.Run(t.Context(), "apply", "-auto-approve", "-replace", user)
	Fails(t, err, "may already have the new password", "-replace")

	w.Apply("-replace", user)
	held := w.Only().Attributes
	Equal(t, c.SignInWithTOTP("ann", held.Password, held.TOTPSecret), nil)
}

func TestAReplacementThatFailsDoesNotLoseTheGeneratedPassword(t *testing.T) {
	c := acctest.New(t)
	config := func(names string) string {
		return c.RosterBlock(byAdmin+adopting+`roster = "username\n`+names+`"`) + createdFirst(acctest.RosterAddress)
	}
	w := c.Attached().Configure(config("ann"))
	w.Do("apply", "-auto-approve")
	c.Inject(Fault{Operation: "SignUp", Error: "ForbiddenException"})
	_, err := w.Configure(config(`ann\nbob`)).Run(t.Context(), "apply", "-auto-approve", "-replace", acctest.RosterAddress)
	Fails(t, err, "1 of 2 users failed")
	w.Apply()
	c.OK(c.SignIn("ann", w.Only().Attributes.Password))
}

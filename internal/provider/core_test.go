package provider_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/compare"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// make testlive runs the tests in this file on a real pool.

func TestCoreUserLife(t *testing.T) {
	c := acctest.Core(t)
	name, first, second, staff, guests := c.Name("ann"), c.Email("first"), c.Email("second"), c.Group("staff"), c.Group("guests")
	minimal := c.Block(fmt.Sprintf("username = %q\nattributes = { email = %q }", name, first))
	const password = "Another-long-horse-2"
	full := c.Block(fmt.Sprintf(`
		username   = %q
		password   = %q
		attributes = { email = %q, given_name = "Zoë" }
		groups     = [%q, %q]
		enabled    = false`, name, password, second, staff, guests))
	sameSub := statecheck.CompareValue(compare.ValuesSame())
	keepsSub := func() []statecheck.StateCheck {
		return []statecheck.StateCheck{sameSub.AddStateValue(user, tfjsonpath.New("sub"))}
	}
	is := func(enabled bool, attributes map[string]string, groups ...string) {
		t.Helper()
		got := c.User(name)
		attributes["email_verified"] = "true"
		Equal(t, got, User{Name: name, Sub: got.Sub, Status: "CONFIRMED", Enabled: enabled, Attributes: attributes, Groups: groups})
	}

	c.Run(step{
		Config:            minimal,
		ConfigStateChecks: append(keepsSub(), acctest.Has(user, "id", c.ID+"/"+name, "status", "CONFIRMED", "cognito_username", name)...),
		Check: acctest.WithState(user, func(state map[string]string) {
			is(true, map[string]string{"email": first})
			Equal(t, state["sub"], c.User(name).Sub)
			c.OK(c.SignIn(name, state["password"]))
		}),
	}, step{
		ResourceName: user, ImportState: true, ImportStateVerify: true,
		// Cognito does not know through which client a user came, nor tell a password.
		ImportStateVerifyIgnore: []string{"client_id", "password"},
	}, step{
		Config: full, ConfigPlanChecks: acctest.Plans(user, plancheck.ResourceActionUpdate), ConfigStateChecks: keepsSub(),
		Check: acctest.Then(func() { is(false, map[string]string{"email": second, "given_name": "Zoë"}, guests, staff) }),
	}, step{
		PreConfig: func() {
			c.OK(c.Update(name, "given_name", "Drifted"))
			c.OK(c.Leave(name, staff))
		},
		Config: full, ConfigPlanChecks: acctest.Plans(user, plancheck.ResourceActionUpdate), ConfigStateChecks: keepsSub(),
		Check: acctest.Then(func() { is(false, map[string]string{"email": second, "given_name": "Zoë"}, guests, staff) }),
	}, step{
		Config: minimal, ConfigPlanChecks: acctest.Plans(user, plancheck.ResourceActionUpdate), ConfigStateChecks: keepsSub(),
		Check: acctest.Then(func() {
			is(true, map[string]string{"email": first})
			c.OK(c.SignIn(name, password))
		}),
	}, step{
		PreConfig: func() { c.OK(c.Delete(name)) },
		Config:    minimal, ConfigPlanChecks: acctest.Plans(user, plancheck.ResourceActionCreate),
	})
}

func TestCoreAnExistingUserIsRefusedOrAdopted(t *testing.T) {
	c := acctest.Core(t)
	name := c.Name("ann")
	sub := *Must(c.SignUp(name, "email", c.Email("ann"), "nickname", "Theirs"))(t).UserSub
	before := c.User(name)
	arguments := fmt.Sprintf("username = %q\nattributes = { given_name = \"Ann\" }\n", name)
	c.Run(step{
		Config: c.Block(arguments), ExpectError: acctest.Error("already exists", "import", "adopt_existing"),
	}, step{
		PreConfig: func() { Equal(t, c.User(name), before) },
		Config:    c.Block(arguments + "adopt_existing = true"), ConfigStateChecks: acctest.Has(user, "sub", sub, "status", "CONFIRMED"),
		Check: acctest.WithState(user, func(state map[string]string) {
			got := c.User(name).Attributes
			Equal(t, []string{got["given_name"], got["nickname"]}, []string{"Ann", "Theirs"})
			c.OK(c.SignIn(name, state["password"]))
		}),
	})
}

func TestCoreRosterLife(t *testing.T) {
	c := acctest.Core(t)
	staff := c.Group("staff")
	row := func(base, rest string) string { return c.Name(base) + "," + c.Email(base) + "," + rest + "\n" }
	config := func(rows string) string {
		return c.RosterBlock(fmt.Sprintf("roster = %q", "username,email,given_name,groups\n"+rows))
	}
	c.Run(step{
		Config: config(row("ann", "Ann,"+staff) + row("bob", "Bob,")),
		Check: acctest.WithState(acctest.RosterAddress, func(state map[string]string) {
			got := c.User(c.Name("ann"))
			Equal(t, []any{got.Status, got.Groups, got.Sub}, []any{"CONFIRMED", []string{staff}, state["subs."+c.Name("ann")]})
			c.OK(c.SignIn(c.Name("bob"), state["password"]))
		}),
	}, step{
		Config: config(row("ann", "Anna,") + row("zoe", "Zoë,")), ConfigPlanChecks: acctest.Plans(acctest.RosterAddress, plancheck.ResourceActionUpdate),
		Check: acctest.Then(func() {
			got := c.User(c.Name("ann"))
			Equal(t, []any{got.Attributes["given_name"], len(got.Groups), c.Has(c.Name("bob")), c.Has(c.Name("zoe"))}, []any{"Anna", 0, false, true})
		}),
	})
}

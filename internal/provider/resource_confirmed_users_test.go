package provider_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const fromFile = `roster_file = "roster.csv"
`

func subsOf(w *acctest.Workspace) []string { return slices.Sorted(maps.Keys(w.Only().Attributes.Subs)) }

func TestARosterFileIsPlannedByItsLines(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace().Configure(c.RosterBlock(fromFile) + `output "ann" { value = ` + acctest.RosterAddress + `.subs["ann"] }`)
	w.Fails("plan", "Cannot read the roster", "roster.csv")
	w.Write("roster.csv", "Staff list\r\n\r\nUsername;Email;Given Name\r\nann;ann@example.com;Ann\r\nzoe;zoe@example.com;Zo\xeb\r\n")
	Contains(t, w.Apply(), "Line 5 of roster.csv is not UTF-8")
	Equal(t, c.User("zoe").Attributes["given_name"], "Zoë")

	// The same rows in another order and encoding, with the accent as a character of its own.
	w.Write("roster.csv", "\ufeffusername,email,given_name\nzoe,zoe@example.com,Zoe\u0308\nann,ann@example.com,Ann\n")
	Equal(t, c.CallsDuring(func() { w.Apply() }), map[string]int{"ListUsers": 2})

	w.Write("roster.csv", "username,email,given_name\nzoe,zoe@example.com,Zoë\nann,ann@example.com,Ann\nbob,bob@example.com,Bob\n")
	plan := w.Do("plan")
	Contains(t, plan, "+ bob,bob@example.com,Bob", `+ "bob" = (known after apply)`)
	Lacks(t, plan, "Changes to Outputs")

	w.Write("roster.csv", "username,email,phone_number\nann,ann,1.20656E+10\nAnn,a@b.c,\n")
	w.Fails("plan", `line 2, column 2: email "ann" must be an email address`, "line 2, column 3", "scientific notation", "line 3, column 1", "duplicate of line 2")
}

func TestARefreshFindsDriftAndTheApplyRepairsJustThat(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.RosterBlock(`roster = jsonencode([for n in range(70) : { username = "u${n}", email = "u${n}@example.com", groups = ["admins"] }])`))
	w.Apply()
	c.OK(c.Delete("u1"))
	c.OK(c.Update("u2", "email", "drifted@example.com"))
	c.OK(c.Leave("u3", "admins"))
	c.OK(c.Disable("u4"))
	c.OK(c.Update("u5", "nickname", "Undeclared"))
	w.Do("apply", "-auto-approve", "-refresh-only")
	Equal(t, w.Only().Attributes.OutOfSync, []string{"u1", "u2", "u3", "u4"})

	calls := c.CallsDuring(func() { w.Apply() })
	Equal(t, []int{calls["SignUp"], calls["AdminUpdateUserAttributes"], calls["AdminAddUserToGroup"], calls["AdminEnableUser"]}, []int{1, 1, 2, 1})
	Equal(t, w.Only().Attributes.OutOfSync, nil)
	Equal(t, c.CallsDuring(func() { w.Do("plan", "-detailed-exitcode") }), map[string]int{"ListUsers": 2, "ListUsersInGroup": 2})
	w.Destroy()
	Equal(t, c.Names(""), nil)
}

func TestARosterThatFailsInPart(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: ARN("post")}})
	c.Lambda.Set("post", func(event Event) (string, error) {
		if strings.HasPrefix(event.UserName, "bad") {
			return "", errors.New("no tenant for " + event.UserName)
		}
		return "", nil
	})
	c.Confirmed("theirs")
	theirs := c.User("theirs")
	w := c.Workspace().Configure(c.RosterBlock(fromFile))
	write := func(names ...string) {
		text := "username,email\n"
		for _, name := range names {
			text += fmt.Sprintf("%s,%[1]s@example.com\n", name)
		}
		w.Write("roster.csv", text)
	}

	write("bad1", "ann", "theirs", "bad2", "bob")
	w.Fails("apply", "3 of 5 users failed", "2 users (bad1, bad2): ConfirmSignUp failed: UserLambdaValidationException", "1 user (theirs)", "terraform untaint")
	Equal(t, subsOf(w), []string{"ann", "bob"})
	Equal(t, c.Names(""), []string{"ann", "bob", "theirs"})
	kept := c.User("ann").Sub

	w.Do("untaint", acctest.RosterAddress)
	write("bad1", "ann", "bad2", "bob", "zoe")
	w.Fails("apply", "2 of 3 users failed", "Run the command again")
	Equal(t, []any{w.Only().Status, subsOf(w), w.Only().Attributes.OutOfSync}, []any{"", []string{"ann", "bob", "zoe"}, []string{"bad1", "bad2"}})

	c.Lambda.Set("post", Responding(""))
	w.Apply()
	Equal(t, c.User("ann").Sub, kept)

	c.Inject(Fault{Operation: "AdminDeleteUser", Error: "NotAuthorizedException"})
	w.Fails("destroy", "1 of 5 users failed")
	Equal(t, subsOf(w), []string{"ann"})
	w.Destroy()
	Equal(t, c.Names(""), []string{"theirs"})
	Equal(t, c.User("theirs"), theirs)
}

func TestReplacingAFailedRosterSparesAdoptedUsers(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("theirs")
	sub := c.User("theirs").Sub
	w := c.Attached().Configure(c.RosterBlock(byAdmin + "adopt_existing = true\nroster = \"username,groups\\ntheirs,\\nann,\\nbob,late\""))
	deny(c, "ListUsersInGroup")
	w.Fails("apply", "group late")
	c.Intercept(nil)
	Equal(t, subsOf(w), []string{"ann"})
	c.NewGroups("late")
	w.Apply()
	Equal(t, subsOf(w), []string{"ann", "bob", "theirs"})
	Equal(t, c.User("theirs").Sub, sub)
}

func TestARosterThatIsUnknownAtPlan(t *testing.T) {
	c := acctest.New(t)
	c.Run(step{
		Config: `resource "terraform_data" "text" { input = "email\nann@example.com" }` + "\n" + c.RosterBlock("roster = terraform_data.text.output"),
		Check:  acctest.Then(func() { Equal(t, c.Names(""), []string{"ann@example.com"}) }),
	})
}

func TestARostersUnfinishedRemovalsAreRemembered(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace().Configure(c.RosterBlock(byAdmin + fromFile + withPassword))
	w.Write("roster.csv", "username,nickname,groups\nann,Annie,admins\n")
	w.Apply()

	w.Write("roster.csv", "username\nann\n")
	c.Inject(Fault{Operation: "AdminDeleteUserAttributes", Error: "NotAuthorizedException"})
	w.Configure(c.RosterBlock(byAdmin+fromFile+fmt.Sprintf("password = %q", newPassword))).Fails("apply", "1 of 1 users failed")
	w.Apply()
	got := c.User("ann")
	Equal(t, []int{len(got.Attributes), len(got.Groups)}, []int{0, 0})
	c.OK(c.SignIn("ann", newPassword))
}

func TestARespelledRowKeepsItsUserWhereCaseIsIgnored(t *testing.T) {
	for kind, pool := range map[string]cip.CreateUserPoolInput{
		"plain": {UsernameConfiguration: ignoresCase},
		"by an immutable email": {
			UsernameConfiguration: ignoresCase, UsernameAttributes: byEmail, Schema: []types.SchemaAttributeType{{Name: new("email"), Mutable: new(false)}},
		},
		"case counts": {},
	} {
		t.Run(kind, func(t *testing.T) {
			c := acctest.New(t)
			c.Pool = c.NewPool(pool)
			w, subs := c.Attached(), map[string]bool{}
			for _, email := range []string{"Ann@Example.com", "ann@example.com", "ANN@example.com"} {
				w.Configure(c.RosterBlock(byAdmin + `roster = "email\n` + email + `"`)).Apply()
				Equal(t, w.Only().Attributes.Subs, map[string]string{email: c.User(email).Sub})
				subs[c.User(email).Sub] = true
			}
			Equal(t, []any{len(subs) == 1, len(c.Names(""))}, []any{pool.UsernameConfiguration != nil, 1})
		})
	}
}

func TestAMistypedGroupCostsNoUser(t *testing.T) {
	c := acctest.New(t)
	config := func(rows string) string { return c.RosterBlock(byAdmin + `roster = "username,groups\n` + rows + `"`) }
	w := c.Attached().Configure(config(`ann,admins\nbob,admin`))
	w.Do("plan")
	w.Fails("apply", "would refuse 1 of 2 users", "1 user (bob): group admin:", "Create the group")
	Equal(t, []int{len(w.State()), c.Calls()["SignUp"]}, []int{0, 0})

	w.Configure(config(`ann,admins\nbob,`)).Apply()
	before := w.Only()
	w.Configure(config(`bob,admin`)).Fails("apply", "made, changed and removed nobody")
	Equal(t, []any{w.Only(), c.Names("")}, []any{before, []string{"ann", "bob"}})
}

func TestARosterThatHasLostItsPasswordGetsOneWhenItNeedsOne(t *testing.T) {
	for need, names := range map[string]string{"a new row": `ann\nbob`, "a reset": "ann"} {
		t.Run(need, func(t *testing.T) {
			c := acctest.New(t)
			config := func(names, more string) string {
				return c.RosterBlock(`confirmation_method = "admin_create"` + "\n" + `roster = "username\n` + names + "\"\n" + more)
			}
			w := c.Attached().Configure(config("ann", `password_wo = "`+Password+`"`))
			w.Do("apply", "-auto-approve")
			w.Configure(config("ann", "")).Do("plan", "-detailed-exitcode")
			if names == "ann" {
				c.OK(c.API.AdminSetUserPassword(t.Context(), &cip.AdminSetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann"), Password: new(newPassword)}))
			}
			Contains(t, w.Configure(config(names, "")).Apply(), "one will be generated and set on all")
			for _, name := range subsOf(w) {
				Equal(t, Must(c.SignIn(name, w.Only().Attributes.Password))(t).ChallengeName, "")
			}
		})
	}
}

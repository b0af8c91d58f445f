package provider_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/xuri/excelize/v2"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestAWorkbookIsPlannedByItsRows(t *testing.T) {
	c := acctest.New(t)
	w, file, book := c.Attached(), filepath.Join(t.TempDir(), "staff.xlsx"), excelize.NewFile()
	save := func(sheet string, row int, cells ...any) {
		c.OK(book.NewSheet(sheet))
		c.OK(nil, book.SetSheetRow(sheet, fmt.Sprint("A", row), &cells))
		c.OK(nil, book.SaveAs(file))
	}
	save("Staff", 1, "E-mail", "Born", "Role", "Notes")
	save("Staff", 2, "ann@example.com", time.Date(1990, time.March, 4, 0, 0, 0, 0, time.UTC), "admins, testers", "SECRET")
	save("Leavers", 1, "Email")
	config := func(more string) string { return c.RosterBlock(fmt.Sprintf("roster_file = %q\n%s", file, more)) }
	w.Configure(config("")).Fails("plan", "set sheet to one of them")
	w.Configure(config(`sheet = "Staff"`)).Fails("plan", `sheet "Staff", cell C1: the column "Role"`, "ignore_columns")

	w.Configure(config(`
		sheet          = "Staff"
		columns        = { Born = "birthdate", Role = terraform_data.late.output }
		ignore_columns = ["Notes"]`) + `resource "terraform_data" "late" { input = "groups" }`)
	shown := w.Apply()
	ann := c.User("ann@example.com")
	Equal(t, []any{ann.Attributes["birthdate"], ann.Groups}, []any{"1990-03-04", []string{"admins", "testers"}})

	save("Staff", 2, "ann@example.com", "1990-03-04", "admins, testers", "SECRET too")
	w.Do("plan", "-detailed-exitcode")
	save("Staff", 3, "bob@example.com", nil, "testers", "SECRET")
	shown += w.Apply()
	Contains(t, shown, "+ bob@example.com,,testers")
	Lacks(t, shown+w.Read("terraform.tfstate"), "SECRET")
}

func TestAUUIDIsANameOnlyWhereThePoolTakesOne(t *testing.T) {
	const id = "7d8ca528-4931-4254-9273-ea5ee853f271"
	for want, pool := range map[string]cip.CreateUserPoolInput{id: {}, "ann@example.com": {UsernameAttributes: byEmail}} {
		t.Run(want, func(t *testing.T) {
			c := acctest.New(t)
			c.Pool = c.NewPool(pool)
			config := func(name string) string {
				return c.RosterBlock(byAdmin + `roster = "cognito:username,email,name\n` + id + `,ann@example.com,` + name + `"`)
			}
			w := c.Attached()
			w.Configure(config("Ann")).Apply()
			sub := c.User(want).Sub
			deny(c, "DescribeUserPool") // what was learned is remembered
			w.Configure(config("")).Apply()
			Equal(t, []any{w.Only().Attributes.Subs, c.User(want).Attributes["name"]}, []any{map[string]string{want: sub}, ""})
		})
	}
}

func TestARosterThatWouldBeMisreadFailsThePlan(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	w.Configure(c.RosterBlock(fmt.Sprintf("roster_file = %q", filepath.Join(w.Dir, "users"))))
	w.Write("users", `[{"username":"ann","email":"ann@example.com","updated_at":"2026-02-03T04:05:06.000Z"},{"username":"bob","email":"bob@example.com"}]`)
	w.Apply()
	Equal(t, c.User("ann").Attributes["updated_at"], "1770091506")
	w.Do("plan", "-detailed-exitcode")

	for text, want := range map[string][]string{
		`[{"username":"","email":"ann@example.com"},{"username":"bob"}]`:       {"username is empty or missing"},
		"username,email\n\"'ann\",\"'ann@example.com\"":                        {"begins with an apostrophe"},
		`[{"username":"ann","totp":false},{"username":"bob","notBefore":0}]`:   {`"totp"`, `"notBefore"`},
		"cognito:username,cognito:mfa_enabled,password_hash\nann,FALSE,SECRET": {"password_hash is not empty"},
	} {
		w.Write("users", text)
		Lacks(t, w.Fails("plan", want...), "SECRET")
	}
}

func TestAUserWhoWasMadeWithAnApostropheIsNotDeleted(t *testing.T) {
	c := acctest.New(t)
	// This text makes the user as earlier releases made them from the guarded text, which then takes its place in the state.
	const exact, guarded = `{"Username":"'ann","Attributes":[]}`, "username\n'ann"
	config := func(text string) string { return c.RosterBlock(byAdmin + fmt.Sprintf("roster = %q", text)) }
	w := c.Attached()
	w.Configure(config(exact)).Apply()
	w.Write("terraform.tfstate", strings.Replace(w.Read("terraform.tfstate"), strconv.Quote(exact), strconv.Quote(guarded), 1))
	Contains(t, w.Configure(config(guarded)).Apply(), "Roster needs mending", "begins with an apostrophe")
	Equal(t, c.Names(""), []string{"'ann"})
}

func TestCognitoLocalsFilesMakeItsPoolAndItsUsers(t *testing.T) {
	t.Parallel()
	pool := File(t, "local_1.json", `{"Options":{"Id":"local_1","UsernameAttributes":["email"],"AutoVerifiedAttributes":["email"]},
		"Users":{"1f":{"Username":"1f","Password":"SECRET","ConfirmationCode":"SECRET","RefreshTokens":["SECRET"],"UserStatus":"UNCONFIRMED",
			"Attributes":[{"Name":"sub","Value":"1f"},{"Name":"email","Value":"ann@example.com"}]}},
		"Groups":{"admins":{"GroupName":"admins","members":["1f"]}}}`)
	clients := File(t, "clients.json", `{"Clients":{"web":{"ClientId":"web","UserPoolId":"local_1"}}}`)
	w := acctest.NewWorkspace(t, fmt.Sprintf(`emulator = {
		state_file = "emulator.db"
		seed_files = [%q, %q]
	}`, pool, clients))
	shown := w.Configure(fmt.Sprintf(`resource "cognito_confirmed_users" "test" {
		user_pool_id = "local_1"
		client_id    = "web"
		roster_file  = %q
	}`, pool)).Apply()
	Lacks(t, shown+w.Read("terraform.tfstate"), "SECRET")
	Equal(t, storedUser(t, w, "local_1", "ann@example.com").Groups, []string{"admins"})
}

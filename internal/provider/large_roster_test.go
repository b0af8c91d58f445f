package provider_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	// largeRows is just past the size at which Terraform is no longer given two texts to compare.
	largeRows = 2001
	diffByRow = "diff_by_row = true\n"
)

func numberedRows(count int) string {
	var text strings.Builder
	text.WriteString("username,nickname\n")
	for n := range count {
		fmt.Fprintf(&text, "user%d,Nick\n", n)
	}
	return text.String()
}

// appliedLargeRoster returns a workspace that has applied users.csv.
func appliedLargeRoster(c *acctest.Case) *acctest.Workspace {
	w := c.Workspace().Configure(c.RosterBlock(byAdmin + `roster_file = "users.csv"`))
	w.Write("users.csv", numberedRows(largeRows))
	w.Do("apply", "-auto-approve")
	return w
}

func TestALargeFilesTextIsLeftToTheApply(t *testing.T) {
	c := acctest.New(t)
	w := appliedLargeRoster(c)
	edited := numberedRows(largeRows + 1)
	w.Write("users.csv", edited)
	plan := w.Do("plan", "-out=saved")
	Contains(t, plan, "EOT -> (known after apply)", `+ "user2001" = (known after apply)`, "diff_by_row")

	// Only the digest shows this edit, as it changes no name.
	w.Write("users.csv", strings.Replace(edited, "user7,Nick", "user7,Unplanned", 1))
	_, err := w.Run(t.Context(), "apply", "saved")
	Fails(t, err, "inconsistent final plan", "roster_sha256")
	Equal(t, c.Has("user2001"), false)

	w.Write("users.csv", edited)
	w.Apply()
	Equal(t, w.Only().Attributes.Roster, edited)
	Equal(t, c.Has("user2001"), true)
}

func TestDiffByRowShowsOnlyTheRowsThatChange(t *testing.T) {
	c := acctest.New(t)
	w := appliedLargeRoster(c)
	w.Configure(c.RosterBlock(byAdmin + "roster_file = \"users.csv\"\n" + diffByRow))
	Equal(t, c.CallsDuring(func() { w.Apply() })["AdminGetUser"], 0)

	w.Write("users.csv", strings.NewReplacer("user7,Nick", "user7,Seven", "user8,Nick", "zed,Zed").Replace(numberedRows(largeRows)))
	plan := w.Do("plan", "-out=saved")
	Contains(t, plan, `nickname = "Nick" -> "Seven"`, "- user8 = {", "+ zed = {")
	Lacks(t, plan, "user9")
	if lines := strings.Count(plan, "\n"); lines > 100 {
		t.Errorf("the plan has %d lines:\n%s", lines, plan)
	}
	w.Do("apply", "saved")
	w.Do("plan", "-detailed-exitcode")
	Equal(t, c.User("user7").Attributes["nickname"], "Seven")
	Equal(t, c.Names(`username ^= "z"`), []string{"zed"})
	Equal(t, c.Has("user8"), false)
}

func TestDiffByRowLosesNothingOfARow(t *testing.T) {
	const name, nickname = "zoe\u0308", "<Zoe\u0308 & \"co\">"
	c := acctest.New(t)
	c.Pool = c.NewMFAPool("OPTIONAL", "totp")
	w := c.Workspace()
	w.Write("users.json", `{"Users":[{"Username":"zoe\u0308","Enabled":false,"Attributes":[{"Name":"nickname","Value":"<Zoe\u0308 & \"co\">"}]}]}`)
	w.Configure(c.RosterBlock(byAdmin + withTOTP + diffByRow + `roster_file = "users.json"`)).Apply()
	u := c.User(name)
	Equal(t, u.Attributes["nickname"], nickname)
	Equal(t, u.Enabled, false)
	Equal(t, len(w.Only().Attributes.TOTPSecrets), 1)

	w.Configure(c.RosterBlock(byAdmin + withTOTP + `roster_file = "users.json"`)).Apply()
	Contains(t, w.Only().Attributes.Roster, `"Users"`)
	Equal(t, c.User(name), u)
}

func TestALargeInlineRosterIsWarnedOf(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	plan := func(rows int) string {
		return w.Configure(c.RosterBlock(fmt.Sprintf("%sroster = sensitive(%q)", byAdmin, numberedRows(rows)))).Do("plan")
	}
	Contains(t, plan(largeRows), "Large inline roster", "roster_file", "diff_by_row")
	Lacks(t, plan(100), "Large inline roster")
}

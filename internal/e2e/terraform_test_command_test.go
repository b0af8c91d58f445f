package e2e

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheRunsOfOneTestFileCreateChangeMoveReplaceAndDestroyUsers(t *testing.T) {
	acctest.SkipBelow(t, "1.6", "the test command")
	c, w := acctest.New(t), acctest.NewBareWorkspace(t)
	Equal(t, os.CopyFS(w.Dir, os.DirFS("testdata/lifecycle")), nil)
	w.Write("users.tftest.hcl", strings.Replace(w.Read("users.tftest.hcl"), "EMULATOR_URL", c.URL, 1))
	w.Do("init", "-plugin-dir", acctest.Tools.Plugins)

	Contains(t, w.Do("test"), "7 passed, 0 failed")
	// The runs say that they made 12 users. Each was confirmed and deleted once, and no other was.
	calls := c.Calls()
	Equal(t, []int{calls["ConfirmSignUp"], calls["AdminDeleteUser"]}, []int{12, 12})
	Equal(t, c.Names(""), nil)
}

func TestAnImportThatIsOnlyPlannedDoesNotStopTheCleanup(t *testing.T) {
	acctest.SkipBelow(t, "1.6", "the test command")
	c, w := acctest.New(t), acctest.NewBareWorkspace(t)
	module := acctest.Requirements + c.Block(`username = "ann"`+"\n"+`attributes = { email = "ann@example.com" }`)
	w.Write("setup/main.tf", module)
	w.Write("main.tf", module+fmt.Sprintf("import {\nto = %s\nid = \"%s/ann\"\n}\n", acctest.UserAddress, c.ID))
	w.Write("import.tftest.hcl", fmt.Sprintf(`
		provider "cognito" { endpoint = %q }
		run "setup" {
			module { source = "./setup" }
		}
		run "import" { command = plan }
	`, c.URL))
	w.Do("init", "-plugin-dir", acctest.Tools.Plugins)

	Contains(t, w.Do("test"), "2 passed, 0 failed")
	Equal(t, c.Names(""), nil)
}

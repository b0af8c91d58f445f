package provider_test

import (
	"fmt"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A failed update must not start to manage what the application has set, since reverting the edit would remove that.
func TestAFailedUpdateManagesOnlyWhatItWrote(t *testing.T) {
	resources := map[string]func(c *acctest.Case, attributes, groups string) string{
		"user": func(c *acctest.Case, attributes, groups string) string {
			return c.Block(byAdmin + fmt.Sprintf("username = \"ann\"\nattributes = { %s }\ngroups = [%s]", attributes, groups))
		},
		"roster": func(c *acctest.Case, attributes, groups string) string {
			return c.RosterBlock(byAdmin + fmt.Sprintf("roster = jsonencode([{ username = \"ann\", groups = [%s], %s }])", groups, attributes))
		},
	}
	edits := map[string]struct{ failingCall, attributes, groups string }{
		"nothing is written":             {"AdminUpdateUserAttributes", `nickname = "Ours"`, `"admins"`},
		"the edit repeats what is there": {"AdminAddUserToGroup", `nickname = "Theirs", name = "Ann"`, `"admins", "testers"`},
	}
	for kind, block := range resources {
		for name, edit := range edits {
			t.Run(kind+", "+name, func(t *testing.T) {
				c := acctest.New(t)
				w := c.Attached()
				w.Configure(block(c, "", "")).Do("apply", "-auto-approve")
				c.OK(c.Update("ann", "nickname", "Theirs"))
				c.OK(c.Join("ann", "admins"))
				before := c.User("ann")

				c.Inject(Fault{Operation: edit.failingCall, Error: "NotAuthorizedException"})
				w.Configure(block(c, edit.attributes, edit.groups)).Fails("apply", edit.failingCall)
				w.Configure(block(c, "", "")).Apply()
				Equal(t, c.User("ann"), before)
			})
		}
	}
}

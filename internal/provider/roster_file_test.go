package provider_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	twoInFile   = "username,email\nann,ann@example.com\nbob,bob@example.com\n"
	threeInFile = twoInFile + "cy,cy@example.com\n"
)

// appliedRosterFile returns a workspace that has applied a roster_file of two users.
func appliedRosterFile(c *acctest.Case, arguments string) *acctest.Workspace {
	w := c.Workspace().Configure(c.RosterBlock(byAdmin + "roster_file = \"users.csv\"\n" + arguments))
	w.Write("users.csv", twoInFile)
	w.Do("apply", "-auto-approve")
	return w
}

func TestASavedReplacementDeletesNobodyIfItsFileHasChanged(t *testing.T) {
	for _, tainted := range []bool{false, true} {
		t.Run(fmt.Sprintf("tainted %t", tainted), func(t *testing.T) {
			c := acctest.New(t)
			w := appliedRosterFile(c, "")
			before := subsInPool(c)
			savePlan := func() {
				w.Write("users.csv", twoInFile)
				if tainted {
					w.Do("taint", acctest.RosterAddress)
					w.Do("plan", "-out=saved")
				} else {
					w.Do("plan", "-out=saved", "-replace", acctest.RosterAddress)
				}
			}
			refused := func(why string) {
				_, err := w.Run(t.Context(), "apply", "saved")
				Fails(t, err, why, "No user was removed")
				Equal(t, subsInPool(c), before)
				Equal(t, w.Only().Attributes.Subs, before)
			}

			savePlan()
			Equal(t, os.Remove(filepath.Join(w.Dir, "users.csv")), nil)
			refused("users.csv can no longer be read")
			savePlan()
			w.Write("users.csv", threeInFile)
			refused("users.csv has changed since this plan was made")

			savePlan()
			Contains(t, w.Do("apply", "saved"), "1 added, 0 changed, 1 destroyed")
			// What the plan noted of the file does not outlive its apply.
			w.Write("users.csv", threeInFile)
			w.Destroy()
			Equal(t, c.Names(""), nil)
		})
	}
}

func TestASavedUpdateChangesNobodyIfItsFileHasChanged(t *testing.T) {
	c := acctest.New(t)
	w := appliedRosterFile(c, "")
	before := subsInPool(c)
	w.Write("users.csv", threeInFile)
	w.Do("plan", "-out=saved")
	w.Write("users.csv", "username,email\nann,ann@example.com\n")
	_, err := w.Run(t.Context(), "apply", "saved")
	Fails(t, err, "inconsistent final plan")
	Equal(t, subsInPool(c), before)
}

func TestIgnoreChangesCoversTheRosterFile(t *testing.T) {
	const all, text = "lifecycle { ignore_changes = all }", "lifecycle { ignore_changes = [roster] }"
	for _, arguments := range []string{all, text, diffByRow + all, diffByRow + text} {
		t.Run(arguments, func(t *testing.T) {
			c := acctest.New(t)
			w := appliedRosterFile(c, arguments)
			w.Write("users.csv", threeInFile)
			w.Do("plan", "-detailed-exitcode")
			Equal(t, os.Remove(filepath.Join(w.Dir, "users.csv")), nil)
			c.OK(c.Delete("bob"))
			w.Apply()
			Equal(t, c.Names(""), []string{"ann", "bob"})

			// A replacement is a new resource, for which Terraform ignores nothing.
			w.Write("users.csv", threeInFile)
			w.Apply("-replace", acctest.RosterAddress)
			Equal(t, len(c.Names("")), 3)
		})
	}
}

func TestARosterWhoseFileIsGoneSaysHowToDestroyIt(t *testing.T) {
	c := acctest.New(t)
	w := appliedRosterFile(c, "")
	Equal(t, os.Remove(filepath.Join(w.Dir, "users.csv")), nil)
	w.Fails("destroy", "Cannot read the roster", "terraform destroy -refresh=false")
	w.Do("destroy", "-auto-approve", "-refresh=false")
	Equal(t, c.Names(""), nil)
}

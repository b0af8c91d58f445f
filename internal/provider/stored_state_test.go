package provider_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// openFixture returns a workspace with the configuration, Terraform state and
// emulator state file that a release left in a directory.
func openFixture(t *testing.T, dir string) *acctest.Workspace {
	t.Helper()
	w := acctest.NewWorkspace(t, "")
	Equal(t, os.CopyFS(w.Dir, os.DirFS(dir)), nil)
	w.Write("terraform.tfstate", w.Read("state.json"))
	return w
}

// storedUser reads a user from a workspace's emulator state file.
func storedUser(t *testing.T, w *acctest.Workspace, poolID, name string) User {
	t.Helper()
	d, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, "emulator.db"))
	defer d.Kill()
	p.ID = poolID
	return p.User(name)
}

func TestWhatEarlierReleasesWroteOpensWhole(t *testing.T) {
	releases := Must(filepath.Glob("testdata/releases/*"))(t)
	Equal(t, len(releases) > 0, true)
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) {
			t.Parallel()
			w := openFixture(t, release)
			w.Do("plan", "-detailed-exitcode")
			w.Do("apply", "-auto-approve", "-refresh-only")
			Equal(t, resourcesIn(t, w.Read("terraform.tfstate")), resourcesIn(t, w.Read("state.json")))
			Contains(t, w.Do("destroy", "-auto-approve"), "4 destroyed")
		})
	}
}

// The change is applied with no refresh, so that the update itself is given the old state.
func TestWhatEarlierReleasesWroteCanBeChanged(t *testing.T) {
	for _, release := range Must(filepath.Glob("testdata/releases/*"))(t) {
		t.Run(filepath.Base(release), func(t *testing.T) {
			t.Parallel()
			w := openFixture(t, release)
			before := w.State()
			var overrides string
			for _, instance := range before {
				kind, label, _ := strings.Cut(instance.Address, ".")
				argument := fmt.Sprintf("attributes = merge(%s, { nickname = \"New\" })", Must(json.Marshal(instance.Attributes.Attributes))(t))
				if instance.Attributes.Roster != "" {
					// The first user leaves the group, and the second gives way to a third.
					argument = fmt.Sprintf("roster = %q", strings.NewReplacer("admins", "", "two@", "three@").Replace(instance.Attributes.Roster))
				}
				overrides += fmt.Sprintf("resource %q %q {\n%s\n}\n", kind, label, argument)
			}
			w.Write("override.tf", overrides)
			Contains(t, w.Apply("-refresh=false"), "0 added, 4 changed, 0 destroyed")

			for i, now := range w.State() {
				was := before[i].Attributes
				if was.Roster == "" {
					u := storedUser(t, w, before[0].Attributes.UserPoolID, was.Username)
					Equal(t, []string{u.Sub, u.Attributes["nickname"]}, []string{was.Sub, "New"})
					continue
				}
				u := storedUser(t, w, was.UserPoolID, "one@example.com")
				Equal(t, []any{u.Sub, len(u.Groups)}, []any{was.Subs["one@example.com"], 0})
				Equal(t, slices.Sorted(maps.Keys(now.Attributes.Subs)), []string{"one@example.com", "three@example.com"})
			}
			Contains(t, w.Do("destroy", "-auto-approve"), "4 destroyed")
		})
	}
}

// Release 0.1.0 stored the address ann@example.com; with its semicolon, which is refused today.
func TestAStoredRosterThatIsRefusedToday(t *testing.T) {
	const fixture = "testdata/refused-roster-0.1.0"
	t.Run("plans empty and can be destroyed", func(t *testing.T) {
		t.Parallel()
		w := openFixture(t, fixture)
		Contains(t, w.Do("plan", "-detailed-exitcode"), "Roster needs mending", "line 2, column 2")
		Contains(t, w.Do("destroy", "-auto-approve"), "1 destroyed")
	})
	t.Run("cannot be applied again until it is mended", func(t *testing.T) {
		t.Parallel()
		w := openFixture(t, fixture)
		_, err := w.Run(t.Context(), "apply", "-auto-approve", "-replace", acctest.RosterAddress)
		Fails(t, err, "Invalid roster")
		w.Write("main.tf", strings.Replace(w.Read("main.tf"), "bob@", "robert@", 1))
		w.Fails("apply", "Invalid roster", "line 2, column 2")

		sub := w.Only().Attributes.Subs["ann"]
		w.Write("main.tf", strings.Replace(w.Read("main.tf"), ".com;", ".com", 1))
		w.Apply()
		ann := storedUser(t, w, "us-east-1_Emulator1", "ann")
		Equal(t, []string{ann.Sub, ann.Attributes["email"]}, []string{sub, "ann@example.com"})
	})
}

// The application had set ann's nickname. Release 0.2.0 then failed to apply a roster with that column.
func TestRevertingAnUpdateThatAnEarlierReleaseFailedAt(t *testing.T) {
	t.Parallel()
	w := openFixture(t, "testdata/failed-update-0.2.0")
	d, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, "emulator.db"))
	w.Env, p.ID = append(w.Env, "AWS_ENDPOINT_URL="+d.URL), "eu-west-1_Fixture"
	w.Write("main.tf", strings.NewReplacer(",name,nickname,custom:fixed", "", ",Ann,Ours,1", "").Replace(w.Read("main.tf")))
	w.Apply()
	attributes := p.User("ann").Attributes
	Equal(t, []string{attributes["nickname"], attributes["name"]}, []string{"Theirs", ""})
}

// resourcesIn returns the JSON of each attribute in a state that is not null,
// as a later release may add attributes.
func resourcesIn(t *testing.T, text string) map[string]string {
	t.Helper()
	var state struct {
		Resources []struct {
			Name      string
			Instances []struct{ Attributes map[string]json.RawMessage }
		}
	}
	Equal(t, json.Unmarshal([]byte(text), &state), nil)
	values := map[string]string{}
	for _, r := range state.Resources {
		for name, value := range r.Instances[0].Attributes {
			if string(value) != "null" {
				values[r.Name+"."+name] = string(Must(json.Marshal(value))(t)) // OpenTofu does not indent its state.
			}
		}
	}
	return values
}

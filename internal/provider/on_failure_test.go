package provider_test

import (
	"maps"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const continuing = "on_failure = \"continue\"\n"

func TestContinuingPastUsersWhoFail(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("theirs")
	w := c.Attached().Configure(rosterOf(c, "test", continuing, "ann", "bob", "theirs"))
	Contains(t, w.Do("apply", "-auto-approve"), "Warning: Some Cognito users failed", "1 of 3 users failed", "1 user (theirs)")
	Equal(t, []any{w.Only().Status, subsOf(w), w.Only().Attributes.OutOfSync}, []any{"", []string{"ann", "bob"}, []string{"theirs"}})

	// A removal fails too, and the user stays ours although the plan has no place for them.
	c.Inject(Fault{Operation: "AdminDeleteUser", Error: "NotAuthorizedException"})
	w.Configure(rosterOf(c, "test", continuing, "ann", "theirs") + `output "ann" { value = ` + acctest.RosterAddress + `.subs["ann"] }`)
	Contains(t, w.Do("apply", "-auto-approve"), `+ ann = "`+c.User("ann").Sub)
	Equal(t, w.Only().Attributes.OutOfSync, []string{"bob", "theirs"})

	c.OK(c.Delete("theirs"))
	calls := c.CallsDuring(func() { w.Apply("-refresh=false") })
	Equal(t, []int{calls["SignUp"], calls["AdminDeleteUser"], len(w.Only().Attributes.OutOfSync)}, []int{1, 1, 0})
	Equal(t, w.Only().Attributes.Subs, subsInPool(c))
}

func TestAPostconditionFailsThePipelineWithoutATaint(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("theirs")
	w := c.Attached().Configure(rosterOf(c, "test", continuing+`
		lifecycle {
			postcondition {
				condition     = length(self.out_of_sync) == 0
				error_message = "Not seeded: ${join(", ", self.out_of_sync)}"
			}
		}`, "ann", "theirs"))
	w.Fails("apply", "Not seeded: theirs")
	Equal(t, w.Only().Status, "")
	sub := c.User("ann").Sub
	c.OK(c.Delete("theirs"))
	w.Apply()
	Equal(t, c.User("ann").Sub, sub)
}

func TestContinuingDoesNotLetAPredecessorTakeTheUsersWhoFailed(t *testing.T) {
	c := acctest.New(t)
	config := func(more string) string {
		return rosterOf(c, "test", continuing+more, "ann", "bob") + createdFirst(acctest.RosterAddress)
	}
	w := c.Attached().Configure(config(""))
	w.Do("apply", "-auto-approve")
	before := maps.Clone(w.Only().Attributes.Subs)
	_, err := w.Run(t.Context(), "apply", "-auto-approve", "-replace", acctest.RosterAddress)
	Fails(t, err, "the user was kept", "Set adopt_existing = true on that roster")

	c.Inject(Fault{Operation: "AdminSetUserPassword", Error: "NotAuthorizedException"})
	Contains(t, w.Configure(config(adopting)).Do("apply", "-auto-approve"), "1 of 2 users failed")
	w.Apply()
	Equal(t, []map[string]string{w.Only().Attributes.Subs, subsInPool(c)}, []map[string]string{before, before})
}

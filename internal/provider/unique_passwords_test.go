package provider_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const unique = "unique_passwords = true\n"

func rosterWith(c *acctest.Case, arguments string, names ...string) string {
	return strings.Replace(rosterOf(c, "test", arguments, names...), withPassword, "", 1)
}

// signInAll checks that each user has a password of their own, and returns them.
func signInAll(c *acctest.Case, w *acctest.Workspace) map[string]string {
	c.T.Helper()
	state, seen := w.Only().Attributes, map[string]bool{}
	for name := range state.Subs {
		c.OK(c.SignIn(name, state.Passwords[name]))
		seen[state.Passwords[name]] = true
	}
	Equal(c.T, []any{len(seen), state.Password}, []any{len(state.Subs), ""})
	return state.Passwords
}

func TestUniquePasswordsStayWithTheirRows(t *testing.T) {
	c := acctest.New(t)
	ignoringCase(c)
	w := c.Attached()
	w.Configure(rosterOf(c, "test", unique, "ann")).Fails("plan", "Remove it, or password, password_wo and passwordless")
	w.Configure(rosterOf(c, "test", "", "ann", "bob", "cy")).Do("apply", "-auto-approve")
	shown := w.Configure(rosterWith(c, unique, "ann", "bob", "cy")).Apply()
	before := signInAll(c, w)

	c.OK(c.Delete("cy"))
	calls := c.CallsDuring(func() { shown += w.Configure(rosterWith(c, unique, "Ann", "cy", "dee")).Apply() })
	after := signInAll(c, w)
	Equal(t, after, map[string]string{"Ann": before["ann"], "cy": before["cy"], "dee": after["dee"]})
	Equal(t, calls["AdminSetUserPassword"], 0)
	Lacks(t, shown, slices.Collect(maps.Values(after))...)

	w.Configure(rosterWith(c, "", "Ann")).Apply()
	c.OK(c.SignIn("ann", w.Only().Attributes.Password))
	Equal(t, w.Only().Attributes.Passwords, nil)
}

func TestAFailedRunLosesNoPassword(t *testing.T) {
	for name, mode := range map[string]string{"fail": "", "continue": continuing} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			c.Confirmed("theirs")
			w := c.Attached()
			fails := func(names ...string) {
				out, err := w.Configure(rosterWith(c, unique+mode, names...)).Run(t.Context(), "apply", "-auto-approve")
				Contains(t, out, "users failed")
				Equal(t, err == nil, mode != "")
			}
			fails("ann", "bob", "theirs")
			first := signInAll(c, w)
			if mode == "" {
				w.Do("untaint", acctest.RosterAddress)
			}
			c.Inject(Fault{Operation: "AdminDeleteUser", Error: "NotAuthorizedException"})
			fails("ann", "cy", "theirs")
			c.OK(c.SignIn("cy", w.Only().Attributes.Passwords["cy"]))

			// The user who could not be removed is wanted after all.
			w.Configure(rosterWith(c, unique+mode, "ann", "bob", "cy")).Apply()
			Equal(t, signInAll(c, w)["ann"], first["ann"])
		})
	}
}

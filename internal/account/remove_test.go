package account_test

import (
	"testing"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/ownership"
)

func TestRemove(t *testing.T) {
	t.Parallel()
	// What becomes of the user.
	const deleted, disabled, untouched = "deleted", "disabled", "untouched"
	adopted := func(m *account.Manager, p *Pool) {
		p.OK(m.Create(p.T.Context(), specOfAnn(p, adopting, withPassword(Password))))
	}
	for name, c := range map[string]struct {
		option  option
		before  func(*account.Manager, *Pool)
		outcome account.Outcome
		err     error
		want    string
	}{
		"deletes":                 {option: onDestroy(account.Delete), want: deleted},
		"disables":                {option: onDestroy(account.Disable), want: disabled},
		"retains":                 {option: onDestroy(account.Retain), want: untouched},
		"deletes in self-service": {option: inSelfService, want: deleted},
		"takes a user who has gone for removed": {option: onDestroy(account.Delete), want: deleted,
			before: func(_ *account.Manager, p *Pool) { p.OK(p.Delete("ann")) }},
		"does not delete an adopted user":     {option: onDestroy(account.Delete), before: adopted, outcome: account.HandedOver, want: untouched},
		"does not disable an adopted user":    {option: onDestroy(account.Disable), before: adopted, outcome: account.HandedOver, want: untouched},
		"does not sign in as an adopted user": {option: inSelfService, before: adopted, outcome: account.HandedOver, want: untouched},
		"keeps a user whom a roster could not make": {option: onDestroy(account.Delete), err: ownership.ErrWanted, want: untouched,
			before: func(m *account.Manager, p *Pool) { m.RecordFailure(specOfAnn(p)) }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			spec := specOfAnn(p, c.option)
			made := Must(newManager(t, p).Create(t.Context(), spec))(t)
			m := newManager(t, p)
			if c.before != nil {
				c.before(m, p)
			}

			outcome, err := m.Remove(t.Context(), spec, made.Identity)
			ErrorIs(t, err, c.err)
			got := untouched
			if !p.Has("ann") {
				got = deleted
			} else if !p.User("ann").Enabled {
				got = disabled
			}
			Equal(t, []any{outcome, got}, []any{c.outcome, c.want})
		})
	}
}

func TestOnlyAReplacementTakesBackAUserWhoStayed(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		options  []option
		replaced bool
		want     error
	}{
		"a retained user":                 {[]option{onDestroy(account.Retain)}, true, nil},
		"a disabled user":                 {[]option{onDestroy(account.Disable)}, true, nil},
		"a retained user in self-service": {[]option{onDestroy(account.Retain), inSelfService}, true, nil},
		"after a plain destroy":           {[]option{onDestroy(account.Retain)}, false, account.ErrExists},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			old := specOfAnn(p, c.options...)
			made := Must(newManager(t, p).Create(t.Context(), old))(t)
			m := newManager(t, p)
			old.Replaced = c.replaced
			p.OK(m.Remove(t.Context(), old, made.Identity))

			u, err := m.Create(t.Context(), specOfAnn(p, append(c.options, withPassword(Password))...))
			ErrorIs(t, err, c.want)
			Equal(t, signsIn(p, Password), c.replaced)
			if c.replaced {
				Equal(t, []any{u.Origin, u.Sub}, []any{account.Inherited, made.Sub})
			}
		})
	}
}

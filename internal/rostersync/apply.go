package rostersync

import (
	"context"
	"errors"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// A Change is a move from one roster to another.
type Change struct {
	From, To []roster.Row
	// SetPassword sets the template's password on the users who stay.
	SetPassword bool
	// DropPassword says that they have become passwordless.
	DropPassword bool
}

// A Result is how things stand after an apply, whether or not it failed.
type Result struct {
	Ledger
	// Started says that work began. If not, all is as before, and the rest of the result is empty.
	Started bool
	// Adopted lists the users that this run took over rather than made.
	Adopted []string
	// LackFactor lists the new users who have none, in a pool that requires one.
	LackFactor []string
	// Withheld holds the attributes that some user got only after the sign-up.
	Withheld map[string]bool
}

// Apply removes, changes and creates users, touching only those who need it.
// If it fails before its first write, the result is not Started.
func (s *Syncer) Apply(ctx context.Context, change Change, ledger Ledger) (Result, error) {
	var err error
	change.From = ledger.Named(change.From)
	if change.To, ledger.NamedBy, err = s.Name(ctx, change.To, ledger); err != nil {
		return Result{}, err
	}
	before, wanted := byName(change.From), byName(change.To)
	if ledger, err = s.respell(ctx, before, wanted, ledger); err != nil {
		return Result{}, err
	}
	r := &run{Syncer: s, result: Result{Ledger: ledger.clone(), Started: true, Withheld: map[string]bool{}}, unfinished: map[string]bool{}}
	r.result.Passwords = s.passwordsFor(change.To, ledger)

	var removals, changes, creations []task
	var chores []chore
	for _, name := range slices.Sorted(maps.Keys(ledger.Subs)) {
		if _, stays := wanted[name]; !stays {
			removals = append(removals, r.removal(name, ledger.Subs[name], ledger.Pending[name].HalfMade))
		}
	}
	for _, row := range change.To {
		name := row.Username
		_, owed := ledger.Pending[name]
		_, drifted := slices.BinarySearch(ledger.OutOfSync, name)
		setPassword := change.SetPassword || (s.UniquePasswords && ledger.Passwords[name] == "")
		switch sub := ledger.Subs[name]; {
		case sub == "":
			delete(r.result.Secrets, name)
			creations = append(creations, r.creation(row))
			chores = append(chores, chore{row, account.Work{Create: true, SetFactor: true}})
		case owed || drifted || setPassword || change.DropPassword || !row.Equal(before[name].Profile):
			debt := ledger.Pending[name].with(before[name], setPassword)
			r.result.Pending[name] = debt // until the change succeeds
			changes = append(changes, r.change(row, sub, debt, ledger.Secrets[name], ledger.keepsSecret(before[name], row)))
			chores = append(chores, chore{row, account.Work{SetPassword: debt.Password, SetFactor: row.MFA != before[name].MFA}})
		}
	}
	if err := r.vet(ctx, chores); err != nil {
		return Result{}, err
	}
	// Removals go first, to free the names and aliases that others may take.
	err = r.perform(ctx, removals, changes, creations)
	r.keepPasswordsOfLeavers(ledger.Passwords)
	maps.DeleteFunc(r.result.Secrets, func(name, _ string) bool { return r.result.Subs[name] == "" })
	r.result.OutOfSync = slices.AppendSeq(r.result.OutOfSync, maps.Keys(r.unfinished))
	slices.Sort(r.result.OutOfSync)
	return r.result, err
}

func (r *run) removal(name, sub string, halfMade bool) task {
	return task{name, func(ctx context.Context) error {
		spec := r.spec(roster.Row{Username: name})
		if halfMade {
			spec.OnDestroy = account.Delete
		}
		_, err := r.Accounts.Remove(ctx, spec, account.Identity{Sub: sub})
		if err == nil {
			r.record(func(result *Result) { result.forget(name) })
		}
		return err
	}}
}

func (r *run) change(row roster.Row, sub string, debt Debt, secret string, keepSecret bool) task {
	return task{row.Username, func(ctx context.Context) error {
		spec := r.spec(row)
		spec.TOTPSecret = secret
		u, err := r.Accounts.Change(ctx, spec, account.Identity{Sub: sub},
			account.Change{From: profile.Profile{Attributes: debt.Attributes, Groups: debt.Groups}, SetPassword: debt.Password, KeepSecret: keepSecret})
		r.record(func(result *Result) {
			switch {
			case err == nil:
				delete(result.Pending, row.Username)
			case errors.Is(err, account.ErrGone):
				result.forget(row.Username)
			case u != nil && u.PasswordSet:
				debt.Password = false
				result.Pending[row.Username] = debt
			}
		})
		return err
	}}
}

func (r *run) creation(row roster.Row) task {
	return task{row.Username, func(ctx context.Context) error {
		u, err := r.Accounts.Create(ctx, r.spec(row))
		if u == nil {
			return err
		}
		r.record(func(result *Result) {
			result.Subs[row.Username] = u.Sub
			for _, name := range u.Withheld {
				result.Withheld[name] = true
			}
			if u.LacksFactor {
				result.LackFactor = append(result.LackFactor, row.Username)
			}
			if u.Origin == account.Adopted {
				result.Adopted = append(result.Adopted, row.Username)
			}
			if err != nil {
				result.Pending[row.Username] = Debt{Password: u.Origin == account.Inherited, HalfMade: u.Origin == account.Made}
			}
		})
		return err
	}}
}

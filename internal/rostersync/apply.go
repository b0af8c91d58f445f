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
	State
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
func (s *Syncer) Apply(ctx context.Context, change Change, state State) (Result, error) {
	var err error
	change.From = state.Named(change.From)
	if change.To, state.NamedBy, err = s.Name(ctx, change.To, state); err != nil {
		return Result{}, err
	}
	before, wanted := byName(change.From), byName(change.To)
	if state, err = s.respell(ctx, before, wanted, state); err != nil {
		return Result{}, err
	}
	r := &run{Syncer: s, result: Result{State: state.clone(), Started: true, Withheld: map[string]bool{}}, unfinished: map[string]bool{}}
	r.result.Passwords = s.passwordsFor(change.To, state)

	var removals, changes, creations []task
	var work []rowWork
	for _, name := range slices.Sorted(maps.Keys(state.Subs)) {
		if _, stays := wanted[name]; !stays {
			removals = append(removals, r.removal(name, state.Subs[name], state.Pending[name].HalfMade))
		}
	}
	for _, row := range change.To {
		name := row.Username
		_, isPending := state.Pending[name]
		_, drifted := slices.BinarySearch(state.OutOfSync, name)
		setPassword := change.SetPassword || (s.UniquePasswords && state.Passwords[name] == "")
		switch sub := state.Subs[name]; {
		case sub == "":
			delete(r.result.Secrets, name)
			creations = append(creations, r.creation(row))
			work = append(work, rowWork{row, account.Work{Create: true, SetFactor: true}})
		case isPending || drifted || setPassword || change.DropPassword || !row.Equal(before[name].Profile):
			pending := state.Pending[name].with(before[name], setPassword)
			r.result.Pending[name] = pending // until the change succeeds
			changes = append(changes, r.change(row, sub, pending, state.Secrets[name], state.keepsSecret(before[name], row)))
			work = append(work, rowWork{row, account.Work{SetPassword: pending.Password, SetFactor: row.MFA != before[name].MFA}})
		}
	}
	if err := r.precheck(ctx, work); err != nil {
		return Result{}, err
	}
	// Removals go first, to free the names and aliases that others may take.
	err = r.perform(ctx, removals, changes, creations)
	r.keepPasswordsOfUnremoved(state.Passwords)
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

func (r *run) change(row roster.Row, sub string, pending Pending, secret string, keepSecret bool) task {
	return task{row.Username, func(ctx context.Context) error {
		spec := r.spec(row)
		spec.TOTPSecret = secret
		u, err := r.Accounts.Update(ctx, spec, account.Identity{Sub: sub},
			account.Change{From: profile.Profile{Attributes: pending.Attributes, Groups: pending.Groups}, SetPassword: pending.Password, KeepSecret: keepSecret})
		r.record(func(result *Result) {
			switch {
			case err == nil:
				delete(result.Pending, row.Username)
			case errors.Is(err, account.ErrGone):
				result.forget(row.Username)
			case u != nil && u.PasswordSet:
				pending.Password = false
				result.Pending[row.Username] = pending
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
				result.Pending[row.Username] = Pending{Password: u.Origin == account.Inherited, HalfMade: u.Origin == account.Made}
			}
		})
		return err
	}}
}

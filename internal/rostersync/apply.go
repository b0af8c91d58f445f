package rostersync

import (
	"context"
	"errors"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/roster"
)

// A Change is what an apply is to bring about.
type Change struct {
	Rows []roster.Row
	// SetPassword sets the template's password on the users who stay.
	SetPassword bool
	// Regenerate lists the users whose unique password is to be generated anew.
	Regenerate []string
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
	// Federated lists the users who got no password because they sign in through an identity provider.
	Federated []string
	// StillReset lists the users who need a password that the plan had not warned of.
	StillReset []string
	// Withheld holds the attributes that some user got only after the sign-up.
	Withheld map[string]bool
}

// Apply removes, changes and creates users, touching only those who need it.
// If it fails before its first write, the result is not Started.
func (s *Syncer) Apply(ctx context.Context, change Change, state State) (Result, error) {
	var err error
	if change.Rows, state.NamedBy, err = s.Name(ctx, change.Rows, state); err != nil {
		return Result{}, err
	}
	wanted := byName(change.Rows)
	if state, err = s.respell(ctx, wanted, state); err != nil {
		return Result{}, err
	}
	for _, name := range change.Regenerate {
		delete(state.Passwords, name)
	}
	r := &run{Syncer: s, result: Result{State: state.clone(), Started: true, Withheld: map[string]bool{}}, unfinished: map[string]bool{}}
	r.result.Passwords, r.givesUp = s.passwordsFor(change.Rows, state), s.givesUp(wanted, state)

	// A user who needs work is pending until that work succeeds.
	var removals, changes, creations []task
	var work []rowWork
	for _, name := range slices.Sorted(maps.Keys(state.Subs)) {
		if _, stays := wanted[name]; !stays {
			pending := state.Pending[name]
			pending.Removing = true
			r.result.Pending[name] = pending
			removals = append(removals, r.removal(name, state))
		}
	}
	for _, row := range change.Rows {
		name, written := row.Username, state.Written[row.Username]
		pending, isPending := state.Pending[name]
		setPassword := change.SetPassword || (s.UniquePasswords && state.Passwords[name] == "")
		switch {
		case state.Subs[name] == "":
			delete(r.result.Secrets, name)
			creations = append(creations, r.creation(row))
			work = append(work, rowWork{row, account.Work{Create: true, SetFactor: true}})
		case isPending || state.isOutOfSync(name) || setPassword || change.DropPassword || !row.Equal(written):
			pending.Password, pending.Removing = pending.Password || setPassword, false
			r.result.Pending[name] = pending
			changes = append(changes, r.change(row, pending, state))
			work = append(work, rowWork{row, account.Work{
				SetPassword: pending.Password, SetFactor: row.MFA != written.MFA, Sub: state.Subs[name], From: written,
			}})
		}
	}
	if err := r.precheck(ctx, change.Rows, work); err != nil {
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

func (r *run) removal(name string, state State) task {
	return task{name, func(ctx context.Context) error {
		spec := r.spec(roster.Row{Username: name})
		if state.Pending[name].HalfMade {
			spec.OnDestroy = account.Delete
		}
		_, err := r.Accounts.Remove(ctx, spec, account.Identity{Sub: state.Subs[name]})
		if err == nil {
			r.record(func(result *Result) { result.forget(name) })
		}
		return err
	}}
}

func (r *run) change(row roster.Row, pending Pending, state State) task {
	name := row.Username
	return task{name, func(ctx context.Context) error {
		spec := r.spec(row)
		spec.TOTPSecret = state.Secrets[name]
		u, err := r.Accounts.Update(ctx, spec, account.Identity{Sub: state.Subs[name]}, account.Change{
			From: state.Written[name], SetPassword: pending.Password, RepairStatus: pending.HalfMade || state.isReset(name), KeepSecret: state.keepsSecret(row),
		})
		r.record(func(result *Result) {
			switch {
			case err == nil:
				result.Written[name] = row.Profile
				delete(result.Pending, name)
				result.noteMissingPassword(spec, u, pending.Password)
			case errors.Is(err, account.ErrGone):
				result.forget(name)
			case u != nil:
				pending.Password = pending.Password && !u.PasswordSet
				result.Written[name], result.Pending[name] = u.Managed, pending
			}
		})
		return err
	}}
}

func (r *run) creation(row roster.Row) task {
	return task{row.Username, func(ctx context.Context) error {
		spec := r.spec(row)
		u, err := r.Accounts.Create(ctx, spec)
		if u == nil {
			return err
		}
		r.record(func(result *Result) {
			result.Subs[row.Username] = u.Sub
			for _, name := range u.Withheld {
				result.Withheld[name] = true
			}
			result.noteMissingPassword(spec, u, true)
			if u.LacksFactor {
				result.LackFactor = append(result.LackFactor, row.Username)
			}
			if u.Origin == account.Adopted {
				result.Adopted = append(result.Adopted, row.Username)
			}
			if err == nil || u.Origin == account.Made {
				result.Written[row.Username] = row.Profile
			}
			if err != nil {
				result.Pending[row.Username] = Pending{Password: u.Origin == account.Inherited, HalfMade: u.Origin == account.Made}
			}
		})
		return err
	}}
}

package account

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A Change is what Update must know beyond the spec.
type Change struct {
	// From is what was managed until now. What it has and the spec lacks is removed.
	From profile.Profile
	// SetPassword sets the spec's password.
	SetPassword bool
	// RepairStatus sets the spec's password if the user's status needs one.
	RepairStatus bool
	// KeepSecret leaves the user's authenticator alone, as the plan has promised its secret.
	KeepSecret bool
	// OldPassword is what self-service signs in with.
	OldPassword string
}

// Update brings an existing user in line with the spec. With an error it still
// returns the user as they are after what was done, if they could be read.
func (m *Manager) Update(ctx context.Context, spec Spec, id Identity, change Change) (*User, error) {
	op, err := m.lockedOperation(ctx, spec, id)
	if err != nil {
		return nil, err
	}
	defer op.close(ctx)
	m.owners.RecordWrite(spec.Owner, spec.ref(id))
	op.signInWith(change.OldPassword)
	if op.SelfService {
		// A code goes to the contact that the user has now.
		op.auth.Contacts = map[string]string{}
		for _, contact := range profile.Contacts {
			op.auth.Contacts[contact] = cmp.Or(change.From.Attributes[contact], spec.Attributes[contact])
		}
	}
	groups := union(change.From.Groups, spec.Groups)
	u, err := op.readWithGroups(ctx, id, groups)
	if err != nil {
		return nil, err
	}
	before := profile.Profile{Attributes: maps.Clone(u.Attributes), Groups: slices.Clone(u.Groups)}
	if err = op.converge(ctx, u, change); err == nil {
		return u, nil
	}
	// A failed call may have done its work, or part of it.
	ctx, cancel := cleanupContext(ctx)
	defer cancel()
	if now, readErr := op.readWithGroups(ctx, id, groups); readErr == nil {
		now.PasswordSet = u.PasswordSet
		u = now
	}
	u.Managed = u.managedAfterFailure(before, change.From, spec.Profile)
	return u, err
}

// converge makes the calls that bring u in line with the spec, and keeps u true
// to them. Attributes go before the rest, being the likeliest to be refused.
func (op *operation) converge(ctx context.Context, u *User, change Change) error {
	mfa, confirmation := mfaSetter{op}, confirmer{op}
	if err := mfa.checkCodesArrive(ctx, u, change.From); err != nil {
		return err
	}
	if err := mfa.prepare(ctx, u, change); err != nil {
		return err
	}
	// A disabled user can neither be confirmed by code nor sign in.
	if !u.Enabled && (op.Enabled || u.Status == Unconfirmed || mfa.mustEnrol(u, change)) {
		if err := (admin{op}).setEnabled(ctx, u, true); err != nil {
			return err
		}
	}
	if u.Status == Unconfirmed && op.SelfService {
		return confirmation.complete(ctx, u, nil, change) // nothing more of the user can be seen until then
	}
	if u.Status == Unconfirmed {
		if err := (aliasGuard{op}).checkSignUp(ctx, u); err != nil {
			return err
		}
		if err := confirmation.confirm(ctx, u, nil); err != nil {
			return err
		}
	}
	if err := op.convergeAttributes(ctx, u, change.From); err != nil {
		return err
	}
	if err := op.convergeGroups(ctx, u, change.From); err != nil {
		return err
	}
	if err := op.convergePassword(ctx, u, change); err != nil {
		return err
	}
	err := mfa.convergeMFA(ctx, u, change)
	if u.Enabled && !op.Enabled {
		return cmp.Or(err, admin{op}.setEnabled(ctx, u, false))
	}
	return err
}

func (op *operation) convergePassword(ctx context.Context, u *User, change Change) error {
	needsOne := NeedsPassword(u.Status)
	switch {
	case op.Passwordless && needsOne:
		return fmt.Errorf("%w: the status is %s", ErrNeedsPassword, u.Status)
	case op.Password == "" || u.PasswordSet || u.Status == Federated:
		return nil
	case change.SetPassword || (needsOne && (change.RepairStatus || op.creates)):
		return op.setPassword(ctx, u)
	}
	return nil
}

func (op *operation) setPassword(ctx context.Context, u *User) error {
	err := op.access.setPassword(ctx, u)
	// Setting a password that is already set is refused by a pool with a
	// password history, and always in self-service.
	if cognito.Details(err).MayHaveWorked || cognito.Is(err, cognito.ReusedPassword) {
		ctx, cancel := cleanupContext(ctx)
		defer cancel()
		if _, signInErr := op.auth.CheckPassword(ctx, op.SignInName(u.Name), op.Password); signInErr == nil {
			err = nil
		}
	}
	if err == nil {
		u.Status, u.PasswordSet = Confirmed, true
		op.signInWith(op.Password)
	}
	return err
}

func (op *operation) convergeGroups(ctx context.Context, u *User, from profile.Profile) error {
	// Leaving goes first, as a user can be in only so many groups.
	for _, group := range from.Groups {
		if slices.Contains(u.Groups, group) && !slices.Contains(op.Groups, group) {
			if err := (admin{op}).leave(ctx, u, group); err != nil {
				return err
			}
		}
	}
	for _, group := range op.Groups {
		if !slices.Contains(u.Groups, group) {
			if err := (admin{op}).join(ctx, u, group); err != nil {
				return err
			}
		}
	}
	return nil
}

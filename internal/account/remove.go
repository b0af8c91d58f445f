package account

import (
	"cmp"
	"context"
	"errors"

	"terraform-provider-cognito/internal/ownership"
)

// An Outcome is what became of a user whom Remove was given.
type Outcome int

// The outcomes.
const (
	// Removed means that Remove did as OnDestroy says, or that the user was already gone.
	Removed Outcome = iota
	// HandedOver means that the user is untouched, since another resource has them now.
	HandedOver
	// Undeletable means that the user stays, since self-service cannot delete an unconfirmed user.
	Undeletable
)

// Remove deletes, disables or retains a user as the spec says, unless another resource has the user.
func (m *Manager) Remove(ctx context.Context, spec Spec, id Identity) (Outcome, error) {
	if spec.OnDestroy == Retain {
		m.leaveForReplacement(spec, id)
		return Removed, nil
	}
	op, err := m.lockedOperation(ctx, spec, id)
	if err != nil {
		return Removed, err
	}
	defer op.close(ctx)
	switch err := op.remove(ctx, id); {
	case errors.Is(err, ownership.ErrOwned):
		return HandedOver, nil
	case errors.Is(m.asGone(ctx, cmp.Or(spec.PoolID, id.PoolID), err), ErrGone):
		return Removed, nil
	case errors.Is(err, errUndeletable):
		m.leaveForReplacement(spec, id)
		return Undeletable, nil
	default:
		return Removed, err
	}
}

func (op *operation) remove(ctx context.Context, id Identity) error {
	// The new owner may have changed the password, so that self-service could not read the user.
	// Any other refusal waits for the read, which may find the user gone or learn their sub.
	if err := op.owners.CheckDestroy(op.Owner, op.ref(id)); errors.Is(err, ownership.ErrOwned) {
		return err
	}
	// The name may have passed to somebody else since the last refresh.
	u, err := op.access.read(ctx, id)
	if err != nil {
		return err
	}
	if err := op.owners.CheckDestroy(op.Owner, op.ref(u.Identity)); err != nil {
		return err
	}
	if op.OnDestroy == Delete {
		return op.access.delete(ctx, u)
	}
	op.leaveForReplacement(op.Spec, id)
	return admin{op}.setEnabled(ctx, u, false)
}

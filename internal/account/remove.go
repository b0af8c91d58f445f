package account

import (
	"context"
	"errors"
)

// A Fate is what became of a user whom Remove was given.
type Fate int

// The fates.
const (
	// Disposed means that it is as the spec says, or that the user was gone.
	Disposed Fate = iota
	// HandedOver means that the user is untouched, since another resource has them now.
	HandedOver
	// Undeletable means that the user stays, since self-service cannot delete an unconfirmed one.
	Undeletable
)

// Remove disposes of a user as the spec says, unless they have passed to
// another resource in this run.
func (m *Manager) Remove(ctx context.Context, spec Spec, id Identity) (Fate, error) {
	if spec.OnDestroy == Retain {
		m.claims.bequeath(spec, id)
		return Disposed, nil
	}
	op, err := m.lockedOperation(ctx, spec, id.Sub)
	if err != nil {
		return Disposed, err
	}
	defer op.finish()
	fate, err := op.remove(ctx, id)
	switch {
	case errors.Is(asGone(err), ErrGone):
		return Disposed, nil
	case errors.Is(err, errUndeletable):
		m.claims.bequeath(spec, id)
		return Undeletable, nil
	}
	return fate, err
}

func (op *operation) remove(ctx context.Context, id Identity) (Fate, error) {
	if owned, _ := op.claims.hasOwnerOf(op.trace(id)); owned { // reading may end a doubt
		return HandedOver, nil
	}
	// The name may have passed to somebody else since the last refresh.
	u, err := op.access.read(ctx, id)
	if err != nil {
		return Disposed, err
	}
	if owned, err := op.claims.hasOwnerOf(op.trace(u.Identity)); owned || err != nil {
		return HandedOver, err
	}
	if adopted, err := op.isToBeAdopted(ctx, u); adopted || err != nil {
		return HandedOver, err
	}
	if _, wanted := op.claims.wanted.Load(u.Sub); wanted {
		return Disposed, ErrWanted
	}
	if op.OnDestroy == Delete {
		return Disposed, op.access.delete(ctx, u)
	}
	op.claims.bequeath(op.Spec, id)
	return Disposed, admin{op}.setEnabled(ctx, u, false)
}

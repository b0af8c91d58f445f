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
	// Stranded means that the user stays, since self-service cannot delete an unconfirmed one.
	Stranded
)

// Remove disposes of a user as the spec says, unless they have passed to
// another resource in this run.
func (m *Manager) Remove(ctx context.Context, spec Spec, id Identity) (Fate, error) {
	if spec.OnDestroy == Retain {
		m.claims.bequeath(spec, id)
		return Disposed, nil
	}
	j, err := m.exclusiveJob(ctx, spec, id.Sub)
	if err != nil {
		return Disposed, err
	}
	defer j.finish()
	fate, err := j.remove(ctx, id)
	switch {
	case errors.Is(asGone(err), ErrGone):
		return Disposed, nil
	case errors.Is(err, errStranded):
		m.claims.bequeath(spec, id)
		return Stranded, nil
	}
	return fate, err
}

func (j *job) remove(ctx context.Context, id Identity) (Fate, error) {
	if owned, _ := j.claims.hasOwnerOf(j.trace(id)); owned { // reading may end a doubt
		return HandedOver, nil
	}
	// The name may have passed to somebody else since the last refresh.
	u, err := j.access.read(ctx, id)
	if err != nil {
		return Disposed, err
	}
	if owned, err := j.claims.hasOwnerOf(j.trace(u.Identity)); owned || err != nil {
		return HandedOver, err
	}
	if adopted, err := j.isToBeAdopted(ctx, u); adopted || err != nil {
		return HandedOver, err
	}
	if _, wanted := j.claims.wanted.Load(u.Sub); wanted {
		return Disposed, ErrWanted
	}
	if j.OnDestroy == Delete {
		return Disposed, j.access.delete(ctx, u)
	}
	j.claims.bequeath(j.Spec, id)
	return Disposed, admin{j}.setEnabled(ctx, u, false)
}

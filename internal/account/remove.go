package account

import (
	"context"
	"errors"
)

// Remove disposes of a user as the spec says. One who is gone is a success.
func (m *Manager) Remove(ctx context.Context, spec Spec, id Identity) error {
	if spec.OnDestroy == Retain {
		return nil
	}
	j, err := m.job(spec)
	if err != nil {
		return err
	}
	// The name may have passed to somebody else since the last refresh.
	u, err := j.access.read(ctx, id)
	switch {
	case err != nil:
	case spec.OnDestroy == Disable:
		err = admin{j}.setEnabled(ctx, u, false)
	default:
		err = j.access.delete(ctx, u)
	}
	if errors.Is(asGone(err), ErrGone) {
		return nil
	}
	return err
}

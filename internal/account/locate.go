package account

import (
	"context"
	"errors"

	"terraform-provider-cognito/internal/cognito"
)

// LeadsTo reports whether the spec's name is that of the user with this sub, as
// another spelling of it is in a pool that ignores case.
func (m *Manager) LeadsTo(ctx context.Context, spec Spec, sub string) (bool, error) {
	j, err := m.job(spec)
	if err != nil {
		return false, err
	}
	u, err := j.access.read(ctx, Identity{})
	if errors.Is(err, ErrGone) || cognito.Is(err, cognito.WrongPassword) {
		return false, nil
	}
	return err == nil && u.Sub == sub && u.checkName(spec.Username) == nil, err
}

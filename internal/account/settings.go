package account

import (
	"context"

	"terraform-provider-cognito/internal/poolsettings"
)

// checkClient makes sure that the client belongs to the pool. If it did not,
// SignUp would put the user in a pool that the admin calls never look at.
func (j *job) checkClient(ctx context.Context) error {
	if j.SelfService || j.Method == ByAdminCreate {
		return nil
	}
	_, err := j.settings.Client(ctx, j.PoolID, j.ClientID)
	return err
}

// CheckClient fails if Cognito says that the spec's client is not of its pool.
func (m *Manager) CheckClient(ctx context.Context, spec Spec) error {
	j, err := m.job(spec)
	if err != nil {
		return err
	}
	return j.checkClient(ctx)
}

// Pool returns a pool's settings.
func (m *Manager) Pool(ctx context.Context, poolID string) (poolsettings.Pool, error) {
	return m.settings.Pool(ctx, poolID)
}

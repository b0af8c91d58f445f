package account

import (
	"context"

	"terraform-provider-cognito/internal/poolsettings"
)

// checkClient makes sure that the client belongs to the pool. If it did not,
// SignUp would put the user in a pool that the admin calls never look at.
func (op *operation) checkClient(ctx context.Context) error {
	if op.SelfService || op.Method == ByAdminCreate {
		return nil
	}
	_, err := op.firstSeen.Client(ctx, op.PoolID, op.ClientID)
	return err
}

// CheckClient fails if Cognito says that the spec's client is not of its pool.
func (m *Manager) CheckClient(ctx context.Context, spec Spec) error {
	op, err := m.newOperation(spec)
	if err != nil {
		return err
	}
	return op.checkClient(ctx)
}

// Pool returns a pool's settings.
func (m *Manager) Pool(ctx context.Context, poolID string) (poolsettings.Pool, error) {
	return m.settings.Pool(ctx, poolID)
}

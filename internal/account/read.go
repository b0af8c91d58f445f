package account

import (
	"context"

	"terraform-provider-cognito/internal/authclient"
)

// Read reads a user, and their groups if the spec declares any.
func (m *Manager) Read(ctx context.Context, spec Spec, id Identity) (*User, error) {
	op, err := m.newOperation(spec)
	if err != nil {
		return nil, err
	}
	defer op.close(ctx)
	return op.readWithGroups(ctx, id, spec.Groups)
}

func (op *operation) readWithGroups(ctx context.Context, id Identity, groups []string) (*User, error) {
	u, err := op.access.read(ctx, id)
	if err != nil || len(groups) == 0 || op.SelfService {
		return u, err
	}
	return u, admin{op}.readGroups(ctx, u, groups)
}

// ReadForImport reads a user, with all their groups, or returns ErrGone. If no sub is
// known, it goes by the name, which may be the sub but no alias.
func (m *Manager) ReadForImport(ctx context.Context, username string, id Identity) (*User, error) {
	op, err := m.newOperation(Spec{Login: authclient.Login{PoolID: id.PoolID, Username: username}})
	if err != nil {
		return nil, err
	}
	u, err := op.access.read(ctx, id)
	if err == nil && id.Sub == "" && username != u.Sub {
		err = u.checkName(username)
	}
	if err != nil {
		return nil, err
	}
	return u, admin{op}.readGroups(ctx, u, nil)
}

// reread updates a user who has just signed up.
func (op *operation) reread(ctx context.Context, u *User) error {
	return retryWhileNotFound(ctx, func() error {
		now, err := op.access.read(ctx, u.Identity)
		if err == nil {
			*u = *now
		}
		return err
	})
}

package account

import (
	"context"
	"slices"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/ownership"
)

// An operation is one piece of work on one user.
type operation struct {
	*Manager
	Spec
	api    *cip.Client
	auth   *authclient.Client
	access access
	// postponed lists the attributes that the pool takes only after the user exists.
	postponed []string
	// creates says that the operation is a Create.
	creates bool
	// origin is how Create came by the user.
	origin Origin
	// lock is nil in an operation that only reads.
	lock *ownership.Lock
}

// access is the two ways to reach a user: admin and selfService.
type access interface {
	// read returns the user with this identity, without groups, or ErrGone.
	read(ctx context.Context, id Identity) (*User, error)
	writeAttributes(ctx context.Context, u *User, values map[string]string) error
	deleteAttributes(ctx context.Context, u *User, names []string) error
	setPassword(ctx context.Context, u *User) error
	setPreference(ctx context.Context, u *User, preference cip.SetUserMFAPreferenceInput) error
	// signInToEnrol gets as far as tokens, or MFA_SETUP.
	signInToEnrol(ctx context.Context, u *User) (authclient.Step, error)
	delete(ctx context.Context, u *User) error
}

func (m *Manager) newOperation(spec Spec) (op *operation, err error) {
	op = &operation{Manager: m, Spec: spec}
	if op.api, err = m.client.API(spec.PoolID); err != nil {
		return nil, err
	}
	if op.auth, err = m.signIns.NewClient(&op.Login); err != nil {
		return nil, err
	}
	op.auth.Metadata, op.auth.MFA, op.auth.Contacts, op.auth.OnSecret = spec.Metadata, spec.MFA, spec.Attributes, spec.OnSecret
	op.access = admin{op}
	if spec.SelfService {
		op.access = &selfService{operation: op, password: spec.Password}
	}
	return op, nil
}

// lockedOperation returns an operation that has the user to itself until its lock is unlocked.
func (m *Manager) lockedOperation(ctx context.Context, spec Spec, id Identity) (*operation, error) {
	op, err := m.newOperation(spec)
	if err == nil {
		op.lock, err = m.locks.Lock(ctx, spec.ref(id))
	}
	return op, err
}

// canRollBack reports whether the user is one whom the operation has made, and so may delete if it fails.
func (op *operation) canRollBack() bool { return op.creates && op.origin == Made }

// close revokes the sign-ins that the operation has made, and frees the user.
func (op *operation) close(ctx context.Context) {
	ctx, cancel := cleanupContext(ctx)
	defer cancel()
	op.auth.SignOut(ctx)
	if op.lock != nil {
		op.lock.Unlock()
	}
}

func (op *operation) initialAttributes() map[string]string {
	values := map[string]string{}
	for name, value := range op.Attributes {
		if value != "" && !slices.Contains(op.postponed, name) {
			values[name] = value
		}
	}
	return values
}

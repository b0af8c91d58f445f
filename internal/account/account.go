// Package account manages one user's life in a pool: create or resume,
// observe, change, remove. It acts through the admin API, or in self-service by
// signing in as the user.
package account

import (
	"context"
	"errors"
	"fmt"
	"sync"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/secrethash"
)

// The failures that are not simply a failed call.
var (
	// ErrGone means that Cognito says that the user, or the pool, no longer exists.
	ErrGone = errors.New("the user no longer exists")
	// ErrExists means that the name belongs to a user whom we did not make.
	ErrExists = errors.New("a user of that name already exists")
	// ErrNoDelivery means that the pool sends this user no code.
	ErrNoDelivery = errors.New("no confirmation code was sent, because the pool verifies neither an email nor a phone_number that the user has")
	// ErrNoCodeSource means that a code is needed and nothing can supply it.
	ErrNoCodeSource = errors.New("there is no way to get the confirmation code, which Cognito only ever sends to the user")
	// ErrChallenge means that signing in needs more than a password.
	ErrChallenge = errors.New("signing in needs more than the password")
	// ErrUnobservable means that a self-service user cannot be read, since the
	// endpoint or the client offers no sign-in.
	ErrUnobservable = errors.New("the user cannot be read, because signing in is not offered")
)

// A Method is a way to make a confirmed user.
type Method string

// The methods.
const (
	// ByCode is SignUp, then ConfirmSignUp.
	ByCode Method = "code"
	// ByAdmin is SignUp, then AdminConfirmSignUp.
	ByAdmin Method = "admin"
	// ByAdminCreate is AdminCreateUser, then AdminSetUserPassword.
	ByAdminCreate Method = "admin_create"
)

// A Disposal is what Remove does with a user.
type Disposal string

// The disposals.
const (
	Delete  Disposal = "delete"
	Disable Disposal = "disable"
	Retain  Disposal = "retain"
)

// A Login is what it takes to act as a user.
type Login struct {
	// PoolID may be empty in self-service.
	PoolID, ClientID   string
	Username, Password string
	// For a client with a secret, one of these is set. SecretHash is good for
	// Username only.
	ClientSecret, SecretHash string
}

// hashFor returns the secret hash for a name, or nil if the client has no secret.
func (l Login) hashFor(name string) *string {
	if l.ClientSecret != "" {
		return new(secrethash.Compute(name, l.ClientID, l.ClientSecret))
	}
	return optional(l.SecretHash)
}

// A Spec is the user that is wanted, and how to bring that about.
type Spec struct {
	Login
	Profile
	// SelfService rules out the admin API.
	SelfService bool
	Method      Method
	// Code is a known confirmation code. It wins over the code source.
	Code string
	// Adopt takes over an existing user of the same name.
	Adopt     bool
	OnDestroy Disposal
	Extras
}

// Extras are passed to the calls that take them, and have no lasting effect.
type Extras struct {
	ForceAliasCreation     bool
	ClientMetadata         map[string]string
	ValidationData         map[string]string
	AnalyticsEndpointID    string
	EncodedData, IPAddress string
}

// A Manager acts on users. It is safe for concurrent use.
type Manager struct {
	client *cognito.Client
	codes  func(context.Context) (*codesource.Source, error)
	// clientChecks holds a *clientCheck for each pair of pool and client.
	clientChecks sync.Map
}

// NewManager returns a Manager. codes is called when a code is about to be
// needed, and returns the source or ErrNoCodeSource.
func NewManager(client *cognito.Client, codes func(context.Context) (*codesource.Source, error)) *Manager {
	return &Manager{client: client, codes: codes}
}

// A job is one piece of work on one user.
type job struct {
	*Manager
	Spec
	api    *cip.Client
	access access
	// postponed lists the attributes that the pool takes only after the user exists.
	postponed []string
}

// access is the two ways to reach a user: admin and selfService.
type access interface {
	// find returns the user of the spec's name, or nil. In self-service it finds
	// only a user whose password is the spec's.
	find(ctx context.Context) (*User, error)
	// read returns the user with this identity, without groups, or ErrGone.
	read(ctx context.Context, id Identity) (*User, error)
	writeAttributes(ctx context.Context, u *User, values map[string]string) error
	deleteAttributes(ctx context.Context, u *User, names []string) error
	setPassword(ctx context.Context, u *User) error
	delete(ctx context.Context, u *User) error
}

func (m *Manager) job(spec Spec) (*job, error) {
	api, err := m.client.API(spec.PoolID)
	j := &job{Manager: m, Spec: spec, api: api}
	j.access = admin{j}
	if spec.SelfService {
		j.access = &selfService{job: j, password: spec.Password}
	}
	return j, err
}

// Observe reads a user, and their groups if the spec declares any.
func (m *Manager) Observe(ctx context.Context, spec Spec, id Identity) (*User, error) {
	j, err := m.job(spec)
	if err != nil {
		return nil, err
	}
	return j.observe(ctx, id, spec.Groups)
}

func (j *job) observe(ctx context.Context, id Identity, groups []string) (*User, error) {
	u, err := j.access.read(ctx, id)
	if err != nil || len(groups) == 0 || j.SelfService {
		return u, err
	}
	return u, admin{j}.readGroups(ctx, u, groups)
}

// Inspect reads whoever has a name, with all their groups, or returns ErrGone.
func (m *Manager) Inspect(ctx context.Context, poolID, username string) (*User, error) {
	j, err := m.job(Spec{Login: Login{PoolID: poolID, Username: username}})
	if err != nil {
		return nil, err
	}
	u, err := j.access.read(ctx, Identity{})
	if err != nil {
		return nil, err
	}
	return u, admin{j}.readGroups(ctx, u, nil)
}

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

// asGone turns Cognito's word that the user or pool does not exist into ErrGone.
func asGone(err error) error {
	if cognito.Is(err, cognito.NoUser, cognito.NoPool) {
		return fmt.Errorf("%w: %w", ErrGone, err)
	}
	return err
}

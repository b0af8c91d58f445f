// Package account manages one user's life in a pool: create or resume,
// observe, change, remove. It acts through the admin API, or in self-service by
// signing in as the user.
package account

import (
	"context"
	"sync"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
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

// A Spec is the user that is wanted, and how to bring that about.
type Spec struct {
	authclient.Login
	profile.Profile
	// SelfService rules out the admin API.
	SelfService bool
	Method      Method
	// Code is a known confirmation code. It wins over the code source.
	Code string
	// Passwordless makes the user without a password, and the login then has none.
	Passwordless bool
	// Adopt takes over an existing user of the same name.
	Adopt bool
	// Tolerant says that Terraform will not hear of a Create that fails, and so
	// will go on to destroy what the resource replaces.
	Tolerant  bool
	OnDestroy Disposal
	// NoteSecret hears at once of each TOTP secret that the user may have, and of "" when they have none.
	NoteSecret func(secret string)
	Extras
}

// Extras are passed to the calls that take them, and have no lasting effect.
type Extras struct {
	authclient.Metadata
	ForceAliasCreation bool
	ValidationData     map[string]string
}

// A Manager acts on users for one run of Terraform. It is safe for concurrent use.
type Manager struct {
	client   *cognito.Client
	codes    codesource.Finder
	signIns  *authclient.Endpoint
	settings *poolsettings.Reader
	// unwritable holds each clientAttribute that a SignUp has had to do without.
	unwritable sync.Map
	turns      turns
	claims     claims
	plans      *plans
}

// NewManager returns a Manager.
func NewManager(client *cognito.Client, codes codesource.Finder) *Manager {
	return &Manager{client: client, codes: codes, settings: poolsettings.NewReader(client), signIns: authclient.NewEndpoint(client, codes), turns: turns{taken: map[string]chan struct{}{}}, plans: newPlans()}
}

// A job is one piece of work on one user.
type job struct {
	*Manager
	Spec
	api    *cip.Client
	auth   *authclient.Client
	access access
	// postponed lists the attributes that the pool takes only after the user exists.
	postponed []string
	// withheld lists those that the client may not write, and SignUp so went without.
	withheld []string
	// vacantAt is when Cognito first said that nobody has the name, by its own clock.
	vacantAt time.Time
	// signedUp says that the job has tried to make the user.
	signedUp bool
	// origin is how Create came by the user.
	origin Origin
	// held lists the job's keys in turns.
	held []string
}

// access is the two ways to reach a user: admin and selfService.
type access interface {
	// find returns the user of the spec's name, or nil. In self-service it finds
	// only a user whose password is the spec's, or who is unconfirmed.
	find(ctx context.Context) (*User, error)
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

func (m *Manager) job(spec Spec) (j *job, err error) {
	j = &job{Manager: m, Spec: spec}
	if j.api, err = m.client.API(spec.PoolID); err != nil {
		return nil, err
	}
	if j.auth, err = m.signIns.NewClient(&j.Login); err != nil {
		return nil, err
	}
	j.auth.Metadata, j.auth.MFA, j.auth.Contacts, j.auth.OnSecret = spec.Metadata, spec.MFA, spec.Attributes, spec.NoteSecret
	j.access = admin{j}
	if spec.SelfService {
		j.access = &selfService{job: j, password: spec.Password}
	}
	return j, nil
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

// Inspect reads a user, with all their groups, or returns ErrGone. If no sub is
// known, it goes by the name, which may be the sub but no alias.
func (m *Manager) Inspect(ctx context.Context, username string, id Identity) (*User, error) {
	j, err := m.job(Spec{Login: authclient.Login{PoolID: id.PoolID, Username: username}})
	if err != nil {
		return nil, err
	}
	u, err := j.access.read(ctx, id)
	if err == nil && id.Sub == "" && username != u.Sub {
		err = u.checkName(username)
	}
	if err != nil {
		return nil, err
	}
	return u, admin{j}.readGroups(ctx, u, nil)
}

// Package account manages one user's life in a pool: create or resume,
// observe, change, remove. It acts through the admin API, or in self-service by
// signing in as the user.
package account

import (
	"context"
	"sync"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/secrethash"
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
	// TOTPSecret is that of the user's authenticator, if one is known.
	TOTPSecret string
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
	ForceAliasCreation     bool
	ClientMetadata         map[string]string
	ValidationData         map[string]string
	AnalyticsEndpointID    string
	EncodedData, IPAddress string
}

// A Manager acts on users for one run of Terraform. It is safe for concurrent use.
type Manager struct {
	client *cognito.Client
	codes  func(context.Context) (*codesource.Source, error)
	// descriptions holds a *description for each pool, and each pair of pool and client.
	descriptions sync.Map
	// unwritable holds each clientAttribute that a SignUp has had to do without.
	unwritable sync.Map
	// lastFlows holds, by client, the flow that has worked on it.
	lastFlows sync.Map
	turns     turns
	claims    claims
	plans     *plans
}

// NewManager returns a Manager. codes is called when a code is about to be
// needed, and returns the source or ErrNoCodeSource.
func NewManager(client *cognito.Client, codes func(context.Context) (*codesource.Source, error)) *Manager {
	return &Manager{client: client, codes: codes, turns: turns{taken: map[string]chan struct{}{}}, plans: newPlans()}
}

// A job is one piece of work on one user.
type job struct {
	*Manager
	Spec
	api    *cip.Client
	access access
	// postponed lists the attributes that the pool takes only after the user exists.
	postponed []string
	// withheld lists those that the client may not write, and SignUp so went without.
	withheld []string
	// vacantAt is when Cognito first said that nobody has the name, by its own clock.
	vacantAt time.Time
	// contacts holds the email and phone number that the user has now, where those are not the spec's.
	contacts map[string]string
	// spentStep is the latest whose TOTP code the job has used.
	spentStep time.Time
	// enrolling says that the job is giving the user an authenticator, and signedUp that it has tried to make them.
	enrolling, signedUp bool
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
	signInToEnrol(ctx context.Context, u *User) (step, error)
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

// Inspect reads a user, with all their groups, or returns ErrGone. If no sub is
// known, it goes by the name, which may be the sub but no alias.
func (m *Manager) Inspect(ctx context.Context, username string, id Identity) (*User, error) {
	j, err := m.job(Spec{Login: Login{PoolID: id.PoolID, Username: username}})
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

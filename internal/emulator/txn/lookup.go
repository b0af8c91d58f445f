package txn

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

var (
	errUnknownToClient = api.UserNotFound.New("Username/client id combination not found.")
	// ErrDisabled refuses a call for a disabled user.
	ErrDisabled = api.NotAuthorized.New("User is disabled.")
)

// ErrNoPool refuses a call to a pool that does not exist.
func ErrNoPool(id string) error {
	return api.ResourceNotFound.New("User pool %s does not exist.", id)
}

func errNoClient(id string) error {
	return api.ResourceNotFound.New("User pool client %s does not exist.", id)
}

// PoolIDs returns those of all pools, in order.
func (t *Tx) PoolIDs() []string { return slices.Sorted(maps.Keys(t.pools)) }

// FindPool returns nil if there is no such pool.
func (t *Tx) FindPool(id string) *directory.Pool { return t.pools[id] }

// PoolAt returns the pool that has a domain, or nil.
func (t *Tx) PoolAt(domain string) *directory.Pool {
	for _, p := range t.pools {
		if p.HasDomain(domain) {
			return p
		}
	}
	return nil
}

// FindClient returns nil if there is no such client.
func (t *Tx) FindClient(id string) *directory.Client { return t.clients[id] }

// Pool is FindPool with Cognito's error for a missing pool.
func (t *Tx) Pool(id string) (*directory.Pool, error) {
	if p := t.pools[id]; p != nil {
		return p, nil
	}
	return nil, ErrNoPool(id)
}

// Client is FindClient with Cognito's error for a missing client.
func (t *Tx) Client(id string) (*directory.Client, error) {
	if c := t.clients[id]; c != nil {
		return c, nil
	}
	return nil, errNoClient(id)
}

// PoolClient finds the client of an admin call, which names its pool too.
func (t *Tx) PoolClient(poolID, clientID string) (*directory.Client, error) {
	p, err := t.Pool(poolID)
	if err != nil {
		return nil, err
	}
	if c := p.Clients[clientID]; c != nil {
		return c, nil
	}
	return nil, errNoClient(clientID)
}

// User finds the user of an admin call, by username, alias or sub.
func (t *Tx) User(poolID, name string) (*directory.User, error) {
	t.About(name)
	p, err := t.Pool(poolID)
	if err != nil {
		return nil, err
	}
	u := cmp.Or(p.Find(name), p.WithSub(name))
	if u == nil {
		return nil, api.ErrUserNotFound
	}
	return u, t.ChargeUser(u)
}

// ClientUser finds the client and user of a public call, and checks its secret
// hash. Where the client hides who exists, an unknown user is a stand-in, not an error.
func (t *Tx) ClientUser(clientID, name, hash string) (*directory.Client, *directory.User, error) {
	c, err := t.Client(clientID)
	if err != nil {
		return nil, nil, err
	}
	u, err := t.UserOf(c, name, hash, errUnknownToClient)
	return c, u, err
}

// UserOf checks the secret hash and finds the user of a client's call.
func (t *Tx) UserOf(c *directory.Client, name, hash string, unknown error) (*directory.User, error) {
	t.About(name)
	if err := c.CheckSecretHash(name, hash); err != nil {
		return nil, err
	}
	u := c.Pool.Find(name)
	switch {
	case u != nil:
	case c.HidesUsers():
		u = t.StandIn(c.Pool, name)
	default:
		return nil, unknown
	}
	return u, t.ChargeUser(u)
}

// Administer does work on the user of an admin call.
func (t *Tx) Administer(in *api.UserRef, work func(*directory.User)) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err == nil {
		work(u)
	}
	return Done, err
}

// CheckAlive is for use after the lock has been released.
func (t *Tx) CheckAlive(u *directory.User) error {
	switch {
	case t.pools[u.Pool.ID] != u.Pool:
		return ErrNoPool(u.Pool.ID)
	case u.IsDeleted():
		return api.ErrUserNotFound
	}
	return nil
}

// ErrMissingParameter refuses a sign-in step that lacks a parameter.
func ErrMissingParameter(name string) error {
	return api.InvalidParameter.New("Missing required parameter %s", name)
}

// Need refuses parameters that lack any of the names.
func Need(parameters map[string]string, names ...string) error {
	for _, name := range names {
		if parameters[name] == "" {
			return ErrMissingParameter(name)
		}
	}
	return nil
}

package pools

import (
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

var (
	errUnknownToClient = api.UserNotFound.New("Username/client id combination not found.")
	errDisabled        = api.NotAuthorized.New("User is disabled.")
)

func errNoPool(id string) error {
	return api.ResourceNotFound.New("User pool %s does not exist.", id)
}

func errNoClient(id string) error {
	return api.ResourceNotFound.New("User pool client %s does not exist.", id)
}

// poolIDs returns those of all pools, in order.
func (t *tx) poolIDs() []string { return slices.Sorted(maps.Keys(t.pools)) }

// findPool returns nil if there is no such pool.
func (t *tx) findPool(id string) *directory.Pool { return t.pools[id] }

// findClient returns nil if there is no such client.
func (t *tx) findClient(id string) *directory.Client { return t.clients[id] }

func (t *tx) pool(id string) (*directory.Pool, error) {
	if p := t.pools[id]; p != nil {
		return p, nil
	}
	return nil, errNoPool(id)
}

func (t *tx) client(id string) (*directory.Client, error) {
	if c := t.clients[id]; c != nil {
		return c, nil
	}
	return nil, errNoClient(id)
}

func (t *tx) poolClient(poolID, clientID string) (*directory.Client, error) {
	p, err := t.pool(poolID)
	if err != nil {
		return nil, err
	}
	if c := p.Clients[clientID]; c != nil {
		return c, nil
	}
	return nil, errNoClient(clientID)
}

// user finds the user of an admin call.
func (t *tx) user(poolID, name string) (*directory.User, error) {
	p, err := t.pool(poolID)
	if err != nil {
		return nil, err
	}
	u := p.Find(name)
	if u == nil {
		return nil, api.ErrUserNotFound
	}
	return u, t.chargeUser(u)
}

// clientUser finds the client and user of a public call, and checks its secret
// hash. Where the client hides who exists, an unknown user is nil, not an error.
func (t *tx) clientUser(clientID, name, hash string) (*directory.Client, *directory.User, error) {
	c, err := t.client(clientID)
	if err != nil {
		return nil, nil, err
	}
	u, err := t.userOf(c, name, hash, errUnknownToClient)
	return c, u, err
}

func (t *tx) userOf(c *directory.Client, name, hash string, unknown error) (*directory.User, error) {
	if err := c.CheckSecretHash(name, hash); err != nil {
		return nil, err
	}
	u := c.Pool.Find(name)
	switch {
	case u != nil:
		return u, t.chargeUser(u)
	case c.HidesUsers():
		return nil, nil //nolint:nilnil // See clientUser.
	}
	return nil, unknown
}

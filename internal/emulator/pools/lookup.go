package pools

import (
	"crypto/hmac"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/secrethash"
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
func (t *tx) findPool(id string) *pool { return t.pools[id] }

// findClient returns nil if there is no such client.
func (t *tx) findClient(id string) *client { return t.clients[id] }

func (t *tx) pool(id string) (*pool, error) {
	if p := t.pools[id]; p != nil {
		return p, nil
	}
	return nil, errNoPool(id)
}

func (t *tx) client(id string) (*client, error) {
	if c := t.clients[id]; c != nil {
		return c, nil
	}
	return nil, errNoClient(id)
}

func (t *tx) poolClient(poolID, clientID string) (*client, error) {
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
func (t *tx) user(poolID, name string) (*user, error) {
	p, err := t.pool(poolID)
	if err != nil {
		return nil, err
	}
	u := p.find(name)
	if u == nil {
		return nil, api.ErrUserNotFound
	}
	return u, t.chargeUser(u)
}

// clientUser finds the client and user of a public call, and checks its secret
// hash. Where the client hides who exists, an unknown user is nil, not an error.
func (t *tx) clientUser(clientID, name, hash string) (*client, *user, error) {
	c, err := t.client(clientID)
	if err != nil {
		return nil, nil, err
	}
	u, err := t.userOf(c, name, hash, errUnknownToClient)
	return c, u, err
}

func (t *tx) userOf(c *client, name, hash string, unknown error) (*user, error) {
	if err := c.checkSecretHash(name, hash); err != nil {
		return nil, err
	}
	u := c.Pool.find(name)
	switch {
	case u != nil:
		return u, t.chargeUser(u)
	case c.hidesUsers():
		return nil, nil //nolint:nilnil // See clientUser.
	}
	return nil, unknown
}

func (c *client) checkSecretHash(username, hash string) error {
	switch {
	case len(c.Secrets) == 0 && hash == "":
		return nil
	case len(c.Secrets) == 0:
		return api.InvalidParameter.New("App client %s is not configured for secret but secret hash was received", c.ClientID)
	case hash == "":
		return api.NotAuthorized.New("Client %s is configured with secret but SECRET_HASH was not received", c.ClientID)
	}
	for _, secret := range c.Secrets {
		if hmac.Equal([]byte(hash), []byte(secrethash.Compute(username, c.ClientID, secret.ClientSecretValue))) {
			return nil
		}
	}
	return api.NotAuthorized.New("Unable to verify secret hash for client %s", c.ClientID)
}

package pools

import (
	"cmp"
	"crypto/rand"
	"maps"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

func (t *tx) putClient(c *directory.Client) {
	c.Pool.Clients[c.ClientID], t.clients[c.ClientID] = c, c
	t.save(clientKey(c), c)
}

func (t *tx) removeClient(c *directory.Client) {
	delete(c.Pool.Clients, c.ClientID)
	delete(t.clients, c.ClientID)
	t.forget(clientKey(c))
}

func (t *tx) createUserPoolClient(in *api.CreateUserPoolClientInput) (*api.ClientOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if in.GenerateSecret && in.ClientSecret != "" {
		return nil, api.InvalidParameter.New("ClientSecret cannot be specified when GenerateSecret is true.")
	}
	if err := directory.NormalizeClient(&in.ClientSettings, p.SchemaAttributes); err != nil {
		return nil, err
	}
	c := &directory.Client{Pool: p, UserPoolClient: api.UserPoolClient{
		UserPoolID: p.ID, ClientID: strings.ToLower(rand.Text()), ClientName: in.ClientName,
		CreationDate: t.now, LastModifiedDate: t.now, ClientSettings: in.ClientSettings,
	}}
	if in.GenerateSecret || in.ClientSecret != "" {
		c.ClientSecret = c.AddSecret(in.ClientSecret, t.now).ClientSecretValue
	}
	t.putClient(c)
	return c.Describe(), nil
}

func (t *tx) describeUserPoolClient(in *api.ClientRef) (*api.ClientOutput, error) {
	c, err := t.poolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	return c.Describe(), t.charge(clientReads(c.Pool))
}

// updateUserPoolClient resets every setting that the request leaves out, as Cognito does.
func (t *tx) updateUserPoolClient(in *api.UpdateUserPoolClientInput) (*api.ClientOutput, error) {
	c, err := t.poolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if err := directory.NormalizeClient(&in.ClientSettings, c.Pool.SchemaAttributes); err != nil {
		return nil, err
	}
	c.ClientName, c.ClientSettings, c.LastModifiedDate = cmp.Or(in.ClientName, c.ClientName), in.ClientSettings, t.now
	t.putClient(c)
	return c.Describe(), nil
}

func (t *tx) deleteUserPoolClient(in *api.ClientRef) (api.Empty, error) {
	c, err := t.poolClient(in.UserPoolID, in.ClientID)
	if err == nil {
		t.removeClient(c)
	}
	return done, err
}

func (t *tx) listUserPoolClients(in *api.ListUserPoolClientsInput) (*api.ListUserPoolClientsOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	found, next, err := pageOf(pager{"clients " + p.ID, in.NextToken, in.MaxResults}, maps.Keys(p.Clients),
		func(id string) api.UserPoolClientDescription {
			return api.UserPoolClientDescription{ClientID: id, UserPoolID: p.ID, ClientName: p.Clients[id].ClientName}
		})
	return &api.ListUserPoolClientsOutput{UserPoolClients: found, NextToken: next}, err
}

package settings

import (
	"cmp"
	"maps"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

func createUserPoolClient(t *txn.Tx, in *api.CreateUserPoolClientInput) (*api.ClientOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if in.GenerateSecret && in.ClientSecret != "" {
		return nil, api.InvalidParameter.New("ClientSecret cannot be specified when GenerateSecret is true.")
	}
	directory.NormalizeClient(&in.ClientSettings)
	if err := p.CheckClient(&in.ClientSettings, in.GenerateSecret || in.ClientSecret != ""); err != nil {
		return nil, err
	}
	id, err := newClientID(t, in.ClientName)
	if err != nil {
		return nil, err
	}
	c := &directory.Client{Pool: p, UserPoolClient: api.UserPoolClient{
		UserPoolID: p.ID, ClientID: id, ClientName: in.ClientName,
		CreationDate: t.Now, LastModifiedDate: t.Now, ClientSettings: in.ClientSettings,
	}}
	if in.GenerateSecret || in.ClientSecret != "" {
		c.ClientSecret = c.AddSecret(in.ClientSecret, t.Now).ClientSecretValue
	}
	t.PutClient(c)
	return c.Describe(), nil
}

func describeUserPoolClient(t *txn.Tx, in *api.ClientRef) (*api.ClientOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	return c.Describe(), t.Charge(txn.ClientReads(c.Pool))
}

// updateUserPoolClient resets every setting that the request leaves out, as Cognito does.
func updateUserPoolClient(t *txn.Tx, in *api.UpdateUserPoolClientInput) (*api.ClientOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	directory.NormalizeClient(&in.ClientSettings)
	if err := c.Pool.CheckClient(&in.ClientSettings, len(c.Secrets) > 0); err != nil {
		return nil, err
	}
	c.ClientName, c.ClientSettings, c.LastModifiedDate = cmp.Or(in.ClientName, c.ClientName), in.ClientSettings, t.Now
	t.PutClient(c)
	return c.Describe(), nil
}

func deleteUserPoolClient(t *txn.Tx, in *api.ClientRef) (api.Empty, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err == nil {
		t.RemoveClient(c)
	}
	return txn.Done, err
}

func listUserPoolClients(t *txn.Tx, in *api.ListUserPoolClientsInput) (*api.ListUserPoolClientsOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	found, next, err := paging.Of(paging.Pager{Listing: "clients " + p.ID, Token: in.NextToken, Limit: in.MaxResults}, maps.Keys(p.Clients),
		func(id string) api.UserPoolClientDescription {
			return api.UserPoolClientDescription{ClientID: id, UserPoolID: p.ID, ClientName: p.Clients[id].ClientName}
		})
	return &api.ListUserPoolClientsOutput{UserPoolClients: found, NextToken: next}, err
}

package settings

import (
	"maps"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

func resourceServer(t *txn.Tx, poolID, identifier string) (*directory.Pool, error) {
	p, err := t.Pool(poolID)
	if err == nil && p.ResourceServers[identifier].Identifier == "" {
		err = api.ResourceNotFound.New("Resource server %s does not exist.", identifier)
	}
	return p, err
}

func createResourceServer(t *txn.Tx, in *api.ResourceServerInput) (*api.ResourceServerOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if _, exists := p.ResourceServers[in.Identifier]; exists {
		return nil, api.InvalidParameter.New("%s already exists in user pool %s.", in.Identifier, p.ID)
	}
	return putResourceServer(t, p, in)
}

func updateResourceServer(t *txn.Tx, in *api.ResourceServerInput) (*api.ResourceServerOutput, error) {
	p, err := resourceServer(t, in.UserPoolID, in.Identifier)
	if err != nil {
		return nil, err
	}
	return putResourceServer(t, p, in)
}

func putResourceServer(t *txn.Tx, p *directory.Pool, in *api.ResourceServerInput) (*api.ResourceServerOutput, error) {
	seen := map[string]bool{}
	for _, scope := range in.Scopes {
		if seen[scope.ScopeName] {
			return nil, api.InvalidParameter.New("The scope %s is given twice.", scope.ScopeName)
		}
		seen[scope.ScopeName] = true
	}
	server := api.ResourceServer(*in)
	p.ResourceServers[in.Identifier] = server
	t.SavePool(p)
	return &api.ResourceServerOutput{ResourceServer: &server}, nil
}

func describeResourceServer(t *txn.Tx, in *api.ResourceServerRef) (*api.ResourceServerOutput, error) {
	p, err := resourceServer(t, in.UserPoolID, in.Identifier)
	if err != nil {
		return nil, err
	}
	return &api.ResourceServerOutput{ResourceServer: new(p.ResourceServers[in.Identifier])}, nil
}

// deleteResourceServer leaves its scopes on the clients, as Cognito does.
func deleteResourceServer(t *txn.Tx, in *api.ResourceServerRef) (api.Empty, error) {
	p, err := resourceServer(t, in.UserPoolID, in.Identifier)
	if err == nil {
		delete(p.ResourceServers, in.Identifier)
		t.SavePool(p)
	}
	return txn.Done, err
}

func listResourceServers(t *txn.Tx, in *api.ListResourceServersInput) (*api.ListResourceServersOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	found, next, err := paging.Of(paging.Pager{Listing: "servers " + p.ID, Token: in.NextToken, Limit: in.MaxResults}, maps.Keys(p.ResourceServers),
		func(identifier string) api.ResourceServer { return p.ResourceServers[identifier] })
	return &api.ListResourceServersOutput{ResourceServers: found, NextToken: next}, err
}

package settings

import (
	"maps"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

func identityProvider(t *txn.Tx, poolID, name string) (*directory.Pool, api.IdentityProvider, error) {
	p, err := t.Pool(poolID)
	if err != nil {
		return nil, api.IdentityProvider{}, err
	}
	provider, ok := p.Providers[name]
	if !ok {
		err = api.ResourceNotFound.New("Identity provider %s for tenantId %s does not exist.", name, p.ID)
	}
	return p, provider, err
}

func createIdentityProvider(t *txn.Tx, in *api.CreateIdentityProviderInput) (*api.IdentityProviderOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if _, exists := p.Providers[in.ProviderName]; exists {
		return nil, api.DuplicateProvider.New("%s already exists for tenant %s.", in.ProviderName, p.ID)
	}
	return putIdentityProvider(t, p, api.IdentityProvider{
		UserPoolID: p.ID, ProviderName: in.ProviderName, ProviderType: in.ProviderType, ProviderDetails: in.ProviderDetails,
		AttributeMapping: in.AttributeMapping, IDPIdentifiers: append([]string{}, in.IDPIdentifiers...), CreationDate: t.Now,
	})
}

// updateIdentityProvider keeps what the request leaves out.
func updateIdentityProvider(t *txn.Tx, in *api.UpdateIdentityProviderInput) (*api.IdentityProviderOutput, error) {
	p, provider, err := identityProvider(t, in.UserPoolID, in.ProviderName)
	if err != nil {
		return nil, err
	}
	if in.ProviderDetails != nil {
		provider.ProviderDetails = in.ProviderDetails
	}
	if in.AttributeMapping != nil {
		provider.AttributeMapping = in.AttributeMapping
	}
	if in.IDPIdentifiers != nil {
		provider.IDPIdentifiers = in.IDPIdentifiers
	}
	return putIdentityProvider(t, p, provider)
}

func putIdentityProvider(t *txn.Tx, p *directory.Pool, provider api.IdentityProvider) (*api.IdentityProviderOutput, error) {
	if err := p.CheckProvider(provider); err != nil {
		return nil, err
	}
	provider.LastModifiedDate = t.Now
	p.Providers[provider.ProviderName] = provider
	t.SavePool(p)
	return &api.IdentityProviderOutput{IdentityProvider: &provider}, nil
}

func describeIdentityProvider(t *txn.Tx, in *api.IdentityProviderRef) (*api.IdentityProviderOutput, error) {
	_, provider, err := identityProvider(t, in.UserPoolID, in.ProviderName)
	return &api.IdentityProviderOutput{IdentityProvider: &provider}, err
}

func getIdentityProviderByIdentifier(t *txn.Tx, in *api.GetIdentityProviderByIdentifierInput) (*api.IdentityProviderOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	provider, ok := p.ProviderFor(in.IDPIdentifier)
	if !ok {
		return nil, api.ResourceNotFound.New("No identity provider has the identifier %s.", in.IDPIdentifier)
	}
	return &api.IdentityProviderOutput{IdentityProvider: &provider}, nil
}

func deleteIdentityProvider(t *txn.Tx, in *api.IdentityProviderRef) (api.Empty, error) {
	p, _, err := identityProvider(t, in.UserPoolID, in.ProviderName)
	if err == nil {
		delete(p.Providers, in.ProviderName)
		t.SavePool(p)
	}
	return txn.Done, err
}

func listIdentityProviders(t *txn.Tx, in *api.ListIdentityProvidersInput) (*api.ListIdentityProvidersOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	found, next, err := paging.Of(paging.Pager{Listing: "providers " + p.ID, Token: in.NextToken, Limit: in.MaxResults}, maps.Keys(p.Providers),
		func(name string) api.ProviderDescription {
			d := p.Providers[name]
			return api.ProviderDescription{ProviderName: name, ProviderType: d.ProviderType, CreationDate: d.CreationDate, LastModifiedDate: d.LastModifiedDate}
		})
	return &api.ListIdentityProvidersOutput{Providers: found, NextToken: next}, err
}

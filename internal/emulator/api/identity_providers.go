package api

// The requests and replies for identity providers.

// CreateIdentityProviderInput is the request of CreateIdentityProvider.
type CreateIdentityProviderInput struct {
	UserPoolID       string            `json:"UserPoolId" shape:"UserPoolId,required"`
	ProviderName     string            `json:"ProviderName" shape:"ProviderNameTypeV2,required"`
	ProviderType     string            `json:"ProviderType" shape:"IdentityProviderType,required"`
	ProviderDetails  map[string]string `json:"ProviderDetails" shape:"ProviderDetails,required"`
	AttributeMapping map[string]string `json:"AttributeMapping" shape:"AttributeMapping"`
	IDPIdentifiers   []string          `json:"IdpIdentifiers" shape:"IdpIdentifiersList"`
}

// UpdateIdentityProviderInput is the request of UpdateIdentityProvider.
type UpdateIdentityProviderInput struct {
	UserPoolID       string            `json:"UserPoolId" shape:"UserPoolId,required"`
	ProviderName     string            `json:"ProviderName" shape:"ProviderName,required"`
	ProviderDetails  map[string]string `json:"ProviderDetails" shape:"ProviderDetails"`
	AttributeMapping map[string]string `json:"AttributeMapping" shape:"AttributeMapping"`
	IDPIdentifiers   []string          `json:"IdpIdentifiers" shape:"IdpIdentifiersList"`
}

// IdentityProviderOutput is a reply that holds one identity provider.
type IdentityProviderOutput struct {
	IdentityProvider *IdentityProvider `json:"IdentityProvider,omitzero"`
}

// IdentityProviderRef names an identity provider.
type IdentityProviderRef struct {
	UserPoolID   string `json:"UserPoolId" shape:"UserPoolId,required"`
	ProviderName string `json:"ProviderName" shape:"ProviderName,required"`
}

// GetIdentityProviderByIdentifierInput is the request of GetIdentityProviderByIdentifier.
type GetIdentityProviderByIdentifierInput struct {
	UserPoolID    string `json:"UserPoolId" shape:"UserPoolId,required"`
	IDPIdentifier string `json:"IdpIdentifier" shape:"IdpIdentifier,required"`
}

// ListIdentityProvidersInput is the request of ListIdentityProviders.
type ListIdentityProvidersInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	MaxResults int    `json:"MaxResults" shape:"ListProvidersLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListIdentityProvidersOutput is the reply to ListIdentityProviders.
type ListIdentityProvidersOutput struct {
	Providers []ProviderDescription `json:"Providers,omitzero"`
	NextToken string                `json:"NextToken,omitzero"`
}

// IdentityProvider is the API's IdentityProviderType.
type IdentityProvider struct {
	UserPoolID       string            `json:"UserPoolId,omitzero" shape:"UserPoolId"`
	ProviderName     string            `json:"ProviderName,omitzero" shape:"ProviderName"`
	ProviderType     string            `json:"ProviderType,omitzero" shape:"IdentityProviderType"`
	ProviderDetails  map[string]string `json:"ProviderDetails,omitzero" shape:"ProviderDetails"`
	AttributeMapping map[string]string `json:"AttributeMapping,omitzero" shape:"AttributeMapping"`
	IDPIdentifiers   []string          `json:"IdpIdentifiers,omitzero" shape:"IdpIdentifiersList"`
	LastModifiedDate Time              `json:"LastModifiedDate,omitzero"`
	CreationDate     Time              `json:"CreationDate,omitzero"`
}

// ProviderDescription is the API's ProviderDescription.
type ProviderDescription struct {
	ProviderName     string `json:"ProviderName,omitzero"`
	ProviderType     string `json:"ProviderType,omitzero"`
	LastModifiedDate Time   `json:"LastModifiedDate,omitzero"`
	CreationDate     Time   `json:"CreationDate,omitzero"`
}

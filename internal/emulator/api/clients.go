package api

// The requests and replies for app clients and their secrets.

// ClientSettings holds what UpdateUserPoolClient replaces.
type ClientSettings struct {
	RefreshTokenValidity                     int                     `json:"RefreshTokenValidity,omitzero" shape:"RefreshTokenValidity"`
	AccessTokenValidity                      int                     `json:"AccessTokenValidity,omitzero" shape:"AccessTokenValidity"`
	IDTokenValidity                          int                     `json:"IdTokenValidity,omitzero" shape:"IdTokenValidity"`
	TokenValidityUnits                       *TokenValidityUnits     `json:"TokenValidityUnits,omitzero"`
	ReadAttributes                           []string                `json:"ReadAttributes,omitzero" shape:"ClientPermissionList"`
	WriteAttributes                          []string                `json:"WriteAttributes,omitzero" shape:"ClientPermissionList"`
	ExplicitAuthFlows                        []string                `json:"ExplicitAuthFlows,omitzero" shape:"ExplicitAuthFlowsList"`
	SupportedIdentityProviders               []string                `json:"SupportedIdentityProviders,omitzero" shape:"SupportedIdentityProvidersList"`
	CallbackURLs                             []string                `json:"CallbackURLs,omitzero" shape:"CallbackURLsList"`
	LogoutURLs                               []string                `json:"LogoutURLs,omitzero" shape:"LogoutURLsList"`
	DefaultRedirectURI                       string                  `json:"DefaultRedirectURI,omitzero" shape:"RedirectUrl"`
	AllowedOAuthFlows                        []string                `json:"AllowedOAuthFlows,omitzero" shape:"OAuthFlows"`
	AllowedOAuthScopes                       []string                `json:"AllowedOAuthScopes,omitzero" shape:"ScopeList"`
	AllowedOAuthFlowsUserPoolClient          bool                    `json:"AllowedOAuthFlowsUserPoolClient"`
	AnalyticsConfiguration                   *AnalyticsConfiguration `json:"AnalyticsConfiguration,omitzero"`
	PreventUserExistenceErrors               string                  `json:"PreventUserExistenceErrors,omitzero" shape:"PreventUserExistenceErrorTypes"`
	EnableTokenRevocation                    *bool                   `json:"EnableTokenRevocation,omitzero"`
	EnablePropagateAdditionalUserContextData bool                    `json:"EnablePropagateAdditionalUserContextData"`
	AuthSessionValidity                      int                     `json:"AuthSessionValidity,omitzero" shape:"AuthSessionValidity"`
	RefreshTokenRotation                     *RefreshTokenRotation   `json:"RefreshTokenRotation,omitzero"`
}

// CreateUserPoolClientInput is the request of CreateUserPoolClient.
type CreateUserPoolClientInput struct {
	UserPoolID     string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientName     string `json:"ClientName" shape:"ClientName,required"`
	GenerateSecret bool   `json:"GenerateSecret"`
	ClientSecret   string `json:"ClientSecret" shape:"ClientSecret"`
	ClientSettings
}

// ClientOutput is a reply that holds one app client.
type ClientOutput struct {
	UserPoolClient *UserPoolClient `json:"UserPoolClient,omitzero"`
}

// UpdateUserPoolClientInput is the request of UpdateUserPoolClient.
type UpdateUserPoolClientInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID   string `json:"ClientId" shape:"ClientId,required"`
	ClientName string `json:"ClientName" shape:"ClientName"`
	ClientSettings
}

// ClientRef names an app client.
type ClientRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID   string `json:"ClientId" shape:"ClientId,required"`
}

// ListUserPoolClientsInput is the request of ListUserPoolClients.
type ListUserPoolClientsInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	MaxResults int    `json:"MaxResults" shape:"ClientQueryLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListUserPoolClientsOutput is the reply to ListUserPoolClients.
type ListUserPoolClientsOutput struct {
	UserPoolClients []UserPoolClientDescription `json:"UserPoolClients,omitzero"`
	NextToken       string                      `json:"NextToken,omitzero"`
}

// AddUserPoolClientSecretInput is the request of AddUserPoolClientSecret.
type AddUserPoolClientSecretInput struct {
	UserPoolID   string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID     string `json:"ClientId" shape:"ClientId,required"`
	ClientSecret string `json:"ClientSecret" shape:"ClientSecret"`
}

// AddUserPoolClientSecretOutput is the reply to AddUserPoolClientSecret.
type AddUserPoolClientSecretOutput struct {
	ClientSecretDescriptor *ClientSecretDescriptor `json:"ClientSecretDescriptor,omitzero"`
}

// DeleteUserPoolClientSecretInput is the request of DeleteUserPoolClientSecret.
type DeleteUserPoolClientSecretInput struct {
	UserPoolID     string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID       string `json:"ClientId" shape:"ClientId,required"`
	ClientSecretID string `json:"ClientSecretId" shape:"ClientSecretId,required"`
}

// ListUserPoolClientSecretsInput is the request of ListUserPoolClientSecrets.
type ListUserPoolClientSecretsInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID   string `json:"ClientId" shape:"ClientId,required"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListUserPoolClientSecretsOutput is the reply to ListUserPoolClientSecrets.
type ListUserPoolClientSecretsOutput struct {
	ClientSecrets []ClientSecretDescriptor `json:"ClientSecrets,omitzero"`
	NextToken     string                   `json:"NextToken,omitzero"`
}

// TokenValidityUnits is the API's TokenValidityUnitsType.
type TokenValidityUnits struct {
	AccessToken  string `json:"AccessToken,omitzero" shape:"TimeUnits"`
	IDToken      string `json:"IdToken,omitzero" shape:"TimeUnits"`
	RefreshToken string `json:"RefreshToken,omitzero" shape:"TimeUnits"`
}

// AnalyticsConfiguration is the API's AnalyticsConfigurationType.
type AnalyticsConfiguration struct {
	ApplicationID  string `json:"ApplicationId,omitzero" shape:"HexString"`
	ApplicationARN string `json:"ApplicationArn,omitzero" shape:"Arn"`
	RoleARN        string `json:"RoleArn,omitzero" shape:"Arn"`
	ExternalID     string `json:"ExternalId,omitzero" shape:"String"`
	UserDataShared bool   `json:"UserDataShared"`
}

// RefreshTokenRotation is the API's RefreshTokenRotationType.
type RefreshTokenRotation struct {
	Feature                 string `json:"Feature,omitzero" shape:"Feature,required"`
	RetryGracePeriodSeconds int    `json:"RetryGracePeriodSeconds,omitzero" shape:"RetryGracePeriodSeconds"`
}

// UserPoolClient is the API's UserPoolClientType.
type UserPoolClient struct {
	UserPoolID       string `json:"UserPoolId,omitzero" shape:"UserPoolId"`
	ClientName       string `json:"ClientName,omitzero" shape:"ClientName"`
	ClientID         string `json:"ClientId,omitzero" shape:"ClientId"`
	ClientSecret     string `json:"ClientSecret,omitzero" shape:"ClientSecret"`
	LastModifiedDate Time   `json:"LastModifiedDate,omitzero"`
	CreationDate     Time   `json:"CreationDate,omitzero"`
	ClientSettings
}

// UserPoolClientDescription is the API's UserPoolClientDescription.
type UserPoolClientDescription struct {
	ClientID   string `json:"ClientId,omitzero"`
	UserPoolID string `json:"UserPoolId,omitzero"`
	ClientName string `json:"ClientName,omitzero"`
}

// ClientSecretDescriptor is the API's ClientSecretDescriptorType.
type ClientSecretDescriptor struct {
	ClientSecretID         string `json:"ClientSecretId,omitzero"`
	ClientSecretValue      string `json:"ClientSecretValue,omitzero"`
	ClientSecretCreateDate Time   `json:"ClientSecretCreateDate,omitzero"`
}

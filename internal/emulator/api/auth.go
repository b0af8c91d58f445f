package api

// The requests and replies for sign-in and tokens.

// InitiateAuthInput is the request of InitiateAuth.
type InitiateAuthInput struct {
	AuthFlow          string             `json:"AuthFlow" shape:"AuthFlow,required"`
	AuthParameters    map[string]string  `json:"AuthParameters" shape:"AuthParameters"`
	ClientMetadata    map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
	ClientID          string             `json:"ClientId" shape:"ClientId,required"`
	AnalyticsMetadata *AnalyticsMetadata `json:"AnalyticsMetadata"`
	UserContextData   *UserContextData   `json:"UserContextData"`
	Session           string             `json:"Session" shape:"Session"`
}

// AuthOutput is the reply to a step of a sign-in: a challenge, or tokens.
type AuthOutput struct {
	ChallengeName        string                `json:"ChallengeName,omitzero"`
	Session              string                `json:"Session,omitzero"`
	ChallengeParameters  map[string]string     `json:"ChallengeParameters,omitzero"`
	AuthenticationResult *AuthenticationResult `json:"AuthenticationResult,omitzero"`
	AvailableChallenges  []string              `json:"AvailableChallenges,omitzero"`
}

// AdminInitiateAuthInput is the request of AdminInitiateAuth.
type AdminInitiateAuthInput struct {
	UserPoolID        string             `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID          string             `json:"ClientId" shape:"ClientId,required"`
	AuthFlow          string             `json:"AuthFlow" shape:"AuthFlow,required"`
	AuthParameters    map[string]string  `json:"AuthParameters" shape:"AuthParameters"`
	ClientMetadata    map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
	AnalyticsMetadata *AnalyticsMetadata `json:"AnalyticsMetadata"`
	ContextData       *ContextData       `json:"ContextData"`
	Session           string             `json:"Session" shape:"Session"`
}

// RespondToAuthChallengeInput is the request of RespondToAuthChallenge.
type RespondToAuthChallengeInput struct {
	ClientID           string             `json:"ClientId" shape:"ClientId,required"`
	ChallengeName      string             `json:"ChallengeName" shape:"ChallengeName,required"`
	Session            string             `json:"Session" shape:"Session"`
	ChallengeResponses map[string]string  `json:"ChallengeResponses" shape:"ChallengeResponses"`
	AnalyticsMetadata  *AnalyticsMetadata `json:"AnalyticsMetadata"`
	UserContextData    *UserContextData   `json:"UserContextData"`
	ClientMetadata     map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
}

// AdminRespondToAuthChallengeInput is the request of AdminRespondToAuthChallenge.
type AdminRespondToAuthChallengeInput struct {
	UserPoolID         string             `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID           string             `json:"ClientId" shape:"ClientId,required"`
	ChallengeName      string             `json:"ChallengeName" shape:"ChallengeName,required"`
	ChallengeResponses map[string]string  `json:"ChallengeResponses" shape:"ChallengeResponses"`
	Session            string             `json:"Session" shape:"Session"`
	AnalyticsMetadata  *AnalyticsMetadata `json:"AnalyticsMetadata"`
	ContextData        *ContextData       `json:"ContextData"`
	ClientMetadata     map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
}

// RevokeTokenInput is the request of RevokeToken.
type RevokeTokenInput struct {
	Token        string `json:"Token" shape:"TokenModel,required"`
	ClientID     string `json:"ClientId" shape:"ClientId,required"`
	ClientSecret string `json:"ClientSecret" shape:"ClientSecret"`
}

// GetTokensFromRefreshTokenInput is the request of GetTokensFromRefreshToken.
type GetTokensFromRefreshTokenInput struct {
	RefreshToken   string            `json:"RefreshToken" shape:"TokenModel,required"`
	ClientID       string            `json:"ClientId" shape:"ClientId,required"`
	ClientSecret   string            `json:"ClientSecret" shape:"ClientSecret"`
	DeviceKey      string            `json:"DeviceKey" shape:"DeviceKey"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// GetClientTokenInput is the request of GetClientToken.
type GetClientTokenInput struct {
	ClientID       string            `json:"ClientId" shape:"ClientId,required"`
	Secret         string            `json:"Secret" shape:"ClientSecret,required"`
	Scopes         []string          `json:"Scopes" shape:"ScopeList"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// GetClientTokenOutput is the reply to GetClientToken.
type GetClientTokenOutput struct {
	ClientAuthenticationResult *AuthenticationResult `json:"ClientAuthenticationResult"`
}

// AuthenticationResult is the API's AuthenticationResultType.
type AuthenticationResult struct {
	AccessToken       string             `json:"AccessToken,omitzero"`
	ExpiresIn         int                `json:"ExpiresIn,omitzero"`
	TokenType         string             `json:"TokenType,omitzero"`
	RefreshToken      string             `json:"RefreshToken,omitzero"`
	IDToken           string             `json:"IdToken,omitzero"`
	NewDeviceMetadata *NewDeviceMetadata `json:"NewDeviceMetadata,omitzero"`
}

// ContextData is the API's ContextDataType.
type ContextData struct {
	IPAddress   string       `json:"IpAddress,omitzero" shape:"String,required"`
	ServerName  string       `json:"ServerName,omitzero" shape:"String,required"`
	ServerPath  string       `json:"ServerPath,omitzero" shape:"String,required"`
	HTTPHeaders []HTTPHeader `json:"HttpHeaders,omitzero" shape:",required"`
	EncodedData string       `json:"EncodedData,omitzero" shape:"String"`
}

// HTTPHeader is the API's HttpHeader.
type HTTPHeader struct {
	HeaderName  string `json:"headerName,omitzero" shape:"String"`
	HeaderValue string `json:"headerValue,omitzero" shape:"String"`
}

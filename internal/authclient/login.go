package authclient

import (
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/secrethash"
)

// A Login is what it takes to act as a user.
type Login struct {
	// PoolID may be empty in self-service.
	PoolID, ClientID   string
	Username, Password string
	// For a client with a secret, one of these is set. SecretHash is good for
	// Username only.
	ClientSecret, SecretHash string
	// TOTPSecret is that of the user's authenticator, if one is known.
	TOTPSecret string
}

// HashFor returns the secret hash for a name, or nil if the client has no secret.
func (l Login) HashFor(name string) *string {
	if l.ClientSecret != "" {
		return new(secrethash.Compute(name, l.ClientID, l.ClientSecret))
	}
	return cognito.Optional(l.SecretHash)
}

// SignInName chooses between the declared username and the one that Cognito stores, which may be empty.
// It prefers the stored name, which outlives a change of email, unless the secret hash is tied to the declared one.
func (l Login) SignInName(stored string) string {
	if stored == "" || l.SecretHash != "" {
		return l.Username
	}
	return stored
}

// Recipient tells a code source whose code to look for.
func (l Login) Recipient(username, destination string) codesource.Recipient {
	return codesource.Recipient{Username: username, Destination: destination, PoolID: l.PoolID, ClientID: l.ClientID}
}

// Metadata is passed to the calls that take it, and has no lasting effect.
type Metadata struct {
	ClientMetadata         map[string]string
	AnalyticsEndpointID    string
	EncodedData, IPAddress string
}

// Analytics returns the AnalyticsMetadata of a request.
func (m Metadata) Analytics() *types.AnalyticsMetadataType {
	if m.AnalyticsEndpointID == "" {
		return nil
	}
	return &types.AnalyticsMetadataType{AnalyticsEndpointId: &m.AnalyticsEndpointID}
}

// UserContext returns the UserContextData of a request.
func (m Metadata) UserContext() *types.UserContextDataType {
	if m.EncodedData == "" && m.IPAddress == "" {
		return nil
	}
	return &types.UserContextDataType{EncodedData: cognito.Optional(m.EncodedData), IpAddress: cognito.Optional(m.IPAddress)}
}

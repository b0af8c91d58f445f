// Package authclient signs in as a user. It picks a flow that the app client
// allows, answers the challenges, and registers authenticators.
package authclient

import (
	"cmp"
	"sync"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// An Endpoint is what the sign-ins of one provider block share. It is safe for concurrent use.
type Endpoint struct {
	client *cognito.Client
	codes  codesource.Finder
	// lastFlows holds the flow that last worked on each app client. It only orders the tries.
	lastFlows sync.Map
}

// NewEndpoint returns an Endpoint that gets the codes of a sign-in from codes.
func NewEndpoint(client *cognito.Client, codes codesource.Finder) *Endpoint {
	return &Endpoint{client: client, codes: codes}
}

// A Client signs in as one user. It is for one goroutine.
type Client struct {
	// Login is the caller's, so that the caller sees each new TOTP secret.
	*Login
	Metadata
	// MFA is the second factor that the user is expected to have, if that is known.
	MFA profile.Factor
	// Contacts holds the email and phone number that the user's codes go to. It may hold other attributes too.
	Contacts map[string]string
	// AdminFlow allows ADMIN_USER_PASSWORD_AUTH, which needs AWS credentials.
	AdminFlow bool
	// OnSecret, unless nil, is told of each TOTP secret that the user may have, and of "" when they have none.
	OnSecret func(secret string)

	*Endpoint
	api *cip.Client
	// refreshTokens holds one token for each sign-in that SignOut has yet to end.
	refreshTokens []string
	// spentStep is the latest time step whose TOTP code the client has used.
	spentStep time.Time
}

// NewClient returns a Client for a user.
func (e *Endpoint) NewClient(login *Login) (*Client, error) {
	api, err := e.client.API(login.PoolID)
	return &Client{Login: login, Endpoint: e, api: api}, err
}

// Destination returns the user's email or phone number, or "" if that is not known.
func (c *Client) Destination(contact string) string {
	if profile.ContactKind(c.Username) == contact {
		return cmp.Or(c.Contacts[contact], c.Username)
	}
	return c.Contacts[contact]
}

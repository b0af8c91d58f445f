package tokens

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

var errInvalidAccessToken = api.NotAuthorized.New("Invalid Access Token")

// ErrScope refuses a good access token that is not meant for the call.
var ErrScope = api.NotAuthorized.New("Access Token does not have required scopes")

type accessClaims struct {
	jwt.RegisteredClaims
	ClientID string `json:"client_id"`
	Username string `json:"username"`
	Origin   string `json:"origin_jti"`
	Scope    string `json:"scope"`
	Device   string `json:"device_key"`
}

// poolID ignores the issuer's host, so that tokens outlive a change of port.
func (c *accessClaims) poolID() string { return path.Base(c.Issuer) }

// An Access is what a good access token stands for.
type Access struct {
	Client *directory.Client
	User   *directory.User
	Scopes []string
	Device string
}

// Bearer returns the client and user of an access token that may act on its user.
func Bearer(t *txn.Tx, token string) (*directory.Client, *directory.User, error) {
	access, err := Verify(t, token, directory.SelfServiceScope)
	return access.Client, access.User, err
}

// Verify checks an access token, which must have the scope. An ID token fails
// here because another key signs it.
func Verify(t *txn.Tx, token, scope string) (Access, error) {
	var claims accessClaims
	_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) {
		if keys := t.ExistingKeys(claims.poolID()); keys != nil {
			return &keys.Access.PublicKey, nil
		}
		return nil, errInvalidAccessToken
	}, jwt.WithValidMethods([]string{"RS256"}), jwt.WithStrictDecoding(), jwt.WithExpirationRequired(), jwt.WithTimeFunc(t.Now.Time))
	switch {
	case errors.Is(err, jwt.ErrTokenExpired):
		return Access{}, api.NotAuthorized.New("Access Token has expired")
	case err != nil && strings.Contains(claims.poolID(), "_") && t.FindPool(claims.poolID()) == nil:
		return Access{}, txn.ErrNoPool(claims.poolID())
	case err != nil:
		return Access{}, errInvalidAccessToken
	case !slices.Contains(strings.Fields(claims.Scope), scope):
		return Access{}, ErrScope
	}
	t.About(claims.Username)
	c, err := t.PoolClient(claims.poolID(), claims.ClientID)
	if err != nil {
		return Access{}, err
	}
	u := c.Pool.WithSub(claims.Subject)
	switch {
	case u == nil:
		return Access{}, api.ErrUserNotFound
	case hasRevoked(u, claims.Origin):
		return Access{}, api.NotAuthorized.New("Access Token has been revoked")
	}
	return Access{Client: c, User: u, Device: claims.Device, Scopes: strings.Fields(claims.Scope)}, t.ChargeUser(u)
}

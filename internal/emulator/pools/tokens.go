package pools

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// selfServiceScope lets an access token act on its own user.
const selfServiceScope = "aws.cognito.signin.user.admin"

var errInvalidAccessToken = api.NotAuthorized.New("Invalid Access Token")

// signIn starts a new family of tokens.
func (t *tx) signIn(c *directory.Client, u *directory.User, metadata map[string]string, source string) (*api.AuthOutput, error) {
	g := grant{
		ClientID: c.ClientID, Sub: u.Sub, Origin: newOrigin(u),
		AuthTime: t.now, Expires: t.now.Add(c.Lifetimes().Refresh),
	}
	return t.issueTokens(c, u, g, true, metadata, source)
}

// issueTokens signs an ID and an access token, and seals a refresh token if asked.
func (t *tx) issueTokens(c *directory.Client, u *directory.User, g grant, withRefresh bool, metadata map[string]string, source string) (*api.AuthOutput, error) {
	keys, err := t.keyring(u.Pool)
	if err != nil {
		return nil, err
	}
	overrides, err := t.preTokenGeneration(u, origin{c.ClientID, metadata}, source)
	if err != nil {
		return nil, err
	}
	idClaims, accessClaims := t.claims(c, u, g, overrides)
	result := &api.AuthenticationResult{TokenType: "Bearer", ExpiresIn: int(c.Lifetimes().Access.Seconds())}
	t.unlocked(func() {
		var idErr, accessErr error
		result.IDToken, idErr = keys.ID.sign(idClaims)
		result.AccessToken, accessErr = keys.Access.sign(accessClaims)
		err = cmp.Or(idErr, accessErr)
	})
	if err == nil && withRefresh {
		result.RefreshToken, err = keys.seal(g)
	}
	return &api.AuthOutput{AuthenticationResult: result, ChallengeParameters: map[string]string{}}, err
}

func (k signingKey) sign(claims jwt.Claims) (string, error) {
	token := jwt.NewWithClaims(jwt.SigningMethodRS256, claims)
	token.Header["kid"] = k.id()
	delete(token.Header, "typ") // Cognito's tokens have none
	return token.SignedString(k.PrivateKey)
}

type accessClaims struct {
	jwt.RegisteredClaims
	ClientID string `json:"client_id"`
	Origin   string `json:"origin_jti"`
	Scope    string `json:"scope"`
}

// poolID ignores the issuer's host, so that tokens outlive a change of port.
func (c *accessClaims) poolID() string { return path.Base(c.Issuer) }

// bearer returns the client and user of a good access token. An ID token
// fails here because another key signs it.
func (t *tx) bearer(token string) (*directory.Client, *directory.User, error) {
	var claims accessClaims
	_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) {
		if keys := t.existingKeys(claims.poolID()); keys != nil {
			return &keys.Access.PublicKey, nil
		}
		return nil, errInvalidAccessToken
	}, jwt.WithValidMethods([]string{"RS256"}), jwt.WithStrictDecoding(), jwt.WithExpirationRequired(), jwt.WithTimeFunc(t.now.Time))
	switch {
	case errors.Is(err, jwt.ErrTokenExpired):
		return nil, nil, api.NotAuthorized.New("Access Token has expired")
	case err != nil:
		return nil, nil, errInvalidAccessToken
	case !slices.Contains(strings.Fields(claims.Scope), selfServiceScope):
		return nil, nil, api.NotAuthorized.New("Access Token does not have required scopes")
	}
	c, err := t.poolClient(claims.poolID(), claims.ClientID)
	if err != nil {
		return nil, nil, err
	}
	u := c.Pool.WithSub(claims.Subject)
	switch {
	case u == nil:
		return nil, nil, api.ErrUserNotFound
	case hasRevoked(u, claims.Origin):
		return nil, nil, api.NotAuthorized.New("Access Token has been revoked")
	}
	return c, u, t.chargeUser(u)
}

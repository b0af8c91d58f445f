package tokens

import (
	"cmp"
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

// Issue starts a new family of tokens.
func Issue(t *txn.Tx, c *directory.Client, u *directory.User, metadata map[string]string, source string) (*api.AuthOutput, error) {
	g := grant{
		ClientID: c.ClientID, Sub: u.Sub, Origin: newOrigin(u),
		AuthTime: t.Now, Expires: t.Now.Add(c.Lifetimes().Refresh),
	}
	return issueTokens(t, c, u, g, true, metadata, source)
}

// issueTokens signs an ID and an access token, and seals a refresh token if asked.
func issueTokens(t *txn.Tx, c *directory.Client, u *directory.User, g grant, withRefresh bool, metadata map[string]string, source string) (*api.AuthOutput, error) {
	keys, err := t.Keys(u.Pool)
	if err != nil {
		return nil, err
	}
	overrides, err := preTokenGeneration(t, u, txn.Origin{ClientID: c.ClientID, Metadata: metadata}, source)
	if err != nil {
		return nil, err
	}
	idClaims, accessClaims := claims(t, c, u, g, overrides)
	result := &api.AuthenticationResult{TokenType: "Bearer", ExpiresIn: int(c.Lifetimes().Access.Seconds())}
	t.Unlocked(func() {
		var idErr, accessErr error
		result.IDToken, idErr = sign(keys.ID, idClaims)
		result.AccessToken, accessErr = sign(keys.Access, accessClaims)
		err = cmp.Or(idErr, accessErr)
	})
	if err == nil && withRefresh {
		result.RefreshToken, err = seal(keys, g)
	}
	return &api.AuthOutput{AuthenticationResult: result, ChallengeParameters: map[string]string{}}, err
}

func sign(k txn.SigningKey, claims jwt.Claims) (string, error) {
	token := jwt.NewWithClaims(jwt.SigningMethodRS256, claims)
	token.Header["kid"] = k.KeyID()
	delete(token.Header, "typ") // Cognito's tokens have none
	return token.SignedString(k.PrivateKey)
}

type accessClaims struct {
	jwt.RegisteredClaims
	ClientID string `json:"client_id"`
	Username string `json:"username"`
	Origin   string `json:"origin_jti"`
	Scope    string `json:"scope"`
}

// poolID ignores the issuer's host, so that tokens outlive a change of port.
func (c *accessClaims) poolID() string { return path.Base(c.Issuer) }

// Bearer returns the client and user of a good access token. An ID token
// fails here because another key signs it.
func Bearer(t *txn.Tx, token string) (*directory.Client, *directory.User, error) {
	var claims accessClaims
	_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) {
		if keys := t.ExistingKeys(claims.poolID()); keys != nil {
			return &keys.Access.PublicKey, nil
		}
		return nil, errInvalidAccessToken
	}, jwt.WithValidMethods([]string{"RS256"}), jwt.WithStrictDecoding(), jwt.WithExpirationRequired(), jwt.WithTimeFunc(t.Now.Time))
	switch {
	case errors.Is(err, jwt.ErrTokenExpired):
		return nil, nil, api.NotAuthorized.New("Access Token has expired")
	case err != nil && strings.Contains(claims.poolID(), "_") && t.FindPool(claims.poolID()) == nil:
		return nil, nil, txn.ErrNoPool(claims.poolID())
	case err != nil:
		return nil, nil, errInvalidAccessToken
	case !slices.Contains(strings.Fields(claims.Scope), directory.SelfServiceScope):
		return nil, nil, api.NotAuthorized.New("Access Token does not have required scopes")
	}
	t.About(claims.Username)
	c, err := t.PoolClient(claims.poolID(), claims.ClientID)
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
	return c, u, t.ChargeUser(u)
}

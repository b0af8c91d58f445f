package tokens

import (
	"crypto/sha256"
	"encoding/base64"
	"slices"

	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Terms are what a sign-in fixes for all the tokens that descend from it.
type Terms struct {
	// Device is the key of the device that signed in, where the pool tracks them.
	Device string `json:"device,omitzero"`
	// Scopes is nil after a sign-in by the API.
	Scopes []string `json:"scopes,omitzero"`
	// Resource is the access token's audience, if it has one.
	Resource string `json:"resource,omitzero"`
}

// scopesIn returns the access token's.
func (terms Terms) scopesIn(p *directory.Pool) []string {
	if terms.Scopes == nil {
		return []string{directory.SelfServiceScope}
	}
	return p.Existing(terms.Scopes)
}

// Issue starts a new family of tokens.
func Issue(t *txn.Tx, c *directory.Client, u *directory.User, terms Terms, metadata map[string]string, source string) (*api.AuthOutput, error) {
	g := grant{
		ClientID: c.ClientID, Sub: u.Sub, Origin: newOrigin(u), Terms: terms,
		AuthTime: t.Now, Expires: t.Now.Add(c.Lifetimes().Refresh),
	}
	return issueTokens(t, c, u, g, true, metadata, source)
}

// Authorize starts a family of tokens for a login through the hosted pages.
func Authorize(t *txn.Tx, c *directory.Client, consent txn.Consent, withRefresh bool) (*api.AuthenticationResult, error) {
	u := consent.User
	g := grant{
		ClientID: c.ClientID, Sub: u.Sub, Origin: newOrigin(u), Terms: Terms{Scopes: append([]string{}, consent.Scopes...), Resource: consent.Resource},
		AuthTime: consent.At, Expires: t.Now.Add(c.Lifetimes().Refresh), nonce: consent.Nonce,
	}
	out, err := issueTokens(t, c, u, g, withRefresh, nil, "HostedAuth")
	if err != nil {
		return nil, err
	}
	return out.AuthenticationResult, nil
}

// issueTokens signs an access token and, if its scopes allow, an ID token, and seals a refresh token if asked.
func issueTokens(t *txn.Tx, c *directory.Client, u *directory.User, g grant, withRefresh bool, metadata map[string]string, source string) (*api.AuthOutput, error) {
	keys, err := t.Keys(u.Pool)
	if err != nil {
		return nil, err
	}
	overrides, err := preTokenGeneration(t, u, txn.Origin{ClientID: c.ClientID, Metadata: metadata}, source, g.scopesIn(u.Pool))
	if err != nil {
		return nil, err
	}
	idClaims, accessClaims := claims(t, c, u, g, overrides)
	result := &api.AuthenticationResult{TokenType: "Bearer", ExpiresIn: int(c.Lifetimes().Access.Seconds())}
	t.Unlocked(func() {
		result.AccessToken, err = sign(keys.Access, accessClaims)
		if g.Scopes != nil {
			sum := sha256.Sum256([]byte(result.AccessToken))
			idClaims["at_hash"] = base64.RawURLEncoding.EncodeToString(sum[:len(sum)/2])
		}
		if err == nil && (g.Scopes == nil || slices.Contains(g.Scopes, directory.OpenIDScope)) {
			result.IDToken, err = sign(keys.ID, idClaims)
		}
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

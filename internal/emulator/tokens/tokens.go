package tokens

import (
	"cmp"

	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Terms are what a sign-in fixes for all the tokens that descend from it.
type Terms struct {
	// Device is the key of the device that signed in, where the pool tracks them.
	Device string `json:"device,omitzero"`
}

// Issue starts a new family of tokens.
func Issue(t *txn.Tx, c *directory.Client, u *directory.User, terms Terms, metadata map[string]string, source string) (*api.AuthOutput, error) {
	g := grant{
		ClientID: c.ClientID, Sub: u.Sub, Origin: newOrigin(u), Terms: terms,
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

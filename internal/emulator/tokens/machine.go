package tokens

import (
	"slices"

	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The refusals of a machine's scopes.
var (
	ErrUnknownScope = api.InvalidParameter.New("A requested scope does not exist.")
	ErrForeignScope = api.NotAuthorized.New("A requested scope is not allowed for this client.")
)

// ForMachine gives a client an access token of its own. With no scopes, it has all the client's.
func ForMachine(t *txn.Tx, c *directory.Client, granted []string, metadata map[string]string) (*api.AuthenticationResult, error) {
	switch {
	case len(granted) == 0:
		granted = c.Scopes()
	case len(c.Pool.Existing(granted)) < len(granted):
		return nil, ErrUnknownScope
	case slices.ContainsFunc(granted, func(scope string) bool { return !slices.Contains(c.AllowedOAuthScopes, scope) }):
		return nil, ErrForeignScope
	}
	keys, err := t.Keys(c.Pool)
	if err != nil {
		return nil, err
	}
	var overrides trigger.TokenOverrides
	if _, version := tokenFunction(c.Pool); version == "3" {
		nobody := &directory.User{Pool: c.Pool, Name: "ClientCredentials"}
		if overrides, err = preTokenGeneration(t, nobody, txn.Origin{ClientID: c.ClientID, Metadata: metadata}, "ClientCredentials", granted); err != nil {
			return nil, err
		}
	}
	now, life := t.Now.Time(), c.Lifetimes().Access
	claims := jwt.MapClaims{
		"sub": c.ClientID, "client_id": c.ClientID, "token_use": "access", "scope": scopes(granted, overrides.Access), "iss": t.Caller.Issuer() + "/" + c.Pool.ID,
		"auth_time": now.Unix(), "iat": now.Unix(), "exp": now.Add(life).Unix(), "jti": uuid.NewString(), "version": 2,
	}
	override(claims, overrides.Access)
	result := &api.AuthenticationResult{TokenType: "Bearer", ExpiresIn: int(life.Seconds())}
	t.Unlocked(func() { result.AccessToken, err = sign(keys.Access, claims) })
	return result, err
}

func getClientToken(t *txn.Tx, in *api.GetClientTokenInput) (*api.GetClientTokenOutput, error) {
	c, err := t.Client(in.ClientID)
	switch {
	case err != nil:
		return nil, err
	case !c.AcceptsSecret(in.Secret):
		return nil, api.NotAuthorized.New("Unable to verify secret for client %s", c.ClientID)
	case !slices.Contains(c.ExplicitAuthFlows, directory.MachineAuthFlow):
		return nil, api.InvalidParameter.New("CLIENT_TOKEN_AUTH flow not enabled for this client")
	}
	result, err := ForMachine(t, c, in.Scopes, in.ClientMetadata)
	return &api.GetClientTokenOutput{ClientAuthenticationResult: result}, err
}

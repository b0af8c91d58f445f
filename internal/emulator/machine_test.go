package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestGetClientToken(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{})
	p.OK(addServer(p, "api", "read", "write"))
	flows := []types.ExplicitAuthFlowsType{"ALLOW_CLIENT_TOKEN_AUTH"}
	p.Refuses("InvalidParameter", "")(p.API.CreateUserPoolClient(ctx, &cip.CreateUserPoolClientInput{UserPoolId: &p.ID, ClientName: new("open"), ExplicitAuthFlows: flows}))
	p = p.NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true, ExplicitAuthFlows: flows, AllowedOAuthScopes: []string{"api/read"}})
	get := func(secret string, scopes ...string) (*cip.GetClientTokenOutput, error) {
		return p.API.GetClientToken(ctx, &cip.GetClientTokenInput{ClientId: &p.ClientID, Secret: &secret, Scopes: scopes})
	}
	p.Refuses("NotAuthorized", "")(get(p.Secret[1:]))
	p.Refuses("NotAuthorized", "")(get(p.Secret, "api/write"))
	token := Must(get(p.Secret))(t).ClientAuthenticationResult.AccessToken
	claims, _ := verified(p, token)
	Equal(t, []any{claims["sub"], claims["scope"], claims["username"]}, []any{p.ClientID, "api/read", nil})
	p.Refuses("NotAuthorized", "Access Token does not have required scopes")(getUser(p, token))
}

package emulator_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func addServer(p *Pool, identifier string, scopes ...string) (*cip.CreateResourceServerOutput, error) {
	in := &cip.CreateResourceServerInput{UserPoolId: &p.ID, Identifier: &identifier, Name: new("API")}
	for _, scope := range scopes {
		in.Scopes = append(in.Scopes, types.ResourceServerScopeType{ScopeName: &scope, ScopeDescription: &scope})
	}
	return p.API.CreateResourceServer(ctx, in)
}

func addGoogle(p *Pool, change func(*cip.CreateIdentityProviderInput)) (*cip.CreateIdentityProviderOutput, error) {
	in := &cip.CreateIdentityProviderInput{
		UserPoolId: &p.ID, ProviderName: new("Google"), ProviderType: "Google", IdpIdentifiers: []string{"example.com"},
		ProviderDetails: map[string]string{"client_id": "id", "client_secret": "secret", "authorize_scopes": "email"}, AttributeMapping: map[string]string{"email": "email"},
	}
	if change != nil {
		change(in)
	}
	return p.API.CreateIdentityProvider(ctx, in)
}

func TestResourceServers(t *testing.T) {
	p := start(t).Default()
	const id = "https://api.example.com/v1"
	p.OK(addServer(p, id, "read", "write"))
	p.OK(addServer(p, "other"))
	p.Refuses("InvalidParameter", "")(addServer(p, id))
	p.Refuses("InvalidParameter", "")(addServer(p, "bad", "a/b"))
	p.Refuses("InvalidParameter", "")(addServer(p, "bad", "twice", "twice"))

	p.OK(p.API.UpdateResourceServer(ctx, &cip.UpdateResourceServerInput{UserPoolId: &p.ID, Identifier: new(id), Name: new("Renamed")}))
	var names []string
	for pages := cip.NewListResourceServersPaginator(p.API, &cip.ListResourceServersInput{UserPoolId: &p.ID, MaxResults: new(int32(1))}); pages.HasMorePages(); {
		server := Must(pages.NextPage(ctx))(t).ResourceServers[0]
		names = append(names, fmt.Sprint(*server.Name, len(server.Scopes)))
	}
	Equal(t, names, []string{"Renamed0", "API0"})
	p.OK(p.API.DeleteResourceServer(ctx, &cip.DeleteResourceServerInput{UserPoolId: &p.ID, Identifier: new(id)}))
	p.Refuses("ResourceNotFound", "")(p.API.DescribeResourceServer(ctx, &cip.DescribeResourceServerInput{UserPoolId: &p.ID, Identifier: new(id)}))
}

func TestIdentityProviders(t *testing.T) {
	p := start(t).Default()
	for _, change := range []func(*cip.CreateIdentityProviderInput){
		func(in *cip.CreateIdentityProviderInput) { in.ProviderName = new("Other") },
		func(in *cip.CreateIdentityProviderInput) { delete(in.ProviderDetails, "client_id") },
		func(in *cip.CreateIdentityProviderInput) { in.ProviderName, in.ProviderType = new("Corp"), "SAML" },
		func(in *cip.CreateIdentityProviderInput) { in.AttributeMapping["custom:nope"] = "x" },
	} {
		p.Refuses("InvalidParameter", "")(addGoogle(p, change))
	}
	p.OK(addGoogle(p, nil))
	p.Refuses("DuplicateProvider", "Google already exists for tenant "+p.ID+".")(addGoogle(p, nil))
	p.Refuses("InvalidParameter", "")(addGoogle(p, func(in *cip.CreateIdentityProviderInput) {
		in.ProviderName, in.ProviderType = new("Facebook"), "Facebook"
	}))

	p.OK(p.API.UpdateIdentityProvider(ctx, &cip.UpdateIdentityProviderInput{UserPoolId: &p.ID, ProviderName: new("Google"), AttributeMapping: map[string]string{"username": "sub"}}))
	found := Must(p.API.GetIdentityProviderByIdentifier(ctx, &cip.GetIdentityProviderByIdentifierInput{UserPoolId: &p.ID, IdpIdentifier: new("example.com")}))(t).IdentityProvider
	Equal(t, []any{found.ProviderDetails["client_id"], found.AttributeMapping}, []any{"id", map[string]string{"username": "sub"}})
	Equal(t, *Must(p.API.ListIdentityProviders(ctx, &cip.ListIdentityProvidersInput{UserPoolId: &p.ID}))(t).Providers[0].ProviderName, "Google")
	p.OK(p.API.DeleteIdentityProvider(ctx, &cip.DeleteIdentityProviderInput{UserPoolId: &p.ID, ProviderName: new("Google")}))
	p.Refuses("ResourceNotFound", "")(p.API.DescribeIdentityProvider(ctx, &cip.DescribeIdentityProviderInput{UserPoolId: &p.ID, ProviderName: new("Google")}))
}

func TestAClientsOAuthSettingsAreChecked(t *testing.T) {
	p := start(t).Default()
	p.OK(addServer(p, "api", "read"))
	p.OK(addGoogle(p, nil))
	create := func(members string) string {
		var refusal struct {
			Type    string `json:"__type"`
			Message string
		}
		reply := post(p.Emulator, "CreateUserPoolClient", `{"UserPoolId":"`+p.ID+`","ClientName":"c",`+members+`}`, "Authorization", signature)
		p.OK(nil, json.Unmarshal([]byte(reply.Body), &refusal))
		return strings.TrimSuffix(refusal.Type, "Exception") + " " + refusal.Message
	}
	const machine, cannot = `"AllowedOAuthFlowsUserPoolClient":true,"AllowedOAuthFlows":["client_credentials"`, "InvalidOAuthFlow client_credentials flow can not be selected "
	for members, want := range map[string]string{
		`"CallbackURLs":["https://a.test/","myapp://x","http://localhost:3000","http://127.0.0.1/","http://[::1]:1/"]`: " ",
		`"SupportedIdentityProviders":["COGNITO","Google"],"AllowedOAuthScopes":["openid","api/read"]`:                 " ",
		machine + `],"AllowedOAuthScopes":["api/read"],"GenerateSecret":true`:                                          " ",

		`"CallbackURLs":["http://a.test/"]`:             "InvalidParameter http://a.test/ cannot use the HTTP protocol.",
		`"LogoutURLs":["https://a.test/#x"]`:            "InvalidParameter https://a.test/#x cannot use fragment",
		`"CallbackURLs":["/back"]`:                      "InvalidParameter /back is not an absolute URL.",
		`"DefaultRedirectURI":"https://a.test/"`:        "InvalidParameter The default redirect URI https://a.test/ is not in the callback URIs list.",
		`"AllowedOAuthScopes":["api/write"]`:            "ScopeDoesNotExist Invalid scope requested: api/write",
		`"SupportedIdentityProviders":["Facebook"]`:     "InvalidParameter The provider Facebook does not exist for User Pool " + p.ID,
		machine + `],"AllowedOAuthScopes":["api/read"]`: cannot + "if client does not have a client secret.",

		machine + `,"code"],"AllowedOAuthScopes":["api/read"],"CallbackURLs":["a://b"],"GenerateSecret":true`: cannot + "along with code flow or implicit flow.",
		machine + `],"AllowedOAuthScopes":["openid"],"GenerateSecret":true`:                                   "InvalidOAuthFlow openid is not supported with client_credentials flow",
	} {
		Equal(t, create(members), want)
	}
}

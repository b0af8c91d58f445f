package emulator_test

import (
	"fmt"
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

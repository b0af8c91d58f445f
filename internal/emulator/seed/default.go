package seed

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// What an emulator with no seed files has.
const (
	PoolID         = "us-east-1_Emulator1"
	PublicClientID = "emulatorpublicclient000001"
	SecretClientID = "emulatorsecretclient000001"
	HostedClientID = "emulatorhostedclient000001"
	ClientSecret   = "emulatorclientsecret0000000001"
)

// Default returns the default pool, with its clients and groups.
func Default() Seed {
	const source = "the default seed"
	settings := api.ClientSettings{ExplicitAuthFlows: []string{
		"ALLOW_USER_PASSWORD_AUTH", "ALLOW_ADMIN_USER_PASSWORD_AUTH", "ALLOW_USER_SRP_AUTH", "ALLOW_REFRESH_TOKEN_AUTH", "ALLOW_USER_AUTH",
	}}
	hosted := settings
	hosted.AllowedOAuthFlowsUserPoolClient, hosted.AllowedOAuthFlows, hosted.AllowedOAuthScopes = true, []string{directory.CodeFlow}, directory.StandardScopes
	hosted.CallbackURLs, hosted.LogoutURLs = []string{"http://localhost:3000/callback"}, []string{"http://localhost:3000/"}
	hosted.SupportedIdentityProviders = []string{directory.OwnProvider}
	return Seed{
		Pools: []Seeded[api.UserPool]{{Source: source, Item: api.UserPool{
			ID: PoolID, Name: "emulator", Domain: directory.BuiltInDomain,
			PoolSettings:     api.PoolSettings{AutoVerifiedAttributes: []string{"email"}, MFAConfiguration: "OPTIONAL"},
			SchemaAttributes: []api.PoolAttribute{{Name: "custom:tenant", AttributeRules: api.AttributeRules{AttributeDataType: "String"}}},
		}}},
		Clients: []Seeded[api.UserPoolClient]{
			{Source: source, Item: api.UserPoolClient{UserPoolID: PoolID, ClientID: PublicClientID, ClientName: "public", ClientSettings: settings}},
			{Source: source, Item: api.UserPoolClient{
				UserPoolID: PoolID, ClientID: SecretClientID, ClientName: "confidential", ClientSecret: ClientSecret, ClientSettings: settings,
			}},
			{Source: source, Item: api.UserPoolClient{UserPoolID: PoolID, ClientID: HostedClientID, ClientName: "hosted", ClientSettings: hosted}},
		},
		Groups: []Seeded[api.Group]{
			{Source: source, Item: api.Group{UserPoolID: PoolID, GroupName: "admins"}},
			{Source: source, Item: api.Group{UserPoolID: PoolID, GroupName: "testers"}},
		},
	}
}

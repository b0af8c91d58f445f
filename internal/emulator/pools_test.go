package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func describePool(p *Pool) *types.UserPoolType {
	p.T.Helper()
	return Must(p.API.DescribeUserPool(ctx, &cip.DescribeUserPoolInput{UserPoolId: &p.ID}))(p.T).UserPool
}

func describeClient(p *Pool) *types.UserPoolClientType {
	p.T.Helper()
	return Must(p.API.DescribeUserPoolClient(ctx, &cip.DescribeUserPoolClientInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))(p.T).UserPoolClient
}

func TestPoolAndClientDefaults(t *testing.T) {
	e := start(t)
	p := e.NewPool(cip.CreateUserPoolInput{LambdaConfig: &types.LambdaConfigType{}, Schema: []types.SchemaAttributeType{{Name: new("tenant"), AttributeDataType: "String"}}})
	d := describePool(p)
	Equal(t, []any{d.DeletionProtection, d.MfaConfiguration, d.UserPoolTier, d.EmailConfiguration.EmailSendingAccount, *d.Policies.PasswordPolicy.MinimumLength},
		[]any{types.DeletionProtectionTypeInactive, types.UserPoolMfaTypeOff, types.UserPoolTierTypeEssentials, types.EmailSendingAccountTypeCognitoDefault, int32(8)})
	Equal(t, *d.Arn, "arn:aws:cognito-idp:us-east-1:123456789012:userpool/"+p.ID)
	Equal(t, d.CreationDate.IsZero() || d.LastModifiedDate.IsZero(), false)
	Equal(t, *d.SchemaAttributes[len(d.SchemaAttributes)-1].Name, "custom:tenant")
	Lacks(t, post(e, "DescribeUserPool", `{"UserPoolId":"`+p.ID+`"}`, "Authorization", signature).Body, `Configuration":{}`, "null")
	Equal(t, Must(e.API.GetUserPoolMfaConfig(ctx, &cip.GetUserPoolMfaConfigInput{UserPoolId: &p.ID}))(t).MfaConfiguration, "OFF")

	c := describeClient(p)
	Equal(t, []any{c.RefreshTokenValidity, *c.AuthSessionValidity, *c.EnableTokenRevocation}, []any{int32(30), int32(3), true})
	Equal(t, c.TokenValidityUnits, nil)
}

func TestUpdatesReplaceSettings(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, DeletionProtection: "ACTIVE", UserPoolTags: map[string]string{"a": "1", "b": "2"},
		DeviceConfiguration: &types.DeviceConfigurationType{ChallengeRequiredOnNewDevice: true},
	}).NewClient(cip.CreateUserPoolClientInput{CallbackURLs: []string{"https://app.test/"}, GenerateSecret: true})
	Equal(t, describePool(p).DeviceConfiguration.ChallengeRequiredOnNewDevice, true)
	Equal(t, describeClient(p).CallbackURLs, []string{"https://app.test/"})
	remove := &cip.DeleteUserPoolInput{UserPoolId: &p.ID}
	p.Refuses("InvalidParameter", "")(p.API.DeleteUserPool(ctx, remove))

	p.OK(p.API.UpdateUserPool(ctx, &cip.UpdateUserPoolInput{UserPoolId: &p.ID}))
	Equal(t, describePool(p).AutoVerifiedAttributes, nil)
	p.OK(p.API.UpdateUserPoolClient(ctx, &cip.UpdateUserPoolClientInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))
	Equal(t, describeClient(p).CallbackURLs, nil)
	p.OK(p.API.AddCustomAttributes(ctx, &cip.AddCustomAttributesInput{UserPoolId: &p.ID, CustomAttributes: []types.SchemaAttributeType{{Name: new("x"), AttributeDataType: "String"}}}))
	p.OK(p.SignUp("ann", "custom:x", "1"))

	arn := describePool(p).Arn
	p.OK(p.API.TagResource(ctx, &cip.TagResourceInput{ResourceArn: arn, Tags: map[string]string{"c": "3"}}))
	p.OK(p.API.UntagResource(ctx, &cip.UntagResourceInput{ResourceArn: arn, TagKeys: []string{"a"}}))
	Equal(t, Must(p.API.ListTagsForResource(ctx, &cip.ListTagsForResourceInput{ResourceArn: arn}))(t).Tags, map[string]string{"b": "2", "c": "3"})

	p.OK(p.API.DeleteUserPool(ctx, remove))
	p.Refuses("ResourceNotFound", "")(p.SignUp("bob"))
}

func TestBadPoolsAndClientsAreRefused(t *testing.T) {
	p := start(t).Default()
	for _, in := range []cip.CreateUserPoolInput{
		{AliasAttributes: []types.AliasAttributeType{"email"}, UsernameAttributes: []types.UsernameAttributeType{"email"}},
		{AutoVerifiedAttributes: []types.VerifiedAttributeType{"name"}},
		{EmailVerificationMessage: new("No placeholder here")},
		{Schema: []types.SchemaAttributeType{{Name: new("x"), AttributeDataType: "String", Required: new(true)}}},
		{Schema: []types.SchemaAttributeType{{Name: new("email"), AttributeDataType: "Number"}}},
		{UserAttributeUpdateSettings: &types.UserAttributeUpdateSettingsType{AttributesRequireVerificationBeforeUpdate: VerifiesEmail}},
	} {
		in.PoolName = new("bad")
		p.Refuses("InvalidParameter", "")(p.API.CreateUserPool(ctx, &in))
	}
	for _, in := range []cip.CreateUserPoolClientInput{
		{AccessTokenValidity: new(int32(25))},
		{RefreshTokenValidity: 315360000},
		{WriteAttributes: []string{"custom:nope"}},
		{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_USER_SRP_AUTH", "USER_PASSWORD_AUTH"}},
	} {
		in.UserPoolId, in.ClientName = &p.ID, new("bad")
		p.Refuses("InvalidParameter", "")(p.API.CreateUserPoolClient(ctx, &in))
	}
}

func TestPoolsAndClientsArePaged(t *testing.T) {
	p := start(t).Default()
	p.NewPool(cip.CreateUserPoolInput{})
	doomed := p.NewClient(cip.CreateUserPoolClientInput{})
	p.OK(p.API.DeleteUserPoolClient(ctx, &cip.DeleteUserPoolClientInput{UserPoolId: &p.ID, ClientId: &doomed.ClientID}))
	var pools, clients []string
	for pages := cip.NewListUserPoolsPaginator(p.API, &cip.ListUserPoolsInput{MaxResults: new(int32(1))}); pages.HasMorePages(); {
		pools = append(pools, *Must(pages.NextPage(ctx))(t).UserPools[0].Name)
	}
	for pages := cip.NewListUserPoolClientsPaginator(p.API, &cip.ListUserPoolClientsInput{UserPoolId: &p.ID, MaxResults: new(int32(1))}); pages.HasMorePages(); {
		clients = append(clients, *Must(pages.NextPage(ctx))(t).UserPoolClients[0].ClientName)
	}
	Equal(t, len(pools), 2)
	Equal(t, clients, []string{"hosted", "public", "confidential"})
}

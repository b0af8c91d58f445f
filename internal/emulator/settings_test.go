package emulator_test

import (
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestANewPoolIsDescribedAsCognitoDescribesIt(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		SmsConfiguration:            Texting,
		VerificationMessageTemplate: &types.VerificationMessageTemplateType{EmailMessage: new("Mail {####}"), EmailSubject: new("Hi"), SmsMessage: new("Text {####}")},
		Schema: []types.SchemaAttributeType{{
			Name: new("age"), AttributeDataType: "Number", StringAttributeConstraints: &types.StringAttributeConstraintsType{MaxLength: new("3")},
		}},
	})
	Contains(t, post(p.Emulator, "DescribeUserPool", `{"UserPoolId":"`+p.ID+`"}`, "Authorization", signature).Body,
		`"SignInPolicy":{"AllowedFirstAuthFactors":["PASSWORD"]}`, `"LambdaConfig":{}`, `"UserPoolTags":{}`, `"SnsRegion":"us-east-1"`,
		`"SmsVerificationMessage":"Text {####}","EmailVerificationMessage":"Mail {####}","EmailVerificationSubject":"Hi"`,
		`{"Name":"custom:age","AttributeDataType":"Number","DeveloperOnlyAttribute":false,"Mutable":true,"Required":false}`)
	Contains(t, post(p.Emulator, "ListUserPools", `{"MaxResults":1}`, "Authorization", signature).Body, `"LambdaConfig":{}`)
}

func TestContradictorySettingsAreRefused(t *testing.T) {
	p := start(t).Default()
	recovery := func(first, second types.RecoveryOptionNameType, priority int32) cip.CreateUserPoolInput {
		return cip.CreateUserPoolInput{AccountRecoverySetting: &types.AccountRecoverySettingType{RecoveryMechanisms: []types.RecoveryOptionType{
			{Name: first, Priority: new(int32(1))}, {Name: second, Priority: &priority},
		}}}
	}
	text := func(least, most string) cip.CreateUserPoolInput {
		return cip.CreateUserPoolInput{Schema: []types.SchemaAttributeType{{
			Name: new("x"), AttributeDataType: "String", StringAttributeConstraints: &types.StringAttributeConstraintsType{MinLength: &least, MaxLength: &most},
		}}}
	}
	for _, in := range []cip.CreateUserPoolInput{
		recovery("verified_email", "admin_only", 2), recovery("verified_email", "verified_phone_number", 1), recovery("verified_email", "verified_email", 2),
		text("1", "2049"), text("2049", ""), text("5", "4"),
		{Schema: []types.SchemaAttributeType{{
			Name: new("x"), AttributeDataType: "Number", NumberAttributeConstraints: &types.NumberAttributeConstraintsType{MinValue: new("10"), MaxValue: new("9")},
		}}},
	} {
		in.PoolName = new("bad")
		p.Refuses("InvalidParameter", "")(p.API.CreateUserPool(ctx, &in))
	}
	p.NewPool(text("2048", "2048"))
	p.NewPool(recovery("verified_email", "verified_phone_number", 2))

	client := func(in cip.CreateUserPoolClientInput) (*cip.CreateUserPoolClientOutput, error) {
		in.UserPoolId, in.ClientName = &p.ID, new("bad")
		return p.API.CreateUserPoolClient(ctx, &in)
	}
	p.Refuses("InvalidParameter", "AllowedOAuthFlows and AllowedOAuthScopes are required if user pool client is allowed to use OAuth flows.")(
		client(cip.CreateUserPoolClientInput{AllowedOAuthFlowsUserPoolClient: true}))
	p.Refuses("InvalidOAuthFlow", "CallbackUrls can not be empty when code flow or implicit flow is selected")(client(cip.CreateUserPoolClientInput{
		AllowedOAuthFlowsUserPoolClient: true, AllowedOAuthFlows: []types.OAuthFlowType{"code"}, AllowedOAuthScopes: []string{"openid"},
	}))
	p.Refuses("InvalidParameter", "ALLOW_REFRESH_TOKEN_AUTH is not a permitted ExplicitAuthFlow when refresh token rotation is enabled.")(
		client(cip.CreateUserPoolClientInput{
			ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_REFRESH_TOKEN_AUTH"}, RefreshTokenRotation: &types.RefreshTokenRotationType{Feature: "ENABLED"},
		}))
}

var totpOn = &types.SoftwareTokenMfaConfigType{Enabled: true}

func setMFA(p *Pool, in cip.SetUserPoolMfaConfigInput) (*cip.SetUserPoolMfaConfigOutput, error) {
	in.UserPoolId = &p.ID
	return p.API.SetUserPoolMfaConfig(ctx, &in)
}

func TestMFANeedsAFactorAndAFactorNeedsMFA(t *testing.T) {
	p := start(t).Default()
	const (
		together = "Invalid MFA configuration given, can't turn off MFA and configure an MFA together"
		noFactor = "Invalid MFA Configuration given. SMS MFA, Email MFA, or Software Token MFA must be enabled."
		noSMS    = "SMS configuration and Auto verification for phone_number are required when MFA is required/optional"
	)
	totpOff := &types.SoftwareTokenMfaConfigType{}
	p.Refuses("InvalidParameter", together)(setMFA(p, cip.SetUserPoolMfaConfigInput{MfaConfiguration: "OFF", SoftwareTokenMfaConfiguration: totpOff}))
	p.Refuses("InvalidParameter", together)(setMFA(p, cip.SetUserPoolMfaConfigInput{SoftwareTokenMfaConfiguration: totpOn}))
	p.Refuses("InvalidParameter", noFactor)(setMFA(p, cip.SetUserPoolMfaConfigInput{MfaConfiguration: "OPTIONAL", SoftwareTokenMfaConfiguration: totpOff}))
	p.Refuses("InvalidParameter", noSMS)(p.API.CreateUserPool(ctx, &cip.CreateUserPoolInput{PoolName: new("bad"), MfaConfiguration: "ON"}))
	p = p.NewPool(cip.CreateUserPoolInput{})
	p.Refuses("InvalidParameter", noSMS)(p.API.UpdateUserPool(ctx, &cip.UpdateUserPoolInput{UserPoolId: &p.ID, MfaConfiguration: "ON"}))

	p.OK(setMFA(p, cip.SetUserPoolMfaConfigInput{MfaConfiguration: "OPTIONAL", SoftwareTokenMfaConfiguration: totpOn}))
	p.OK(p.API.UpdateUserPool(ctx, &cip.UpdateUserPoolInput{UserPoolId: &p.ID, MfaConfiguration: "ON"}))
	p.OK(setMFA(p, cip.SetUserPoolMfaConfigInput{MfaConfiguration: "ON", SmsMfaConfiguration: &types.SmsMfaConfigType{SmsConfiguration: Texting}}))
	Equal(t, *describePool(p).SmsConfiguration.SnsCallerArn, *Texting.SnsCallerArn)

	p = p.NewPool(cip.CreateUserPoolInput{MfaConfiguration: "OPTIONAL", SmsConfiguration: Texting})
	config := Must(p.API.GetUserPoolMfaConfig(ctx, &cip.GetUserPoolMfaConfigInput{UserPoolId: &p.ID}))(t)
	Equal(t, *config.SmsMfaConfiguration.SmsConfiguration.SnsCallerArn, *Texting.SnsCallerArn)
}

func TestWhatAnUpdateKeepsAndClears(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{MfaConfiguration: "OPTIONAL", SmsConfiguration: Texting, Policies: &types.UserPoolPolicyType{
		PasswordPolicy: &types.PasswordPolicyType{MinimumLength: new(int32(20))},
		SignInPolicy:   &types.SignInPolicyType{AllowedFirstAuthFactors: []types.AuthFactorType{"PASSWORD", "WEB_AUTHN"}},
	}})
	for _, policies := range []*types.UserPoolPolicyType{nil, {}} {
		p.OK(p.API.UpdateUserPool(ctx, &cip.UpdateUserPoolInput{UserPoolId: &p.ID, SmsConfiguration: Texting, Policies: policies}))
		d := describePool(p)
		Equal(t, []any{*d.Policies.PasswordPolicy.MinimumLength, len(d.Policies.SignInPolicy.AllowedFirstAuthFactors), string(d.MfaConfiguration)},
			[]any{int32(20), 2, "OPTIONAL"})
	}

	p.OK(p.API.CreateGroup(ctx, &cip.CreateGroupInput{UserPoolId: &p.ID, GroupName: new("g"), Description: new("first")}))
	describedAs := func(description *string) string {
		return aws.ToString(Must(p.API.UpdateGroup(ctx, &cip.UpdateGroupInput{UserPoolId: &p.ID, GroupName: new("g"), Description: description}))(t).Group.Description)
	}
	Equal(t, []string{describedAs(nil), describedAs(new(""))}, []string{"first", ""})
}

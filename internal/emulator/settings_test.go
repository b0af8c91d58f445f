package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestANewPoolIsDescribedAsCognitoDescribesIt(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		SmsConfiguration:            texting,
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

var texting = &types.SmsConfigurationType{SnsCallerArn: new("arn:aws:iam::123456789012:role/sms")}

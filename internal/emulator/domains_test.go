package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func certificateIn(region string) *types.CustomDomainConfigType {
	return &types.CustomDomainConfigType{CertificateArn: new("arn:aws:acm:" + region + ":123456789012:certificate/1")}
}

func addDomain(p *Pool, name string, custom *types.CustomDomainConfigType) (*cip.CreateUserPoolDomainOutput, error) {
	return p.API.CreateUserPoolDomain(ctx, &cip.CreateUserPoolDomainInput{UserPoolId: &p.ID, Domain: &name, CustomDomainConfig: custom})
}

func describeDomain(e *Emulator, name string) *types.DomainDescriptionType {
	e.T.Helper()
	return Must(e.API.DescribeUserPoolDomain(ctx, &cip.DescribeUserPoolDomainInput{Domain: &name}))(e.T).DomainDescription
}

func TestDomains(t *testing.T) {
	e := start(t)
	p, lite := e.NewPool(cip.CreateUserPoolInput{}), e.NewPool(cip.CreateUserPoolInput{UserPoolTier: "LITE"})
	Equal(t, Must(addDomain(p, "awsome", nil))(t).CloudFrontDomain, nil)
	Contains(t, *Must(addDomain(p, "auth.example.com", certificateIn("us-east-1")))(t).CloudFrontDomain, ".cloudfront.net")
	Equal(t, []string{*describePool(p).Domain, *describePool(p).CustomDomain}, []string{"awsome", "auth.example.com"})

	e.Refuses("InvalidParameter", "Domain cannot contain reserved word: aws")(addDomain(lite, "my-aws", nil))
	e.Refuses("InvalidParameter", "Domain already associated with another user pool.")(addDomain(lite, "awsome", nil))
	e.Refuses("InvalidParameter", "Domain already exists.")(addDomain(p, "awsome", nil))
	e.Refuses("InvalidParameter", "")(addDomain(p, "second", nil))
	e.Refuses("InvalidParameter", "")(addDomain(lite, "a.example.com", nil))
	e.Refuses("InvalidParameter", "")(addDomain(lite, "a.example.com", certificateIn("eu-west-1")))
	e.Refuses("FeatureUnavailableInTier", "")(
		e.API.CreateUserPoolDomain(ctx, &cip.CreateUserPoolDomainInput{UserPoolId: &lite.ID, Domain: new("lite"), ManagedLoginVersion: new(int32(2))}))

	update := func(name string) (*cip.UpdateUserPoolDomainOutput, error) {
		return e.API.UpdateUserPoolDomain(ctx, &cip.UpdateUserPoolDomainInput{UserPoolId: &p.ID, Domain: &name, ManagedLoginVersion: new(int32(2))})
	}
	e.Refuses("ResourceNotFound", "User pool domain was not found.")(update("other"))
	e.OK(update("auth.example.com"))
	d := describeDomain(e, "auth.example.com")
	Equal(t, []any{string(d.Status), *d.UserPoolId, *d.ManagedLoginVersion, *d.CustomDomainConfig.CertificateArn, *describeDomain(e, "awsome").ManagedLoginVersion},
		[]any{"ACTIVE", p.ID, int32(2), *certificateIn("us-east-1").CertificateArn, int32(1)})

	for _, name := range []string{"awsome", "auth.example.com"} {
		e.Refuses("InvalidParameter", "User pool cannot be deleted. It has a domain configured that should be deleted first.")(
			e.API.DeleteUserPool(ctx, &cip.DeleteUserPoolInput{UserPoolId: &p.ID}))
		e.Refuses("InvalidParameter", "No such domain or user pool exists.")(
			e.API.DeleteUserPoolDomain(ctx, &cip.DeleteUserPoolDomainInput{UserPoolId: &lite.ID, Domain: &name}))
		e.OK(e.API.DeleteUserPoolDomain(ctx, &cip.DeleteUserPoolDomainInput{UserPoolId: &p.ID, Domain: &name}))
	}
	Equal(t, post(e, "DescribeUserPoolDomain", `{"Domain":"awsome"}`, "Authorization", signature).Body, `{"DomainDescription":{}}`)
	e.OK(e.API.DeleteUserPool(ctx, &cip.DeleteUserPoolInput{UserPoolId: &p.ID}))
}

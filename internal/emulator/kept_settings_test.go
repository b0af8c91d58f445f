package emulator_test

import (
	"crypto/x509"
	"encoding/base64"
	"fmt"
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/document"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestUICustomization(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{})
	set := func(client *string, css string, image []byte) (*cip.SetUICustomizationOutput, error) {
		return p.API.SetUICustomization(ctx, &cip.SetUICustomizationInput{UserPoolId: &p.ID, ClientId: client, CSS: &css, ImageFile: image})
	}
	shown := func() string {
		ui := Must(p.API.GetUICustomization(ctx, &cip.GetUICustomizationInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))(t).UICustomization
		return fmt.Sprintf("%s %s %t", aws.ToString(ui.ClientId), aws.ToString(ui.CSS), ui.ImageUrl != nil)
	}
	p.Refuses("InvalidParameter", "There has to be an existing domain associated with this user pool")(set(nil, "a", nil))
	p.OK(set(nil, "", nil)) // a module may destroy its domain first
	p.OK(addDomain(p, "mine", nil))
	p.OK(set(nil, "all", nil))
	p.OK(set(&p.ClientID, "own", []byte("png")))
	Equal(t, shown(), p.ClientID+" own true")
	p.OK(set(&p.ClientID, "", nil))
	Equal(t, shown(), "ALL all false")
	p.OK(set(new("ALL"), "", nil))
	Equal(t, shown(), "  false")
	p.Refuses("ResourceNotFound", "")(set(new("nope"), "a", nil))
}

func TestManagedLoginBranding(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{})
	settings := document.NewLazyDocument(map[string][]float64{"radius": {8.5}})
	create := &cip.CreateManagedLoginBrandingInput{UserPoolId: &p.ID, ClientId: &p.ClientID, Settings: settings, UseCognitoProvidedValues: true,
		Assets: []types.AssetType{{Category: "FORM_LOGO", ColorMode: "LIGHT", Extension: "PNG", Bytes: []byte{0xff, 0}}}}
	p.Refuses("InvalidParameter", "")(p.API.CreateManagedLoginBranding(ctx, create))
	create.UseCognitoProvidedValues = false
	id := Must(p.API.CreateManagedLoginBranding(ctx, create))(t).ManagedLoginBranding.ManagedLoginBrandingId
	p.Refuses("ManagedLoginBrandingExists", "A ManagedLoginBranding already exists for client "+p.ClientID)(p.API.CreateManagedLoginBranding(ctx, create))

	byID := &cip.DescribeManagedLoginBrandingInput{UserPoolId: &p.ID, ManagedLoginBrandingId: id}
	kept := Must(p.API.DescribeManagedLoginBranding(ctx, byID))(t).ManagedLoginBranding
	Equal(t, []any{string(Must(kept.Settings.MarshalSmithyDocument())(t)), kept.Assets[0].Bytes}, []any{`{"radius":[8.5]}`, []byte{0xff, 0}})

	p.OK(p.API.UpdateManagedLoginBranding(ctx, &cip.UpdateManagedLoginBrandingInput{UserPoolId: &p.ID, ManagedLoginBrandingId: id, UseCognitoProvidedValues: true}))
	kept = Must(p.API.DescribeManagedLoginBrandingByClient(ctx, &cip.DescribeManagedLoginBrandingByClientInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))(t).ManagedLoginBranding
	Equal(t, []any{*kept.ManagedLoginBrandingId, kept.UseCognitoProvidedValues, kept.Settings == nil, len(kept.Assets)}, []any{*id, true, true, 0})
	p.OK(p.API.DeleteManagedLoginBranding(ctx, &cip.DeleteManagedLoginBrandingInput{UserPoolId: &p.ID, ManagedLoginBrandingId: id}))
	p.Refuses("ResourceNotFound", "")(p.API.DescribeManagedLoginBranding(ctx, byID))
}

func TestRiskConfigurationAndLogDeliveryAreKept(t *testing.T) {
	p := start(t).Default()
	risk := func(client *string) *types.RiskExceptionConfigurationType {
		return Must(p.API.DescribeRiskConfiguration(ctx, &cip.DescribeRiskConfigurationInput{UserPoolId: &p.ID, ClientId: client}))(t).RiskConfiguration.RiskExceptionConfiguration
	}
	block := func(ranges ...string) (*cip.SetRiskConfigurationOutput, error) {
		return p.API.SetRiskConfiguration(ctx, &cip.SetRiskConfigurationInput{
			UserPoolId: &p.ID, ClientId: &p.ClientID, RiskExceptionConfiguration: &types.RiskExceptionConfigurationType{BlockedIPRangeList: ranges},
		})
	}
	p.Refuses("InvalidParameter", "")(block("nonsense"))
	p.OK(block("192.0.2.0/24"))
	Equal(t, []any{risk(&p.ClientID).BlockedIPRangeList, risk(nil) == nil}, []any{[]string{"192.0.2.0/24"}, true})
	p.OK(p.API.SetRiskConfiguration(ctx, &cip.SetRiskConfigurationInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))
	Equal(t, risk(&p.ClientID), nil)

	deliver := func(source types.EventSourceName) (*cip.SetLogDeliveryConfigurationOutput, error) {
		return p.API.SetLogDeliveryConfiguration(ctx, &cip.SetLogDeliveryConfigurationInput{UserPoolId: &p.ID, LogConfigurations: []types.LogConfigurationType{{
			EventSource: source, LogLevel: "ERROR", CloudWatchLogsConfiguration: &types.CloudWatchLogsConfigurationType{LogGroupArn: new("arn:aws:logs:us-east-1:123456789012:log-group:a")},
		}}})
	}
	p.Refuses("FeatureUnavailableInTier", "")(deliver("userAuthEvents"))
	p.OK(deliver("userNotification"))
	logs := Must(p.API.GetLogDeliveryConfiguration(ctx, &cip.GetLogDeliveryConfigurationInput{UserPoolId: &p.ID}))(t).LogDeliveryConfiguration
	Contains(t, *logs.LogConfigurations[0].CloudWatchLogsConfiguration.LogGroupArn, "log-group:a")
}

func TestTheSigningCertificateIsSteady(t *testing.T) {
	p := start(t).Default()
	get := func() string {
		return *Must(p.API.GetSigningCertificate(ctx, &cip.GetSigningCertificateInput{UserPoolId: &p.ID}))(t).Certificate
	}
	certificate := Must(x509.ParseCertificate(Must(base64.StdEncoding.DecodeString(get()))(t)))(t)
	Equal(t, certificate.Subject.CommonName, "urn:amazon:cognito:sp:"+p.ID)
	first := get()
	p.Advance(time.Hour)
	Equal(t, get(), first)
}

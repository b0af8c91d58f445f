package emulator_test

import (
	"encoding/base64"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator/directory"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/srp"
)

const noDevice = "Device does not exist."

func trackingPool(e *Emulator, asks bool) *Pool {
	return e.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, DeviceConfiguration: &types.DeviceConfigurationType{ChallengeRequiredOnNewDevice: true, DeviceOnlyRememberedOnUserPrompt: asks},
	})
}

// A device is a client's side of one.
type device struct {
	*types.AuthenticationResultType
	key string
	srp.Identity
}

func newDevice(signedIn *types.AuthenticationResultType) device {
	keys := signedIn.NewDeviceMetadata
	return device{signedIn, *keys.DeviceKey, srp.Identity{PoolID: "_" + *keys.DeviceGroupKey, UserID: *keys.DeviceKey}}
}

func (d device) confirm(p *Pool) (*cip.ConfirmDeviceOutput, error) {
	v := srp.NewCredential(d.Identity, "secret").Verifier()
	return p.API.ConfirmDevice(ctx, &cip.ConfirmDeviceInput{AccessToken: d.AccessToken, DeviceKey: &d.key, DeviceName: new("laptop"),
		DeviceSecretVerifierConfig: &types.DeviceSecretVerifierConfigType{Salt: new(base64.StdEncoding.EncodeToString(v.Salt)), PasswordVerifier: new(base64.StdEncoding.EncodeToString(v.V))}})
}

func (d device) prove(p *Pool, session *string, secret string) (*cip.RespondToAuthChallengeOutput, error) {
	client := srp.NewClient()
	out, err := p.Answer("ann", "DEVICE_SRP_AUTH", session, "DEVICE_KEY", d.key, "SRP_A", client.PublicKey())
	if err != nil {
		return nil, err
	}
	return p.Answer("ann", "DEVICE_PASSWORD_VERIFIER", out.Session, append(claimFor(p, client, d.Identity, secret, out.ChallengeParameters), "DEVICE_KEY", d.key)...)
}

func (d device) refresh(p *Pool, key *string) (*cip.GetTokensFromRefreshTokenOutput, error) {
	return p.API.GetTokensFromRefreshToken(ctx, &cip.GetTokensFromRefreshTokenInput{ClientId: &p.ClientID, RefreshToken: d.RefreshToken, DeviceKey: key})
}

func TestARememberedDeviceStandsForMFA(t *testing.T) {
	p := trackingPool(start(t), true)
	p.SetMFA("OPTIONAL", "totp")
	p.Confirmed("ann")
	d := newDevice(tokens(p, "ann"))
	claims, _ := verified(p, d.AccessToken)
	Equal(t, claims["device_key"], any(d.key))
	p.Refuses("NotAuthorized", "Invalid Refresh Token.")(d.refresh(p, &d.key))
	Equal(t, Must(d.confirm(p))(t).UserConfirmationNecessary, true)
	p.Refuses("InvalidParameter", "Invalid device key given.")(d.confirm(p))
	p.Refuses("NotAuthorized", "Invalid Refresh Token.")(d.refresh(p, nil))
	p.OK(d.refresh(p, &d.key))

	p.Enrol("ann")
	signIn := func(want types.ChallengeNameType) *string {
		out := Must(p.Initiate("ann", "USER_PASSWORD_AUTH", "PASSWORD", Password, "DEVICE_KEY", d.key))(t)
		Equal(t, out.ChallengeName, want)
		return out.Session
	}
	listed := func() []types.DeviceType {
		return Must(p.API.ListDevices(ctx, &cip.ListDevicesInput{AccessToken: d.AccessToken}))(t).Devices
	}
	signIn(totpChallenge)
	Equal(t, len(listed()), 0)
	p.OK(p.API.UpdateDeviceStatus(ctx, &cip.UpdateDeviceStatusInput{AccessToken: d.AccessToken, DeviceKey: &d.key, DeviceRememberedStatus: "remembered"}))
	Equal(t, ToMap(listed()[0].DeviceAttributes), map[string]string{
		"device_status": "valid", "device_name": "laptop", "dev:device_remembered_status": "remembered", "last_ip_used": "127.0.0.1",
	})
	p.Refuses("NotAuthorized", wrongPassword)(d.prove(p, signIn("DEVICE_SRP_AUTH"), "wrong"))
	Equal(t, signedIn(t)(d.prove(p, signIn("DEVICE_SRP_AUTH"), "secret")).NewDeviceMetadata == nil, true)

	p.Refuses("NotAuthorized", "")(d.prove(p, nil, "secret"))
	signIn("DEVICE_SRP_AUTH")
	signedIn(t)(d.prove(p, nil, "secret"))

	p.OK(p.API.AdminForgetDevice(ctx, &cip.AdminForgetDeviceInput{UserPoolId: &p.ID, Username: new("ann"), DeviceKey: &d.key}))
	p.Refuses("ResourceNotFound", noDevice)(p.API.GetDevice(ctx, &cip.GetDeviceInput{AccessToken: d.AccessToken, DeviceKey: &d.key}))
	p.Refuses("NotAuthorized", "Invalid Refresh Token.")(d.refresh(p, &d.key))
	answers := srpAnswer(p, "ann", Password)
	answers["DEVICE_KEY"] = d.key
	p.Refuses("ResourceNotFound", noDevice)(respond(p, "PASSWORD_VERIFIER", nil, answers))
	delete(answers, "DEVICE_KEY")
	Equal(t, Must(respond(p, "PASSWORD_VERIFIER", nil, answers))(t).ChallengeName, totpChallenge)
}

func TestDeviceRefusalsAndTheLimit(t *testing.T) {
	e := start(t)
	e.Default().Confirmed("ann")
	e.Refuses("InvalidUserPoolConfiguration", "Device tracking not currently enabled for this pool.")(
		e.API.ListDevices(ctx, &cip.ListDevicesInput{AccessToken: tokens(e.Default(), "ann").AccessToken}))
	p := trackingPool(e, false)
	p.Confirmed("ann")
	first := newDevice(tokens(p, "ann"))
	in := &cip.ConfirmDeviceInput{AccessToken: first.AccessToken, DeviceKey: &first.key}
	p.Refuses("InvalidParameter", "Invalid device credentials given, no credentials given")(p.API.ConfirmDevice(ctx, in))
	in.DeviceSecretVerifierConfig = &types.DeviceSecretVerifierConfigType{Salt: new("/w=="), PasswordVerifier: new("AQ==")}
	p.Refuses("InvalidParameter", "Found negative value for salt or password verifier")(p.API.ConfirmDevice(ctx, in))
	p.OK(first.confirm(p))

	p.Advance(time.Second)
	in.DeviceSecretVerifierConfig.Salt = new("AQ==")
	for range directory.MaxDevices {
		d := newDevice(tokens(p, "ann"))
		in.AccessToken, in.DeviceKey = d.AccessToken, &d.key
		p.OK(p.API.ConfirmDevice(ctx, in))
	}
	p.Refuses("ResourceNotFound", noDevice)(p.API.AdminGetDevice(ctx, &cip.AdminGetDeviceInput{UserPoolId: &p.ID, Username: new("ann"), DeviceKey: &first.key}))
	page := &cip.AdminListDevicesInput{UserPoolId: &p.ID, Username: new("ann")}
	page.PaginationToken = Must(p.API.AdminListDevices(ctx, page))(t).PaginationToken
	Equal(t, len(Must(p.API.AdminListDevices(ctx, page))(t).Devices), directory.MaxDevices-60)
}

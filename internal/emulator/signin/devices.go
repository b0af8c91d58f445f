package signin

import (
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

// noteDevice takes the request's DEVICE_KEY. An unknown one is refused before
// anything is spent, since the client then sends the request again without it.
func (a *attempt) noteDevice(refuseUnknown bool) error {
	switch key := a.given["DEVICE_KEY"]; {
	case key == "" || !a.User.Pool.TracksDevices():
	case a.User.Devices[key] != nil:
		a.Device = key
	case refuseUnknown:
		return directory.ErrNoDevice
	}
	return nil
}

// deviceVouches reports whether a remembered device takes the place of any second factor.
func (a *attempt) deviceVouches() bool {
	return (a.byPassword() || a.Approved) && a.User.Trusts(a.Device)
}

func (a *attempt) owesDeviceProof() bool { return a.deviceVouches() && a.ProvedDevice != a.Device }

// askForDevice lets the device's key stand for the session, which AWS's own sample does not send back.
func (a *attempt) askForDevice() *api.AuthOutput {
	out := a.ask(txn.Session{Challenge: deviceSRP}, map[string]string{})
	a.tx.AlsoKnownAs(out.Session, a.Device)
	return out
}

func (a *attempt) takeDeviceKey() (*api.AuthOutput, error) {
	if !a.User.Trusts(a.Device) {
		return nil, directory.ErrNoDevice
	}
	a.spend()
	verifier := a.User.Devices[a.Device].Verifier
	out, err := a.askForClaim(devicePasswordVerifier, func() srp.Verifier { return verifier }, a.given["SRP_A"])
	if err == nil {
		out.ChallengeParameters["DEVICE_KEY"] = a.Device
	}
	return out, err
}

func (a *attempt) takeDeviceClaim() (*api.AuthOutput, error) {
	if err := txn.Need(a.given, "DEVICE_KEY"); err != nil {
		return nil, err
	}
	right, err := a.checkClaim(a.User.DeviceIdentity(a.Device))
	switch {
	case err != nil:
		return nil, err
	case !right || a.Device != a.session.Device:
		return nil, txn.ErrWrongPassword
	}
	a.ProvedDevice, a.Source = a.Device, "AuthenticateDevice"
	return a.next()
}

// settleDevice records the use of a known device, or else returns the keys for a new one.
func (a *attempt) settleDevice() *api.NewDeviceMetadata {
	u := a.User
	if !u.Pool.TracksDevices() {
		return nil
	}
	if d := u.Devices[a.Device]; d != nil {
		d.Authenticated, d.LastIP = a.tx.Now, a.tx.Caller.IP()
		a.tx.SaveUser(u)
		return nil
	}
	a.Device = u.Pool.Region() + "_" + uuid.NewString()
	return &api.NewDeviceMetadata{DeviceKey: a.Device, DeviceGroupKey: u.DeviceGroupKey()}
}

package users

import (
	"cmp"
	"encoding/base64"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

var errNoTracking = api.InvalidUserPoolConfiguration.New("Device tracking not currently enabled for this pool.")

// An owner is the user of a call on devices, or why there is none.
type owner struct {
	*txn.Tx
	user *directory.User
	err  error
}

func ownerOf(t *txn.Tx, u *directory.User, err error) owner {
	if err == nil && !u.Pool.TracksDevices() {
		err = errNoTracking
	}
	return owner{t, u, err}
}

func byToken(t *txn.Tx, token string) owner {
	_, u, err := tokens.Bearer(t, token)
	return ownerOf(t, u, err)
}

func byName(t *txn.Tx, ref api.UserRef) owner {
	u, err := t.User(ref.UserPoolID, ref.Username)
	return ownerOf(t, u, err)
}

func (o owner) device(key string) (*directory.Device, error) {
	if o.err != nil {
		return nil, o.err
	}
	if d := o.user.Devices[key]; d != nil {
		return d, nil
	}
	return nil, directory.ErrNoDevice
}

func (o owner) get(key string) (*api.DeviceOutput, error) {
	d, err := o.device(key)
	if err != nil {
		return nil, err
	}
	return &api.DeviceOutput{Device: d.Describe(key)}, nil
}

// list leaves out the devices that are not remembered.
func (o owner) list(page api.DevicePage) (*api.ListDevicesOutput, error) {
	if o.err != nil {
		return nil, o.err
	}
	devices := o.user.Devices
	keys := slices.DeleteFunc(slices.Collect(maps.Keys(devices)), func(key string) bool { return !devices[key].Remembered })
	found, next, err := paging.Of(paging.Pager{Listing: "devices " + o.user.Sub, Token: page.PaginationToken, Limit: page.Limit},
		slices.Values(keys), func(key string) api.Device { return devices[key].Describe(key) })
	return &api.ListDevicesOutput{Devices: found, PaginationToken: next}, err
}

func (o owner) update(in api.DeviceStatus) (api.Empty, error) {
	d, err := o.device(in.DeviceKey)
	if err == nil && in.DeviceRememberedStatus != "" {
		d.Remembered, d.Modified = in.DeviceRememberedStatus == "remembered", o.Now
		o.SaveUser(o.user)
	}
	return txn.Done, err
}

func (o owner) forget(key string) (api.Empty, error) {
	_, err := o.device(key)
	if err == nil {
		delete(o.user.Devices, key)
		o.SaveUser(o.user)
	}
	return txn.Done, err
}

// confirmDevice knows a key that was given out by the token that came with it.
func confirmDevice(t *txn.Tx, in *api.ConfirmDeviceInput) (*api.ConfirmDeviceOutput, error) {
	access, err := tokens.Verify(t, in.AccessToken, directory.SelfServiceScope)
	u := access.User
	if err := ownerOf(t, u, err).err; err != nil {
		return nil, err
	}
	if in.DeviceKey != access.Device || u.Devices[in.DeviceKey] != nil {
		return nil, api.InvalidParameter.New("Invalid device key given.")
	}
	verifier, err := decodeVerifier(directory.CopyOf(in.DeviceSecretVerifierConfig))
	if err != nil {
		return nil, err
	}
	asks := u.Pool.DeviceConfiguration.DeviceOnlyRememberedOnUserPrompt
	u.AddDevice(in.DeviceKey, &directory.Device{
		Name: in.DeviceName, Verifier: verifier, Remembered: !asks, LastIP: t.Caller.IP(), Created: t.Now, Modified: t.Now, Authenticated: t.Now,
	})
	t.SaveUser(u)
	return &api.ConfirmDeviceOutput{UserConfirmationNecessary: asks}, nil
}

func decodeVerifier(config *api.DeviceSecretVerifierConfig) (srp.Verifier, error) {
	const maxBytes = 512
	salt, saltErr := base64.StdEncoding.DecodeString(config.Salt)
	v, err := base64.StdEncoding.DecodeString(config.PasswordVerifier)
	switch {
	case config.Salt == "" || config.PasswordVerifier == "":
		err = api.InvalidParameter.New("Invalid device credentials given, no credentials given")
	case cmp.Or(saltErr, err) != nil || min(len(salt), len(v)) == 0 || max(len(salt), len(v)) > maxBytes:
		err = api.InvalidParameter.New("Invalid device credentials given: each must be Base64 of at most %d bytes.", maxBytes)
	case (salt[0]|v[0])&0x80 != 0:
		err = api.InvalidParameter.New("Found negative value for salt or password verifier")
	}
	return srp.Verifier{Salt: salt, V: v}, err
}

func getDevice(t *txn.Tx, in *api.DeviceRef) (*api.DeviceOutput, error) {
	return byToken(t, in.AccessToken).get(in.DeviceKey)
}

func adminGetDevice(t *txn.Tx, in *api.AdminDeviceRef) (*api.DeviceOutput, error) {
	return byName(t, in.UserRef).get(in.DeviceKey)
}

func listDevices(t *txn.Tx, in *api.ListDevicesInput) (*api.ListDevicesOutput, error) {
	return byToken(t, in.AccessToken).list(in.DevicePage)
}

func adminListDevices(t *txn.Tx, in *api.AdminListDevicesInput) (*api.ListDevicesOutput, error) {
	return byName(t, in.UserRef).list(in.DevicePage)
}

func updateDeviceStatus(t *txn.Tx, in *api.UpdateDeviceStatusInput) (api.Empty, error) {
	return byToken(t, in.AccessToken).update(in.DeviceStatus)
}

func adminUpdateDeviceStatus(t *txn.Tx, in *api.AdminUpdateDeviceStatusInput) (api.Empty, error) {
	return byName(t, in.UserRef).update(in.DeviceStatus)
}

func forgetDevice(t *txn.Tx, in *api.DeviceRef) (api.Empty, error) {
	return byToken(t, in.AccessToken).forget(in.DeviceKey)
}

func adminForgetDevice(t *txn.Tx, in *api.AdminDeviceRef) (api.Empty, error) {
	return byName(t, in.UserRef).forget(in.DeviceKey)
}

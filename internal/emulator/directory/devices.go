package directory

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/srp"
)

// MaxDevices is how many a user can have. One more displaces that longest unused.
const MaxDevices = 100

// ErrNoDevice has the words by which Amplify knows to drop its key and try again.
var ErrNoDevice = api.ResourceNotFound.New("Device does not exist.")

// A Device is one that a user has confirmed.
type Device struct {
	Name          string       `json:"name,omitzero"`
	Verifier      srp.Verifier `json:"verifier"`
	Remembered    bool         `json:"remembered,omitzero"`
	LastIP        string       `json:"last_ip,omitzero"`
	Created       api.Time     `json:"created"`
	Modified      api.Time     `json:"modified"`
	Authenticated api.Time     `json:"authenticated"`
}

// TracksDevices reports whether sign-ins give out device keys.
func (p *Pool) TracksDevices() bool { return p.DeviceConfiguration != nil }

// DeviceGroupKey is the same for all of the user's devices.
func (u *User) DeviceGroupKey() string { return "-" + u.Sub[:8] }

// DeviceIdentity is what a device's verifier is bound to.
func (u *User) DeviceIdentity(key string) srp.Identity {
	return srp.Identity{PoolID: "_" + u.DeviceGroupKey(), UserID: key}
}

// Trusts reports whether the device, once it has proved itself, stands for a second factor.
func (u *User) Trusts(key string) bool {
	d := u.Devices[key]
	return d != nil && d.Remembered && CopyOf(u.Pool.DeviceConfiguration).ChallengeRequiredOnNewDevice
}

// AddDevice keeps a device.
func (u *User) AddDevice(key string, d *Device) {
	if u.Devices == nil {
		u.Devices = map[string]*Device{}
	}
	if len(u.Devices) >= MaxDevices {
		byUse := func(a, b string) int { return cmp.Compare(u.Devices[a].Authenticated, u.Devices[b].Authenticated) }
		delete(u.Devices, slices.MinFunc(slices.Sorted(maps.Keys(u.Devices)), byUse))
	}
	u.Devices[key] = d
}

// Describe returns the device as the API gives it.
func (d *Device) Describe(key string) api.Device {
	status := "not_remembered"
	if d.Remembered {
		status = "remembered"
	}
	return api.Device{
		DeviceKey: key, DeviceCreateDate: d.Created, DeviceLastModifiedDate: d.Modified, DeviceLastAuthenticatedDate: d.Authenticated,
		DeviceAttributes: Attributes{}.With("device_status", "valid").With("device_name", d.Name).With("dev:device_remembered_status", status).With("last_ip_used", d.LastIP),
	}
}

package api

// The requests and replies for remembered devices.

// NewDeviceMetadata is the API's NewDeviceMetadataType.
type NewDeviceMetadata struct {
	DeviceKey      string `json:"DeviceKey"`
	DeviceGroupKey string `json:"DeviceGroupKey"`
}

// DeviceRef names a device of an access token's user.
type DeviceRef struct {
	AccessToken string `json:"AccessToken" shape:"TokenModel"`
	DeviceKey   string `json:"DeviceKey" shape:"DeviceKey,required"`
}

// AdminDeviceRef names a device in an admin call.
type AdminDeviceRef struct {
	UserRef
	DeviceKey string `json:"DeviceKey" shape:"DeviceKey,required"`
}

// ConfirmDeviceInput is the request of ConfirmDevice.
type ConfirmDeviceInput struct {
	TokenRef
	DeviceKey                  string                      `json:"DeviceKey" shape:"DeviceKey,required"`
	DeviceSecretVerifierConfig *DeviceSecretVerifierConfig `json:"DeviceSecretVerifierConfig"`
	DeviceName                 string                      `json:"DeviceName" shape:"DeviceName"`
}

// DeviceSecretVerifierConfig is the API's DeviceSecretVerifierConfigType.
type DeviceSecretVerifierConfig struct {
	PasswordVerifier string `json:"PasswordVerifier" shape:"String"`
	Salt             string `json:"Salt" shape:"String"`
}

// ConfirmDeviceOutput is the reply to ConfirmDevice.
type ConfirmDeviceOutput struct {
	UserConfirmationNecessary bool `json:"UserConfirmationNecessary"`
}

// DeviceStatus is what the two operations that set one share.
type DeviceStatus struct {
	DeviceKey              string `json:"DeviceKey" shape:"DeviceKey,required"`
	DeviceRememberedStatus string `json:"DeviceRememberedStatus" shape:"DeviceRememberedStatus"`
}

// UpdateDeviceStatusInput is the request of UpdateDeviceStatus.
type UpdateDeviceStatusInput struct {
	TokenRef
	DeviceStatus
}

// AdminUpdateDeviceStatusInput is the request of AdminUpdateDeviceStatus.
type AdminUpdateDeviceStatusInput struct {
	UserRef
	DeviceStatus
}

// DevicePage is what the two listings of devices share.
type DevicePage struct {
	Limit           int    `json:"Limit" shape:"QueryLimit"`
	PaginationToken string `json:"PaginationToken" shape:"SearchPaginationToken"`
}

// ListDevicesInput is the request of ListDevices.
type ListDevicesInput struct {
	TokenRef
	DevicePage
}

// AdminListDevicesInput is the request of AdminListDevices.
type AdminListDevicesInput struct {
	UserRef
	DevicePage
}

// ListDevicesOutput is the reply to ListDevices and its admin form.
type ListDevicesOutput struct {
	Devices         []Device `json:"Devices"`
	PaginationToken string   `json:"PaginationToken,omitzero"`
}

// DeviceOutput is the reply to GetDevice and its admin form.
type DeviceOutput struct {
	Device Device `json:"Device"`
}

// Device is the API's DeviceType.
type Device struct {
	DeviceKey                   string      `json:"DeviceKey"`
	DeviceAttributes            []Attribute `json:"DeviceAttributes"`
	DeviceCreateDate            Time        `json:"DeviceCreateDate"`
	DeviceLastModifiedDate      Time        `json:"DeviceLastModifiedDate"`
	DeviceLastAuthenticatedDate Time        `json:"DeviceLastAuthenticatedDate"`
}

package api

// The requests and replies for the look of the login pages.

// SetUICustomizationInput is the request of SetUICustomization.
type SetUICustomizationInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID   string `json:"ClientId" shape:"ClientId"`
	CSS        string `json:"CSS" shape:"CSS"`
	ImageFile  string `json:"ImageFile" shape:"Base64"`
}

// ScopedRef names a pool, or one of its clients.
type ScopedRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID   string `json:"ClientId" shape:"ClientId"`
}

// UICustomizationOutput is a reply that holds one customization.
type UICustomizationOutput struct {
	UICustomization *UICustomization `json:"UICustomization,omitzero"`
}

// CreateManagedLoginBrandingInput is the request of CreateManagedLoginBranding.
type CreateManagedLoginBrandingInput struct {
	UserPoolID               string   `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID                 string   `json:"ClientId" shape:"ClientId,required"`
	UseCognitoProvidedValues bool     `json:"UseCognitoProvidedValues"`
	Settings                 Document `json:"Settings"`
	Assets                   []Asset  `json:"Assets" shape:"AssetList"`
}

// UpdateManagedLoginBrandingInput is the request of UpdateManagedLoginBranding.
type UpdateManagedLoginBrandingInput struct {
	UserPoolID               string   `json:"UserPoolId" shape:"UserPoolId"`
	ManagedLoginBrandingID   string   `json:"ManagedLoginBrandingId" shape:"ManagedLoginBrandingId"`
	UseCognitoProvidedValues bool     `json:"UseCognitoProvidedValues"`
	Settings                 Document `json:"Settings"`
	Assets                   []Asset  `json:"Assets" shape:"AssetList"`
}

// BrandingRef names a branding.
type BrandingRef struct {
	ManagedLoginBrandingID string `json:"ManagedLoginBrandingId" shape:"ManagedLoginBrandingId,required"`
	UserPoolID             string `json:"UserPoolId" shape:"UserPoolId,required"`
}

// BrandingOutput is a reply that holds one branding.
type BrandingOutput struct {
	ManagedLoginBranding *ManagedLoginBranding `json:"ManagedLoginBranding,omitzero"`
}

// UICustomization is the API's UICustomizationType.
type UICustomization struct {
	UserPoolID       string `json:"UserPoolId,omitzero"`
	ClientID         string `json:"ClientId,omitzero"`
	ImageURL         string `json:"ImageUrl,omitzero"`
	CSS              string `json:"CSS,omitzero"`
	CSSVersion       string `json:"CSSVersion,omitzero"`
	LastModifiedDate Time   `json:"LastModifiedDate,omitzero"`
	CreationDate     Time   `json:"CreationDate,omitzero"`
}

// Asset is the API's AssetType.
type Asset struct {
	Category   string `json:"Category,omitzero" shape:"AssetCategory,required"`
	ColorMode  string `json:"ColorMode,omitzero" shape:"ColorSchemeMode,required"`
	Extension  string `json:"Extension,omitzero" shape:"AssetExtension,required"`
	Bytes      string `json:"Bytes,omitzero" shape:"Base64"`
	ResourceID string `json:"ResourceId,omitzero" shape:"ResourceId"`
}

// ManagedLoginBranding is the API's ManagedLoginBrandingType.
type ManagedLoginBranding struct {
	ManagedLoginBrandingID   string   `json:"ManagedLoginBrandingId,omitzero"`
	UserPoolID               string   `json:"UserPoolId,omitzero"`
	UseCognitoProvidedValues bool     `json:"UseCognitoProvidedValues"`
	Settings                 Document `json:"Settings,omitzero"`
	Assets                   []Asset  `json:"Assets,omitzero"`
	CreationDate             Time     `json:"CreationDate,omitzero"`
	LastModifiedDate         Time     `json:"LastModifiedDate,omitzero"`
}

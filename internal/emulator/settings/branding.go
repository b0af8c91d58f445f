package settings

import (
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

var errNoBranding = api.ResourceNotFound.New("ManagedLoginBranding does not exist.")

// branded returns the client that has a branding.
func branded(t *txn.Tx, poolID, brandingID string) (*directory.Client, error) {
	p, err := t.Pool(poolID)
	if err != nil {
		return nil, err
	}
	for _, c := range p.Clients {
		if c.Branding != nil && c.Branding.ManagedLoginBrandingID == brandingID {
			return c, nil
		}
	}
	return nil, errNoBranding
}

func createManagedLoginBranding(t *txn.Tx, in *api.CreateManagedLoginBrandingInput) (*api.BrandingOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	switch {
	case err != nil:
		return nil, err
	case c.Branding != nil:
		return nil, api.ManagedLoginBrandingExists.New("A ManagedLoginBranding already exists for client %s", c.ClientID)
	}
	return brand(t, c, api.ManagedLoginBranding{ManagedLoginBrandingID: uuid.NewString(), UserPoolID: in.UserPoolID, CreationDate: t.Now},
		&api.UpdateManagedLoginBrandingInput{UseCognitoProvidedValues: in.UseCognitoProvidedValues, Settings: in.Settings, Assets: in.Assets})
}

func updateManagedLoginBranding(t *txn.Tx, in *api.UpdateManagedLoginBrandingInput) (*api.BrandingOutput, error) {
	c, err := branded(t, in.UserPoolID, in.ManagedLoginBrandingID)
	if err != nil {
		return nil, err
	}
	return brand(t, c, *c.Branding, in)
}

// brand keeps the settings or assets that a change leaves out, unless it asks for Cognito's.
func brand(t *txn.Tx, c *directory.Client, b api.ManagedLoginBranding, change *api.UpdateManagedLoginBrandingInput) (*api.BrandingOutput, error) {
	if change.UseCognitoProvidedValues && (change.Settings != nil || len(change.Assets) > 0) {
		return nil, api.InvalidParameter.New("Settings and Assets cannot be given when UseCognitoProvidedValues is true.")
	}
	if change.Settings != nil || change.UseCognitoProvidedValues {
		b.Settings = change.Settings
	}
	if change.Assets != nil || change.UseCognitoProvidedValues {
		b.Assets = change.Assets
	}
	b.UseCognitoProvidedValues, b.LastModifiedDate = change.UseCognitoProvidedValues, t.Now
	c.Branding = &b
	t.PutClient(c)
	return &api.BrandingOutput{ManagedLoginBranding: c.Branding}, nil
}

func describeManagedLoginBranding(t *txn.Tx, in *api.BrandingRef) (*api.BrandingOutput, error) {
	c, err := branded(t, in.UserPoolID, in.ManagedLoginBrandingID)
	if err != nil {
		return nil, err
	}
	return &api.BrandingOutput{ManagedLoginBranding: c.Branding}, nil
}

func describeManagedLoginBrandingByClient(t *txn.Tx, in *api.ClientRef) (*api.BrandingOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	switch {
	case err != nil:
		return nil, err
	case c.Branding == nil:
		return nil, errNoBranding
	}
	return &api.BrandingOutput{ManagedLoginBranding: c.Branding}, nil
}

func deleteManagedLoginBranding(t *txn.Tx, in *api.BrandingRef) (api.Empty, error) {
	c, err := branded(t, in.UserPoolID, in.ManagedLoginBrandingID)
	if err == nil {
		c.Branding = nil
		t.PutClient(c)
	}
	return txn.Done, err
}

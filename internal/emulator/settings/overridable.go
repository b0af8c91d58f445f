package settings

import (
	"cmp"
	"net/netip"
	"path"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// A holder is the pool or client whose settings a request is about.
type holder struct {
	*directory.Overridable
	pool *directory.Pool
	save func()
}

func holderOf(t *txn.Tx, poolID, clientID string) (holder, error) {
	if clientID == "" || clientID == directory.AllClients {
		p, err := t.Pool(poolID)
		if err != nil {
			return holder{}, err
		}
		return holder{&p.Overridable, p, func() { t.SavePool(p) }}, nil
	}
	c, err := t.PoolClient(poolID, clientID)
	if err != nil {
		return holder{}, err
	}
	return holder{&c.Overridable, c.Pool, func() { t.PutClient(c) }}, nil
}

// setUICustomization removes the customization if it is given nothing. The image is not kept.
func setUICustomization(t *txn.Tx, in *api.SetUICustomizationInput) (*api.UICustomizationOutput, error) {
	h, err := holderOf(t, in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if h.pool.Domain+h.pool.CustomDomain == "" && in.CSS+in.ImageFile != "" {
		return nil, api.InvalidParameter.New("There has to be an existing domain associated with this user pool")
	}
	ui := &api.UICustomization{
		UserPoolID: in.UserPoolID, ClientID: cmp.Or(in.ClientID, directory.AllClients), CSS: in.CSS, CSSVersion: t.Now.Time().Format(api.VersionLayout),
		CreationDate: cmp.Or(directory.CopyOf(h.UI).CreationDate, t.Now), LastModifiedDate: t.Now,
	}
	if in.ImageFile != "" {
		ui.ImageURL = "https://cognito-emulator.invalid/" + path.Join(ui.UserPoolID, ui.ClientID, ui.CSSVersion, "assets/images/image.jpg")
	}
	if h.UI = ui; in.CSS+in.ImageFile == "" {
		h.UI = nil
	}
	h.save()
	return &api.UICustomizationOutput{UICustomization: directory.CopyOf(h.UI)}, nil
}

func getUICustomization(t *txn.Tx, in *api.ScopedRef) (*api.UICustomizationOutput, error) {
	h, err := holderOf(t, in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	return &api.UICustomizationOutput{UICustomization: directory.CopyOf(cmp.Or(h.UI, h.pool.UI))}, nil
}

func setRiskConfiguration(t *txn.Tx, in *api.SetRiskConfigurationInput) (*api.RiskConfigurationOutput, error) {
	h, err := holderOf(t, in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	exceptions := directory.CopyOf(in.RiskExceptionConfiguration)
	for _, addresses := range slices.Concat(exceptions.BlockedIPRangeList, exceptions.SkippedIPRangeList) {
		if _, err := netip.ParsePrefix(addresses); err != nil {
			return nil, api.InvalidParameter.New("%.64q is not a range in CIDR notation, such as 192.0.2.0/24.", addresses)
		}
	}
	h.Risk = &api.RiskConfiguration{
		UserPoolID: in.UserPoolID, ClientID: in.ClientID, LastModifiedDate: t.Now, RiskExceptionConfiguration: in.RiskExceptionConfiguration,
		CompromisedCredentialsRiskConfiguration: in.CompromisedCredentialsRiskConfiguration, AccountTakeoverRiskConfiguration: in.AccountTakeoverRiskConfiguration,
	}
	h.save()
	return &api.RiskConfigurationOutput{RiskConfiguration: h.Risk}, nil
}

func describeRiskConfiguration(t *txn.Tx, in *api.ScopedRef) (*api.RiskConfigurationOutput, error) {
	h, err := holderOf(t, in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	return &api.RiskConfigurationOutput{RiskConfiguration: cmp.Or(h.Risk, &api.RiskConfiguration{UserPoolID: in.UserPoolID, ClientID: in.ClientID})}, nil
}

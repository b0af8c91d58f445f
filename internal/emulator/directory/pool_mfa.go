package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// The values of a pool's MfaConfiguration.
const (
	MFAOff = "OFF"
	MFAOn  = "ON"
)

// HasFactorBesideSMS reports whether TOTP or email is among the factors.
func HasFactorBesideSMS(factors api.MFAConfig) bool {
	return factors.EmailMFAConfiguration != nil || CopyOf(factors.SoftwareTokenMFAConfiguration).Enabled
}

// offersSMS is true also of a pool whose MFA was turned on by CreateUserPool or
// UpdateUserPool, which name no factor.
func (p *Pool) offersSMS() bool {
	return p.MFAConfiguration != MFAOff && p.SMSConfiguration != nil && (p.Factors.SMSMFAConfiguration != nil || !HasFactorBesideSMS(p.Factors))
}

// DescribeMFA returns the pool's MFA configuration as the API gives it.
func (p *Pool) DescribeMFA() api.MFAConfig {
	config := p.Factors
	config.MFAConfiguration = p.MFAConfiguration
	if p.offersSMS() {
		config.SMSMFAConfiguration = &api.SMSMFAConfig{SMSAuthenticationMessage: p.SMSAuthenticationMessage, SMSConfiguration: p.SMSConfiguration}
	}
	return config
}

func checkMFA(d *api.UserPool, factors api.MFAConfig) error {
	if d.MFAConfiguration != MFAOff && d.SMSConfiguration == nil && !HasFactorBesideSMS(factors) {
		return api.InvalidParameter.New("SMS configuration and Auto verification for phone_number are required when MFA is required/optional")
	}
	return nil
}

// Offers reports whether the pool has a second factor.
func (p *Pool) Offers(factor string) bool {
	switch factor {
	case SMSMFA:
		return p.offersSMS()
	case EmailOTP:
		return p.MFAConfiguration != MFAOff && p.Factors.EmailMFAConfiguration != nil
	}
	return p.MFAConfiguration != MFAOff && CopyOf(p.Factors.SoftwareTokenMFAConfiguration).Enabled
}

// RecoveryContacts returns the attributes of the pool's recovery methods, by
// priority. That of admin_only is "".
func (p *Pool) RecoveryContacts() (order []string) {
	byPriority := func(a, b api.RecoveryOption) int { return a.Priority - b.Priority }
	for _, mechanism := range slices.SortedFunc(slices.Values(CopyOf(p.AccountRecoverySetting).RecoveryMechanisms), byPriority) {
		order = append(order, map[string]string{"verified_email": Email, "verified_phone_number": PhoneNumber}[mechanism.Name])
	}
	return order
}

// CheckEmailMFA refuses email as a second factor in a pool that cannot have it.
func (p *Pool) CheckEmailMFA() error {
	const refusal = "Cannot set EmailMfaConfiguration when user pool "
	if err := p.CheckNotLite("Email MFA"); err != nil {
		return err
	}
	switch {
	case !p.HasOwnSender():
		return api.InvalidParameter.New(refusal + "EmailConfiguration contains an EmailSendingAccount of COGNITO_DEFAULT.")
	case !slices.ContainsFunc(p.RecoveryContacts(), func(contact string) bool { return contact != Email }):
		return api.InvalidParameter.New(refusal + "AccountRecoverySetting is not set or contains only verified_email in RecoveryMechanisms.")
	}
	return nil
}

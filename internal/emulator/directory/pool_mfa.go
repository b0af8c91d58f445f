package directory

import "terraform-provider-cognito/internal/emulator/api"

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

package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// The second factors, as their challenges are named.
const (
	SMSMFA           = "SMS_MFA"
	EmailOTP         = "EMAIL_OTP"
	SoftwareTokenMFA = "SOFTWARE_TOKEN_MFA"
)

var secondFactors = []string{SMSMFA, EmailOTP, SoftwareTokenMFA}

// UserMFA is a user's second factors.
type UserMFA struct {
	// Enabled and Preferred are what the user or an administrator has chosen. A
	// pool that requires MFA asks for more.
	Enabled   []string `json:"enabled,omitempty"`
	Preferred string   `json:"preferred,omitzero"`
	// Token is the verified authenticator, and Pending the secret of one that is not yet.
	Token   *SoftwareToken `json:"token,omitempty"`
	Pending string         `json:"pending,omitzero"`
}

// ContactOf returns the attribute to which a factor's codes go, or "".
func ContactOf(factor string) string {
	switch factor {
	case EmailOTP:
		return Email
	case SMSMFA, SMSOTP:
		return PhoneNumber
	}
	return ""
}

// Token returns the user's verified authenticator, or nil.
func (u *User) Token() *SoftwareToken { return CopyOf(u.MFA).Token }

// canUse reports whether the user has what a second factor needs. A token
// outlasts the pool's offer of TOTP.
func (u *User) canUse(factor string) bool {
	if factor == SoftwareTokenMFA {
		return u.Token() != nil
	}
	return u.Pool.Offers(factor) && u.Attributes.Has(ContactOf(factor))
}

// SecondFactors returns those among which the user may choose after their password.
func (u *User) SecondFactors() []string {
	p := u.Pool
	if p.MFAConfiguration == MFAOff || (u.MFA == nil && p.MFAConfiguration != MFAOn) {
		return nil
	}
	chosen := CopyOf(u.MFA)
	if chosen.Preferred != "" && u.canUse(chosen.Preferred) {
		return []string{chosen.Preferred}
	}
	recovery := p.RecoveryContacts()
	return slices.DeleteFunc(slices.Clone(secondFactors), func(factor string) bool {
		recovers := len(recovery) > 0 && recovery[0] != "" && recovery[0] == ContactOf(factor)
		enforced := p.MFAConfiguration == MFAOn && !recovers
		return !u.canUse(factor) || (!enforced && !slices.Contains(chosen.Enabled, factor))
	})
}

// NeedsMFA reports whether a password alone is not enough.
func (u *User) NeedsMFA() bool { return u.Pool.MFAConfiguration == MFAOn || len(u.SecondFactors()) > 0 }

// FactorsToSetUp returns those that a user with no second factor could add.
func (u *User) FactorsToSetUp() []string {
	return slices.DeleteFunc(slices.Clone(secondFactors), func(factor string) bool {
		return !u.Pool.Offers(factor) || u.Attributes.Has(ContactOf(factor))
	})
}

// SetMFAPreference changes the factors that the request names, or none of them.
func (u *User) SetMFAPreference(in api.MFAPreference) error {
	if CopyOf(in.WebAuthnMFASettings).Enabled {
		return api.InvalidParameter.New("User does not have delivery config set to turn on WEB_AUTHN_MFA")
	}
	next, preferred := CopyOf(u.MFA), 0
	next.Enabled = slices.Clone(next.Enabled)
	for i, settings := range []*api.MFASettings{in.SMSMFASettings, in.EmailMFASettings, in.SoftwareTokenMFASettings} {
		if settings == nil {
			continue
		}
		factor := secondFactors[i]
		next.disable(factor)
		if !settings.Enabled {
			continue
		}
		if err := u.checkEnabling(factor); err != nil {
			return err
		}
		next.Enabled = append(next.Enabled, factor)
		if settings.PreferredMFA {
			next.Preferred, preferred = factor, preferred+1
		}
	}
	if preferred > 1 {
		return api.InvalidParameter.New("Only one MFA method can be preferred at a time.")
	}
	u.MFA = next
	return nil
}

func (u *User) checkEnabling(factor string) error {
	switch isToken := factor == SoftwareTokenMFA; {
	case isToken && u.Token() != nil, u.Attributes.Has(ContactOf(factor)):
		return nil
	case isToken && CopyOf(u.MFA).Pending != "":
		return api.InvalidParameter.New("User has not verified software token mfa")
	}
	return api.InvalidParameter.New("User does not have delivery config set to turn on %s", factor)
}

func (m *UserMFA) disable(factor string) {
	m.Enabled = slices.DeleteFunc(m.Enabled, func(enabled string) bool { return enabled == factor })
	if m.Preferred == factor {
		m.Preferred = ""
	}
}

// DescribeMFA returns what has been chosen for the user, as the API gives it.
func (u *User) DescribeMFA() api.UserMFA {
	chosen := CopyOf(u.MFA)
	return api.UserMFA{PreferredMFASetting: chosen.Preferred, UserMFASettingList: slices.Clone(chosen.Enabled)}
}

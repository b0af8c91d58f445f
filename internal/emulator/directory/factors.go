package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// The first factors, as a pool's sign-in policy names them. EmailOTP is one too.
const (
	PasswordFactor = "PASSWORD"
	SMSOTP         = "SMS_OTP"
	WebAuthn       = "WEB_AUTHN"
)

func allowsFirst(d *api.UserPool, factor string) bool {
	if d.Policies.SignInPolicy == nil { // as in a state file of format 1
		return factor == PasswordFactor
	}
	return slices.Contains(d.Policies.SignInPolicy.AllowedFirstAuthFactors, factor)
}

// AllowsFirst reports whether the pool's sign-in policy has a factor.
func (p *Pool) AllowsFirst(factor string) bool { return allowsFirst(&p.UserPool, factor) }

// IsPasswordless reports whether the pool can have users without a password.
func (p *Pool) IsPasswordless() bool { return p.AllowsFirst(EmailOTP) || p.AllowsFirst(SMSOTP) }

func checkFirstFactors(d *api.UserPool) error {
	switch sms := allowsFirst(d, SMSOTP); {
	case !allowsFirst(d, PasswordFactor):
		return api.InvalidParameter.New("Password should be configured as one of the allowed first auth factors.")
	case !sms && !allowsFirst(d, EmailOTP):
		return nil
	case sms && d.SMSConfiguration == nil:
		return api.InvalidParameter.New("SMS_OTP can not be configured as AuthFactor as user pool is missing valid SMS configuration")
	case d.MFAConfiguration == MFAOn:
		return api.InvalidParameter.New("Only PASSWORD and WEB_AUTHN (if configured) can be enabled as an auth factor if MFA is enabled")
	}
	return checkNotLite(d, "Passwordless Sign-In")
}

// HasPassword is false for a user who was made without one.
func (u *User) HasPassword() bool { return u.Password.X != nil }

// OneTimeFactors returns the first factors for which the user has a contact.
func (u *User) OneTimeFactors() []string {
	return slices.DeleteFunc([]string{EmailOTP, SMSOTP}, func(factor string) bool {
		return !u.Pool.AllowsFirst(factor) || !u.Attributes.Has(ContactOf(factor))
	})
}

// MayUseOneTime reports whether a code alone signs the user in. It never does for one who has MFA.
func (u *User) MayUseOneTime(factor string) bool {
	return slices.Contains(u.OneTimeFactors(), factor) && !u.NeedsMFA()
}

// DescribeFactors returns all that the user can sign in with, as the API gives it.
func (u *User) DescribeFactors() *api.AuthFactorsOutput {
	factors := u.OneTimeFactors()
	if u.HasPassword() {
		factors = slices.Insert(factors, 0, PasswordFactor)
	}
	if u.Token() != nil {
		factors = append(factors, "SOFTWARE_TOKEN")
	}
	return &api.AuthFactorsOutput{Username: u.Name, ConfiguredUserAuthFactors: factors, UserMFA: u.DescribeMFA()}
}

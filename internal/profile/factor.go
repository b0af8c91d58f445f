package profile

// A Factor is a user's second factor. In a declared profile, the zero value leaves
// MFA unmanaged. In a profile read from Cognito, it means that no factor is preferred.
type Factor string

// The factors.
const (
	NoFactor    Factor = "none"
	FactorTOTP  Factor = "totp"
	FactorEmail Factor = "email"
	FactorSMS   Factor = "sms"
)

// CognitoNames holds the name that Cognito's API has for each factor.
var CognitoNames = map[Factor]string{FactorTOTP: "SOFTWARE_TOKEN_MFA", FactorEmail: "EMAIL_OTP", FactorSMS: "SMS_MFA"}

// Contact returns the attribute that a factor's codes go to, or "" if it sends none.
func (f Factor) Contact() string {
	switch f {
	case FactorEmail:
		return Email
	case FactorSMS:
		return PhoneNumber
	}
	return ""
}

package account

// A Factor is a user's second one. The zero value is none that is managed, or in
// what Cognito holds, none that can be named.
type Factor string

// The factors.
const (
	NoFactor Factor = "none"
	ByTOTP   Factor = "totp"
	ByEmail  Factor = "email"
	BySMS    Factor = "sms"
)

// factorNames holds Cognito's.
var factorNames = map[Factor]string{ByTOTP: "SOFTWARE_TOKEN_MFA", ByEmail: "EMAIL_OTP", BySMS: "SMS_MFA"}

package emulatortest

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha1"
	"encoding/base32"
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
)

// Texting lets a pool send SMS.
var Texting = &types.SmsConfigurationType{SnsCallerArn: new("arn:aws:iam::123456789012:role/sms")}

// NewMFAPool creates a pool that verifies email and whose MFA is ON or OPTIONAL,
// with any of the factors "totp", "sms" and "email". Only an administrator can
// reset a password there, so that any contact can be a factor.
func (e *Emulator) NewMFAPool(mode types.UserPoolMfaType, factors ...string) *Pool {
	e.T.Helper()
	p := e.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, EmailConfiguration: &types.EmailConfigurationType{EmailSendingAccount: "DEVELOPER"},
		AccountRecoverySetting: &types.AccountRecoverySettingType{RecoveryMechanisms: []types.RecoveryOptionType{{Name: "admin_only", Priority: aws.Int32(1)}}},
	})
	p.SetMFA(mode, factors...)
	return p
}

// SetMFA sets a pool's MFA, as NewMFAPool does.
func (p *Pool) SetMFA(mode types.UserPoolMfaType, factors ...string) {
	p.T.Helper()
	in := &cip.SetUserPoolMfaConfigInput{UserPoolId: &p.ID, MfaConfiguration: mode}
	if slices.Contains(factors, "totp") {
		in.SoftwareTokenMfaConfiguration = &types.SoftwareTokenMfaConfigType{Enabled: true}
	}
	if slices.Contains(factors, "sms") {
		in.SmsMfaConfiguration = &types.SmsMfaConfigType{SmsConfiguration: Texting}
	}
	if slices.Contains(factors, "email") {
		in.EmailMfaConfiguration = &types.EmailMfaConfigType{}
	}
	p.OK(p.API.SetUserPoolMfaConfig(ctx, in))
}

// NewPasswordlessPool creates a pool that verifies email, and signs users in by a code to either contact.
func (e *Emulator) NewPasswordlessPool() *Pool {
	e.T.Helper()
	return e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, SmsConfiguration: Texting, Policies: FirstFactors("PASSWORD", "EMAIL_OTP", "SMS_OTP")})
}

// FirstFactors returns a sign-in policy.
func FirstFactors(factors ...types.AuthFactorType) *types.UserPoolPolicyType {
	return &types.UserPoolPolicyType{SignInPolicy: &types.SignInPolicyType{AllowedFirstAuthFactors: factors}}
}

// TOTP returns a secret's code, so many steps from now. It follows RFC 6238
// without the library that the emulator and the provider use.
func TOTP(secret string, steps int) string {
	key, _ := base32.StdEncoding.WithPadding(base32.NoPadding).DecodeString(secret)
	mac := hmac.New(sha1.New, key)
	mac.Write(binary.BigEndian.AppendUint64(nil, uint64(time.Now().Unix()/30+int64(steps))))
	sum := mac.Sum(nil)
	return fmt.Sprintf("%06d", binary.BigEndian.Uint32(sum[sum[19]&15:])&0x7fffffff%1_000_000)
}

// SignInWithTOTP travels, and signs in a user who must be asked for a TOTP code.
func (p *Pool) SignInWithTOTP(name, password, secret string) error {
	p.Travel()
	out, err := p.SignIn(name, password)
	if err != nil || out.ChallengeName != "SOFTWARE_TOKEN_MFA" {
		return cmp.Or(err, fmt.Errorf("%s is not asked for a TOTP code", name))
	}
	_, err = p.Answer(name, out.ChallengeName, out.Session, "SOFTWARE_TOKEN_MFA_CODE", TOTP(secret, int(p.ahead/(30*time.Second))))
	p.Travel()
	return err
}

// Answer answers a challenge, with names and values in turn.
func (p *Pool) Answer(name string, challenge types.ChallengeNameType, session *string, pairs ...string) (*cip.RespondToAuthChallengeOutput, error) {
	return p.API.RespondToAuthChallenge(ctx, &cip.RespondToAuthChallengeInput{
		ClientId: &p.ClientID, ChallengeName: challenge, Session: session, ChallengeResponses: p.parameters(name, pairs),
	})
}

// Initiate starts a sign-in, with names and values in turn.
func (p *Pool) Initiate(name string, flow types.AuthFlowType, pairs ...string) (*cip.InitiateAuthOutput, error) {
	return p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{ClientId: &p.ClientID, AuthFlow: flow, AuthParameters: p.parameters(name, pairs)})
}

func (p *Pool) parameters(name string, pairs []string) map[string]string {
	parameters := ToMap(Attributes(pairs...))
	parameters["USERNAME"] = name
	if hash := p.Hash(name); hash != nil {
		parameters["SECRET_HASH"] = *hash
	}
	return parameters
}

// Prefer enables a second factor, named as its challenge is, and prefers it.
func (p *Pool) Prefer(name, factor string) (*cip.AdminSetUserMFAPreferenceOutput, error) {
	in := &cip.AdminSetUserMFAPreferenceInput{UserPoolId: &p.ID, Username: &name}
	switch factor {
	case "SMS_MFA":
		in.SMSMfaSettings = &types.SMSMfaSettingsType{Enabled: true, PreferredMfa: true}
	case "EMAIL_OTP":
		in.EmailMfaSettings = &types.EmailMfaSettingsType{Enabled: true, PreferredMfa: true}
	default:
		in.SoftwareTokenMfaSettings = &types.SoftwareTokenMfaSettingsType{Enabled: true, PreferredMfa: true}
	}
	return p.API.AdminSetUserMFAPreference(ctx, in)
}

// Enrol gives a user with no second factor an authenticator, prefers it, and
// returns its secret. The current step's code is spent.
func (p *Pool) Enrol(name string) string {
	p.T.Helper()
	signedIn := Must(p.SignIn(name, Password))(p.T)
	var token *string
	if signedIn.AuthenticationResult != nil {
		token = signedIn.AuthenticationResult.AccessToken
	}
	out := Must(p.API.AssociateSoftwareToken(ctx, &cip.AssociateSoftwareTokenInput{AccessToken: token, Session: signedIn.Session}))(p.T)
	p.OK(p.API.VerifySoftwareToken(ctx, &cip.VerifySoftwareTokenInput{AccessToken: token, Session: out.Session, UserCode: new(TOTP(*out.SecretCode, 0))}))
	p.OK(p.Prefer(name, "SOFTWARE_TOKEN_MFA"))
	return *out.SecretCode
}

package emulator_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	totpChallenge = "SOFTWARE_TOKEN_MFA"
	totpAnswer    = "SOFTWARE_TOKEN_MFA_CODE"
)

// challenged signs ann in by password, and expects a challenge.
func challenged(p *Pool, want types.ChallengeNameType) *cip.InitiateAuthOutput {
	p.T.Helper()
	out := Must(p.SignIn("ann", Password))(p.T)
	Equal(p.T, out.ChallengeName, want)
	return out
}

// signedIn returns a check that an answer gave tokens.
func signedIn(t testing.TB) func(*cip.RespondToAuthChallengeOutput, error) *types.AuthenticationResultType {
	return func(out *cip.RespondToAuthChallengeOutput, err error) *types.AuthenticationResultType {
		t.Helper()
		if Must(out, err)(t).AuthenticationResult == nil {
			t.Fatalf("got %s, want tokens", out.ChallengeName)
		}
		return out.AuthenticationResult
	}
}

func associate(p *Pool, token, session *string) (*cip.AssociateSoftwareTokenOutput, error) {
	return p.API.AssociateSoftwareToken(ctx, &cip.AssociateSoftwareTokenInput{AccessToken: token, Session: session})
}

func verifyToken(p *Pool, token, session *string, code string) (*cip.VerifySoftwareTokenOutput, error) {
	return p.API.VerifySoftwareToken(ctx, &cip.VerifySoftwareTokenInput{AccessToken: token, Session: session, UserCode: &code, FriendlyDeviceName: new("phone")})
}

func deleteToken(p *Pool, name string) (*cip.AdminDeleteSoftwareTokenOutput, error) {
	return p.API.AdminDeleteSoftwareToken(ctx, &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &p.ID, Username: &name})
}

func TestOptionalTOTP(t *testing.T) {
	p := start(t).NewMFAPool("OPTIONAL", "totp")
	p.Confirmed("ann")
	token := tokens(p, "ann").AccessToken
	p.Refuses("InvalidParameter", "User does not have delivery config set to turn on SOFTWARE_TOKEN_MFA")(p.Prefer("ann", totpChallenge))
	p.Refuses("InvalidParameter", "User does not have delivery config set to turn on SMS_MFA")(p.Prefer("ann", "SMS_MFA"))
	secret := *Must(associate(p, token, nil))(t).SecretCode
	p.Refuses("InvalidParameter", "User has not verified software token mfa")(p.Prefer("ann", totpChallenge))
	p.Refuses("EnableSoftwareTokenMFA", "Code mismatch")(verifyToken(p, token, nil, TOTP(secret, 5)))
	spent := TOTP(secret, 0)
	p.OK(verifyToken(p, token, nil, spent))
	challenged(p, "")

	p.OK(p.API.SetUserMFAPreference(ctx, &cip.SetUserMFAPreferenceInput{AccessToken: token, SoftwareTokenMfaSettings: &types.SoftwareTokenMfaSettingsType{Enabled: true}}))
	user := Must(getUser(p, token))(t)
	Equal(t, user.UserMFASettingList, []string{totpChallenge})
	Equal(t, user.PreferredMfaSetting, nil)

	p.OK(associate(p, token, nil)) // the old secret works until a new one is verified
	out := challenged(p, totpChallenge)
	Equal(t, out.ChallengeParameters["FRIENDLY_DEVICE_NAME"], "phone")
	p.Refuses("ExpiredCode", "Your software token has already been used once.")(p.Answer("ann", totpChallenge, out.Session, totpAnswer, spent))
	p.Refuses("CodeMismatch", "Invalid code received for user")(p.Answer("ann", totpChallenge, out.Session, totpAnswer, TOTP(secret, 5)))
	signedIn(t)(p.Answer("ann", totpChallenge, out.Session, totpAnswer, TOTP(secret, 1)))

	p.OK(deleteToken(p, "ann"))
	Equal(t, Must(p.Get("ann"))(t).UserMFASettingList, nil)
	p.Refuses("ResourceNotFound", "")(deleteToken(p, "ann"))
	challenged(p, "")
	p.SetMFA("OFF")
	p.Refuses("SoftwareTokenMFANotFound", "Software Token MFA has not been enabled by the userPool")(associate(p, token, nil))
}

func TestSettingUpTOTPAtSignIn(t *testing.T) {
	p := start(t).NewMFAPool("ON", "totp", "sms")
	p.OK(invite(p, "ann", newPassword))
	first := Must(p.SignIn("ann", newPassword))(t)
	out := Must(p.Answer("ann", "NEW_PASSWORD_REQUIRED", first.Session, "NEW_PASSWORD", Password))(t)
	Equal(t, out.ChallengeParameters["MFAS_CAN_SETUP"], `["SMS_MFA","SOFTWARE_TOKEN_MFA"]`)
	stale := challenged(p, "MFA_SETUP").Session

	associated := Must(associate(p, nil, out.Session))(t)
	p.Refuses("NotAuthorized", "")(associate(p, nil, out.Session))
	p.Refuses("InvalidParameter", "")(p.Answer("ann", "MFA_SETUP", associated.Session))
	p.Refuses("EnableSoftwareTokenMFA", "")(verifyToken(p, nil, associated.Session, TOTP(*associated.SecretCode, 5)))
	verified := Must(verifyToken(p, nil, associated.Session, TOTP(*associated.SecretCode, 0)))(t)
	challenged(p, totpChallenge)
	p.Refuses("NotAuthorized", "Invalid session for the user.")(associate(p, nil, stale))
	signedIn(t)(p.Answer("ann", "MFA_SETUP", verified.Session))
	Equal(t, Must(p.Get("ann"))(t).UserMFASettingList, nil)
}

func TestChoosingAmongSecondFactors(t *testing.T) {
	p := start(t).NewMFAPool("ON", "totp", "sms", "email")
	p.Confirmed("ann", "email", "ann@example.com", "phone_number", phone)
	out := challenged(p, "SELECT_MFA_TYPE")
	Equal(t, out.ChallengeParameters["MFAS_CAN_CHOOSE"], `["SMS_MFA","EMAIL_OTP"]`)
	p.Refuses("InvalidParameter", "")(p.Answer("ann", "SELECT_MFA_TYPE", out.Session, "ANSWER", totpChallenge))
	sms := Must(p.Answer("ann", "SELECT_MFA_TYPE", out.Session, "ANSWER", "SMS_MFA"))(t)
	Equal(t, sms.ChallengeParameters["CODE_DELIVERY_DESTINATION"], "+*******4444")
	mail := p.Mail("ann")[0]
	Equal(t, []any{mail.Purpose, mail.Medium, len(mail.Code)}, []any{"Authentication", "SMS", 6})
	p.Refuses("CodeMismatch", "Invalid code or auth state for the user.")(p.Answer("ann", "SMS_MFA", sms.Session, "SMS_MFA_CODE", "wrong"))
	signedIn(t)(p.Answer("ann", "SMS_MFA", sms.Session, "SMS_MFA_CODE", mail.Code))
	Equal(t, p.User("ann").Attributes["phone_number_verified"], "true")

	challenged(p, "SELECT_MFA_TYPE")
	p.OK(p.Prefer("ann", "EMAIL_OTP"))
	session := challenged(p, "EMAIL_OTP").Session
	for range 5 {
		p.Refuses("CodeMismatch", "")(p.Answer("ann", "EMAIL_OTP", session, "EMAIL_OTP_CODE", "wrong"))
	}
	p.Advance(2 * time.Second)
	p.Refuses("CodeMismatch", "")(p.Answer("ann", "EMAIL_OTP", session, "EMAIL_OTP_CODE", "wrong"))
	p.Refuses("NotAuthorized", "Password attempts exceeded")(p.Answer("ann", "EMAIL_OTP", session, "EMAIL_OTP_CODE", p.Code("ann")))
}

func TestSettingUpEmailAtSignIn(t *testing.T) {
	p := start(t).NewMFAPool("ON", "email")
	p.OK(p.SignUp("ann"))
	p.OK(adminConfirm(p, "ann"))
	session := challenged(p, "MFA_SETUP").Session
	p.Refuses("InvalidParameter", "")(p.Answer("ann", "MFA_SETUP", session, "EMAIL", "no address"))
	out := Must(p.Answer("ann", "MFA_SETUP", session, "EMAIL", "ann@example.com"))(t)
	signedIn(t)(p.Answer("ann", "EMAIL_OTP", out.Session, "EMAIL_OTP_CODE", p.Code("ann")))
	Equal(t, p.User("ann").Attributes, map[string]string{"email": "ann@example.com", "email_verified": "true"})
}

func TestRecoveryAndMFAUseDifferentContacts(t *testing.T) {
	e := start(t)
	email := cip.SetUserPoolMfaConfigInput{MfaConfiguration: "ON", EmailMfaConfiguration: &types.EmailMfaConfigType{}}
	in := cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, SmsConfiguration: Texting}
	e.Refuses("InvalidParameter", "Cannot set EmailMfaConfiguration when user pool EmailConfiguration contains an EmailSendingAccount of COGNITO_DEFAULT.")(setMFA(e.NewPool(in), email))
	in.EmailConfiguration = &types.EmailConfigurationType{EmailSendingAccount: "DEVELOPER"}
	e.Refuses("InvalidParameter", "")(setMFA(e.NewPool(in), email))
	in.AccountRecoverySetting = &types.AccountRecoverySettingType{RecoveryMechanisms: []types.RecoveryOptionType{
		{Name: "verified_email", Priority: aws.Int32(1)}, {Name: "verified_phone_number", Priority: aws.Int32(2)},
	}}
	p := e.NewPool(in)
	p.SetMFA("ON", "email")
	p.Confirmed("ann")
	p.Refuses("InvalidParameter", "")(p.SignIn("ann", Password))
	p.OK(p.Prefer("ann", "EMAIL_OTP"))
	challenged(p, "EMAIL_OTP")
	p.Refuses("InvalidParameter", "")(forgot(p, "ann"))
	p.OK(p.Update("ann", "phone_number", phone, "phone_number_verified", "true"))
	Contains(t, outcome(forgot(p, "ann")), "SMS")
}

func TestAFixedCodeAndTheRealTimePassAsTOTP(t *testing.T) {
	p := Start(t, emulator.Options{Code: "424242"}).NewMFAPool("OPTIONAL", "totp")
	p.Confirmed("ann")
	secret := p.Enrol("ann")
	p.Advance(time.Hour)
	for _, code := range []string{"424242", "424242", TOTP(secret, 1), TOTP(secret, 120)} {
		signedIn(t)(p.Answer("ann", totpChallenge, challenged(p, totpChallenge).Session, totpAnswer, code))
	}
}

func TestTheFactorsOfASeededPool(t *testing.T) {
	seeded := func(texts ...string) *Pool {
		var options emulator.Options
		for _, text := range texts {
			options.SeedFiles = append(options.SeedFiles, File(t, "seed.json", text))
		}
		p := Start(t, options).Default().NewClient(cip.CreateUserPoolClientInput{})
		p.Confirmed("ann")
		return p
	}
	const pool = `{"UserPool":{"Id":"us-east-1_Emulator1","AutoVerifiedAttributes":["email"],"MfaConfiguration":"ON"}}`
	const email = `{"EmailMfaConfiguration":{"Message":"Use {####}"},"MfaConfiguration":"ON"}`
	Equal(t, challenged(seeded(pool), "MFA_SETUP").ChallengeParameters["MFAS_CAN_SETUP"], `["SOFTWARE_TOKEN_MFA"]`)
	for _, p := range []*Pool{seeded(email, pool), seeded(email)} {
		challenged(p, "EMAIL_OTP")
		Equal(t, p.Mail("ann")[0].Body, "Use "+p.Code("ann"))
	}
}

func TestThePageShowsFactorsAndTheCurrentCode(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	secret := p.Enrol("ann")
	page := p.Send(http.MethodGet, "/_emulator/", "").Body
	Contains(t, page, "prefers SOFTWARE_TOKEN_MFA")
	Lacks(t, page, secret)
	Equal(t, strings.Contains(page, ">"+TOTP(secret, 0)+"<") || strings.Contains(page, ">"+TOTP(secret, -1)+"<"), true)
}

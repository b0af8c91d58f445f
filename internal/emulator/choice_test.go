package emulator_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestFirstFactorsThatAPoolCannotHave(t *testing.T) {
	e := start(t)
	create := func(in cip.CreateUserPoolInput, factors ...types.AuthFactorType) (*cip.CreateUserPoolOutput, error) {
		in.PoolName, in.Policies = new("bad"), FirstFactors(factors...)
		return e.API.CreateUserPool(ctx, &in)
	}
	e.Refuses("InvalidParameter", "Password should be configured as one of the allowed first auth factors.")(create(cip.CreateUserPoolInput{}, "EMAIL_OTP"))
	e.Refuses("InvalidParameter", "SMS_OTP can not be configured as AuthFactor as user pool is missing valid SMS configuration")(create(cip.CreateUserPoolInput{}, "PASSWORD", "SMS_OTP"))
	e.Refuses("FeatureUnavailableInTier", "")(create(cip.CreateUserPoolInput{UserPoolTier: "LITE"}, "PASSWORD", "EMAIL_OTP"))
	e.Refuses("InvalidParameter", "Only PASSWORD and WEB_AUTHN (if configured) can be enabled as an auth factor if MFA is enabled")(
		setMFA(e.NewPasswordlessPool(), cip.SetUserPoolMfaConfigInput{MfaConfiguration: "ON", SoftwareTokenMfaConfiguration: totpOn}))
}

func TestChoosingAFirstFactor(t *testing.T) {
	p := start(t).NewPasswordlessPool()
	p.Confirmed("ann")
	p.Refuses("InvalidParameter", "USER_AUTH flow not enabled for this client")(
		p.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{}}).Initiate("ann", "USER_AUTH"))
	p = p.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_USER_AUTH"}, GenerateSecret: true})
	offer := func() *string {
		out := Must(p.Initiate("ann", "USER_AUTH", "PREFERRED_CHALLENGE", "WEB_AUTHN"))(t)
		Equal(t, fmt.Sprint(out.ChallengeName, out.AvailableChallenges), "SELECT_CHALLENGE[PASSWORD_SRP PASSWORD EMAIL_OTP]")
		return out.Session
	}
	session := offer()
	p.Refuses("InvalidParameter", "The selected challenge is not available.")(p.Answer("ann", "SELECT_CHALLENGE", session, "ANSWER", "SMS_OTP"))
	p.Refuses("NotAuthorized", wrongPassword)(p.Answer("ann", "SELECT_CHALLENGE", session, "ANSWER", "PASSWORD", "PASSWORD", "wrong"))
	p.Refuses("NotAuthorized", "")(p.Answer("ann", "SELECT_CHALLENGE", session, "ANSWER", "PASSWORD", "PASSWORD", Password))
	signedIn(t)(p.Answer("ann", "PASSWORD", offer(), "PASSWORD", Password))
	Equal(t, Must(p.Answer("ann", "SELECT_CHALLENGE", offer(), "ANSWER", "PASSWORD_SRP", "SRP_A", "2"))(t).ChallengeName, "PASSWORD_VERIFIER")
	Equal(t, Must(p.Initiate("ann", "USER_AUTH", "PREFERRED_CHALLENGE", "PASSWORD", "PASSWORD", Password))(t).AuthenticationResult.ExpiresIn, 3600)

	out := Must(p.Answer("ann", "SELECT_CHALLENGE", offer(), "ANSWER", "EMAIL_OTP"))(t)
	Equal(t, out.ChallengeParameters["CODE_DELIVERY_DESTINATION"], "a***@e***")
	Equal(t, len(p.Code("ann")), 8)
	p.Refuses("CodeMismatch", "")(p.Answer("ann", "EMAIL_OTP", out.Session, "EMAIL_OTP_CODE", "wrong"))
	signedIn(t)(p.Answer("ann", "EMAIL_OTP", out.Session, "EMAIL_OTP_CODE", p.Code("ann")))

	p.SetMFA("OPTIONAL", "sms")
	p.OK(p.Update("ann", "phone_number", phone))
	p.OK(p.Prefer("ann", "SMS_MFA"))
	Equal(t, fmt.Sprint(Must(p.Initiate("ann", "USER_AUTH", "PREFERRED_CHALLENGE", "EMAIL_OTP"))(t).AvailableChallenges), "[PASSWORD_SRP PASSWORD]")
}

func TestUsersWithoutAPassword(t *testing.T) {
	e := start(t)
	e.Refuses("InvalidParameter", "")(e.Default().SignUpWith("ann", ""))
	p := e.NewPasswordlessPool()
	p.Refuses("InvalidParameter", "")(p.SignUpWith("ann", ""))
	p.OK(p.SignUpWith("ann", "", "phone_number", phone))
	out := Must(p.Initiate("ann", "USER_AUTH", "PREFERRED_CHALLENGE", "SMS_OTP"))(t)
	token := signedIn(t)(p.Answer("ann", "SMS_OTP", out.Session, "SMS_OTP_CODE", p.Code("ann"))).AccessToken
	Equal(t, p.User("ann").Status+p.User("ann").Attributes["phone_number_verified"], "CONFIRMEDtrue")
	p.Refuses("NotAuthorized", wrongPassword)(respond(p, "PASSWORD_VERIFIER", nil, srpAnswer(p, "ann", "")))
	Equal(t, fmt.Sprint(Must(p.API.GetUserAuthFactors(ctx, &cip.GetUserAuthFactorsInput{AccessToken: token}))(t).ConfiguredUserAuthFactors), "[SMS_OTP]")

	p.OK(p.API.ChangePassword(ctx, &cip.ChangePasswordInput{AccessToken: token, ProposedPassword: new(Password)}))
	factors := Must(p.API.AdminGetUserAuthFactors(ctx, &cip.AdminGetUserAuthFactorsInput{UserPoolId: &p.ID, Username: new("ann")}))(t)
	Equal(t, fmt.Sprint(factors.ConfiguredUserAuthFactors), "[PASSWORD SMS_OTP]")
	p.Refuses("WebAuthnNotEnabled", "WebAuthn not enabled for this pool.")(p.API.StartWebAuthnRegistration(ctx, &cip.StartWebAuthnRegistrationInput{AccessToken: token}))
	Equal(t, len(Must(p.API.ListWebAuthnCredentials(ctx, &cip.ListWebAuthnCredentialsInput{AccessToken: token}))(t).Credentials), 0)

	invite := func(p *Pool, attributes ...string) (*cip.AdminCreateUserOutput, error) {
		return p.API.AdminCreateUser(ctx, &cip.AdminCreateUserInput{UserPoolId: &p.ID, Username: new("bob"), UserAttributes: Attributes(attributes...)})
	}
	p.Refuses("InvalidParameter", "")(invite(p))
	Equal(t, Must(invite(p, "email", "bob@example.com"))(t).User.UserStatus, "CONFIRMED")
	Equal(t, p.Mail("bob")[0].Body, "Your username is bob.")
	p.Refuses("InvalidParameter", "User is required to have a password.")(invite(e.NewPool(cip.CreateUserPoolInput{Policies: FirstFactors("PASSWORD", "WEB_AUTHN")})))
}

func TestTheSessionOfConfirmSignUpSignsIn(t *testing.T) {
	e := start(t)
	welcome := func(p *Pool, name string, session *string) (*cip.InitiateAuthOutput, error) {
		return p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{ClientId: &p.ClientID, AuthFlow: "USER_AUTH", Session: session, AuthParameters: map[string]string{"USERNAME": name}})
	}
	p := e.NewPasswordlessPool()
	p.Confirmed("bob")
	early := Must(p.SignUp("ann", "email", "ann@example.com"))(t).Session
	session := Must(p.Confirm("ann", p.Code("ann")))(t).Session
	p.Refuses("NotAuthorized", "")(welcome(p, "ann", early))
	p.Refuses("NotAuthorized", "")(welcome(p, "bob", session))
	Equal(t, Must(welcome(p, "ann", session))(t).AuthenticationResult.ExpiresIn, 3600)
	p.Refuses("NotAuthorized", "")(welcome(p, "ann", session))

	p = e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	p.OK(p.SignUp("ann", "email", "ann@example.com"))
	Equal(t, Must(welcome(p, "ann", Must(p.Confirm("ann", p.Code("ann")))(t).Session))(t).ChallengeName, "SELECT_CHALLENGE")
	Equal(t, Must(p.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{}}).SignUp("cat"))(t).Session, nil)
}

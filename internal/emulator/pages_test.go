package emulator_test

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestLoggingInThroughEveryChallenge(t *testing.T) {
	api := start(t).NewMFAPool("ON", "totp", "sms", "email")
	p := withPages(api, 1, func(in *cip.CreateUserPoolClientInput) { in.GenerateSecret = true })
	p.OK(invite(p, "ann", newPassword))
	b := newBrowser(p).open("/oauth2/authorize").logIn().shows(`id="loginErrorMessage"`, wrongPassword)
	Equal(t, strings.Count(b.body, `<form name="cognitoSignInForm"`), 2)
	b.submit("username", "ann", "password", newPassword)
	b.submit("password", Password, "confirmPassword", "other").shows("do not match").submit("password", "weak").shows("not long enough").submit("password", Password)

	secret := regexp.MustCompile(`secretCode">(\w+)`).FindStringSubmatch(b.shows("data:image/png", `name="email"`).body)[1]
	b.submit("code", TOTP(secret, 5)).shows("Code mismatch", secret).submit("code", TOTP(secret, 0)).code()
	b = newBrowser(p).open("/login").logIn().shows("authenticator app")
	b.submit("code", TOTP(secret, 5)).shows("Invalid code").submit("code", TOTP(secret, 1)).code()

	p.OK(deleteToken(p, "ann"))
	newBrowser(p).open("/login").logIn().submit("email", "ann@example.com").shows("a***@e***").submit("code", p.Code("ann")).code()
	p.OK(p.Update("ann", "phone_number", phone))
	b = newBrowser(p).open("/login").logIn().shows("Choose a second factor").submit("answer", "SMS_MFA")

	// The page's session gets no tokens from the API.
	var carried struct{ Session string }
	p.OK(nil, json.Unmarshal(Must(base64.RawURLEncoding.DecodeString(regexp.MustCompile(`challenge" value="(.*?)"`).FindStringSubmatch(b.body)[1]))(t), &carried))
	p.Refuses("NotAuthorized", "Invalid session for the user.")(p.Answer("ann", "SMS_MFA", &carried.Session, "SMS_MFA_CODE", p.Code("ann")))
	p.Advance(4 * time.Minute)
	b.submit("code", p.Code("ann")).shows("session is expired", "signInFormUsername")
}

func TestLoggingInWithoutAPassword(t *testing.T) {
	e := start(t)
	for version, first := range map[int32][]string{1: {"username", "ann", "choose", "true"}, 2: {"username", "ann"}} {
		p := withPages(e.NewPasswordlessPool(), version, nil)
		p.Confirmed("ann")
		newBrowser(p).open("/login").submit(first...).submit("answer", "EMAIL_OTP").submit("code", p.Code("ann")).code()
		newBrowser(p).open("/login").submit(first...).shows("Continue").submit("answer", "PASSWORD", "password", Password).code()
	}
}

func TestSigningUpAndResettingThroughThePages(t *testing.T) {
	e, l := startWithLambda(t)
	pass := l.Set("pass", Responding(""))
	p := withPages(triggered(e, types.LambdaConfigType{PreSignUp: pass, PostConfirmation: pass, PreAuthentication: pass, PostAuthentication: pass, PreTokenGeneration: pass}), 1,
		func(in *cip.CreateUserPoolClientInput) { in.GenerateSecret = true })
	signUp := func(name, password string) *browser {
		return newBrowser(p).open("/signup").submit("username", name, "password", password, "requiredAttributes[email]", "ann@example.com")
	}
	signUp("a n", Password).shows("failed to satisfy constraint")
	signUp("ann", "weak").shows("not long enough", `value="ann@example.com"`)
	b := signUp("ann", Password)
	Equal(t, b.at.Path, "/confirm")
	Equal(t, newBrowser(p).open("/login").logIn().at.Path, "/confirm")
	b.open("/resendcode", "login_hint", "ann").send(http.MethodPost, b.at.String(), valuesOf("_csrf", b.client.Jar.Cookies(b.at)[0].Value)).shows("a***@e***")
	exchange(p, b.submit("code", "wrong").shows("Invalid verification code").submit("code", p.Code("ann")).code())
	Equal(t, sources(l), []string{
		"PreSignUp_SignUp", "PreAuthentication_Authentication", "PostConfirmation_ConfirmSignUp",
		"PreAuthentication_Authentication", "PostAuthentication_Authentication", "TokenGeneration_HostedAuth",
	})

	b = newBrowser(p).open("/forgotPassword").submit("username", "ann")
	b.submit("code", p.Code("ann"), "password", newPassword, "confirmPassword", newPassword).submit("username", "ann", "password", newPassword).code()

	closed := withPages(e.NewPool(cip.CreateUserPoolInput{AdminCreateUserConfig: &types.AdminCreateUserConfigType{AllowAdminCreateUserOnly: true}}), 1, nil)
	Equal(t, newBrowser(closed).open("/signup").at.Path, "/error")
}

func TestTheLinkOfAVerificationMail(t *testing.T) {
	p := withPages(start(t).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, VerificationMessageTemplate: &types.VerificationMessageTemplateType{DefaultEmailOption: "CONFIRM_WITH_LINK"},
	}), 1, nil)
	p.OK(p.SignUp("a&n+n", "email", "ann@example.com"))
	link := strings.Split(p.Mail("a&n+n")[0].Body, `"`)[1]
	newBrowser(p).send(http.MethodGet, link, nil).shows("Your registration has been confirmed!")
	Equal(t, p.User("a&n+n").Status, "CONFIRMED")
	newBrowser(p).send(http.MethodGet, link, nil).shows("Current status is CONFIRMED")
}

func TestASeededClientCanUseManagedLogin(t *testing.T) {
	domain := File(t, "domain.json", `{"DomainDescription":{"UserPoolId":"us-east-1_Emulator1","Domain":"mine","ManagedLoginVersion":2}}`)
	newBrowser(hostedClient(Start(t, emulator.Options{SeedFiles: []string{domain}}))).open("/login").shows("Enter password")
}

func TestTheClassicPageHasWhatPublicScriptsLookFor(t *testing.T) {
	p := withPages(start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: []types.UsernameAttributeType{"email"}}), 1, nil)
	p.Confirmed("ann@example.com", "email", "ann@example.com")
	b := newBrowser(p).open("/login").shows(
		`"modal-content background-customizable modal-content-mobile visible-md visible-lg"`, `"modal-content background-customizable modal-content-desktop visible-md visible-lg"`,
		"modal-body", "submitButton-customizable", "Sign in with your email and password", `aria-label="Email, as name@host.com"`)
	Contains(t, b.body, "<title>Signin</title>")
	b.submit("username", "ann@example.com", "password", Password).open("/login").shows("Sign in as ann@example.com")
}

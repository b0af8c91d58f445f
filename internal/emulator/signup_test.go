package emulator_test

import (
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/secrethash"
)

const (
	mismatch   = "Invalid verification code provided, please try again."
	expired    = "Invalid code provided, please request a code again."
	unknown    = "Username/client id combination not found."
	unwritable = "A client attempted to write unauthorized attribute"
	phone      = "+12065554444"
)

func describe(d *types.CodeDeliveryDetailsType) string {
	if d == nil {
		return "nothing"
	}
	return *d.Destination + " " + string(d.DeliveryMedium) + " " + *d.AttributeName
}

func hiding(p *Pool) *Pool {
	return p.NewClient(cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "ENABLED"})
}

func resend(p *Pool, name string) (*cip.ResendConfirmationCodeOutput, error) {
	return p.API.ResendConfirmationCode(ctx, &cip.ResendConfirmationCodeInput{ClientId: &p.ClientID, Username: &name, SecretHash: p.Hash(name)})
}

func adminConfirm(p *Pool, name string) (*cip.AdminConfirmSignUpOutput, error) {
	return p.API.AdminConfirmSignUp(ctx, &cip.AdminConfirmSignUpInput{UserPoolId: &p.ID, Username: &name})
}

func TestSignUpThenConfirm(t *testing.T) {
	p := start(t).Default()
	out := Must(p.SignUp("ann", "email", "test@test.com", "phone_number", phone))(t)
	Equal(t, out.UserConfirmed, false)
	Equal(t, describe(out.CodeDeliveryDetails), "t***@t*** EMAIL email")
	want := User{Name: "ann", Sub: *out.UserSub, Status: "UNCONFIRMED", Enabled: true, Attributes: map[string]string{
		"email": "test@test.com", "email_verified": "false", "phone_number": phone, "phone_number_verified": "false",
	}}
	Equal(t, p.User("ann"), want)
	mail := p.Mail("ann")[0]
	Equal(t, []string{mail.Subject, mail.Body}, []string{"Your verification code", "Your verification code is " + mail.Code + "."})
	Equal(t, len(mail.Code), 6)

	p.Refuses("CodeMismatch", mismatch)(p.Confirm("ann", "wrong"))
	p.OK(p.Confirm("ann", mail.Code))
	want.Status, want.Attributes["email_verified"] = "CONFIRMED", "true"
	Equal(t, p.User("ann"), want)

	p.Refuses("NotAuthorized", "User cannot be confirmed. Current status is CONFIRMED")(p.Confirm("ann", mail.Code))
	p.Refuses("InvalidParameter", "User is already confirmed.")(resend(p, "ann"))
	p.Refuses("UsernameExists", "User already exists")(hiding(p).SignUp("ann"))
}

func TestTheCodeGoesByPhoneWhenBothAreVerified(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: []types.VerifiedAttributeType{"email", "phone_number"}})
	Equal(t, describe(Must(p.SignUp("ann", "email", "a@b.c", "phone_number", phone))(t).CodeDeliveryDetails), "+*******4444 SMS phone_number")
	p.OK(p.Confirm("ann", p.Code("ann")))
	got := p.User("ann").Attributes
	Equal(t, []string{got["email_verified"], got["phone_number_verified"]}, []string{"false", "true"})
}

func TestSignUpThatSendsNoCode(t *testing.T) {
	e := start(t)
	silent := e.NewPool(cip.CreateUserPoolInput{})
	Equal(t, describe(Must(silent.SignUp("ann", "email", "a@b.c"))(t).CodeDeliveryDetails), "nothing")
	Equal(t, describe(Must(e.Default().SignUp("ann"))(t).CodeDeliveryDetails), "nothing")
	e.Refuses("ExpiredCode", expired)(silent.Confirm("ann", "123456"))
	e.Refuses("NotAuthorized", "Cannot resend codes. Auto verification not turned on.")(resend(silent, "ann"))
	Equal(t, len(e.Messages(nil)), 0)
}

func TestSignUpRefusalsMakeNoUser(t *testing.T) {
	e := start(t)
	p := e.Default()
	for password, why := range map[string]string{
		"ab":        "not long enough",
		"Éé1-aAé":   "not long enough",
		"lower-12":  "must have uppercase characters",
		"UPPER-12":  "must have lowercase characters",
		"Letters-":  "must have numeric characters",
		"Letters1€": "must have symbol characters",
	} {
		e.Refuses("InvalidPassword", "Password did not conform with policy: Password "+why)(p.SignUpWith("ann", password))
	}
	e.Refuses("InvalidParameter", "Attributes did not conform to the schema: Type for attribute {custom:x} could not be determined")(p.SignUp("ann", "custom:x", "1"))
	e.Refuses("InvalidParameter", "Invalid email address format.")(p.SignUp("ann", "email", "ann"))
	e.Refuses("InvalidParameter", "Invalid phone number format.")(p.SignUp("ann", "phone_number", "206 555"))
	e.Refuses("InvalidParameter", "")(p.SignUp("ann", "birthdate", "1/2/90"))
	e.Refuses("InvalidParameter", "")(p.SignUp("ann", "updated_at", "soon"))
	e.Refuses("NotAuthorized", unwritable)(p.SignUp("ann", "tenant", "acme"))
	e.Refuses("NotAuthorized", unwritable)(p.SignUp("ann", "email", "a@b.c", "email_verified", "true"))
	e.Refuses("NotAuthorized", unwritable)(p.NewClient(cip.CreateUserPoolClientInput{WriteAttributes: []string{"email"}}).SignUp("ann", "name", "Ann"))
	Equal(t, p.Names(""), nil)

	demanding := e.NewPool(cip.CreateUserPoolInput{Schema: []types.SchemaAttributeType{{Name: new("name"), Required: new(true)}}})
	e.Refuses("InvalidParameter", "Attributes did not conform to the schema: name: The attribute is required\n")(demanding.SignUp("ann"))
	closed := e.NewPool(cip.CreateUserPoolInput{AdminCreateUserConfig: &types.AdminCreateUserConfigType{AllowAdminCreateUserOnly: true}})
	e.Refuses("NotAuthorized", "SignUp is not permitted for this user pool")(closed.SignUp("ann"))
}

func TestTheDailyEmailLimitLeavesAUser(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{DailyEmailLimit: 1}).Default()
	p.Confirmed("ann")
	p.Refuses("LimitExceeded", "Exceeded daily email limit for the operation or the account. If a higher limit is required, "+
		"please configure your user pool to use your own Amazon SES configuration for sending email.")(p.SignUp("bob", "email", "b@c.d"))
	Equal(t, p.User("bob").Status, "UNCONFIRMED")
	p.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, EmailConfiguration: &types.EmailConfigurationType{EmailSendingAccount: "DEVELOPER"},
	}).Confirmed("zoe")
	p.Advance(24 * time.Hour)
	p.OK(resend(p, "bob"))
}

func TestCodesExpireAndOnlyTheLatestCounts(t *testing.T) {
	p := start(t).Default()
	p.OK(p.SignUp("ann", "email", "a@b.c"))
	first := p.Code("ann")
	p.Advance(24*time.Hour + time.Second)
	p.Refuses("ExpiredCode", expired)(p.Confirm("ann", first))
	for p.Code("ann") == first {
		Equal(t, describe(Must(resend(p, "ann"))(t).CodeDeliveryDetails), "a***@b*** EMAIL email")
	}
	p.Refuses("CodeMismatch", mismatch)(p.Confirm("ann", first))
	p.Advance(23 * time.Hour)
	p.OK(p.Confirm("ann", p.Code("ann")))
}

func TestACodeVerifiesOnlyTheAddressThatGotIt(t *testing.T) {
	p := start(t).Default()
	p.OK(p.SignUp("ann", "email", "old@b.c"))
	code := p.Code("ann")
	p.OK(p.Update("ann", "email", "new@b.c"))
	p.OK(p.Confirm("ann", code))
	Equal(t, p.User("ann").Attributes["email_verified"], "false")
}

func TestUnknownAndDisabledUsers(t *testing.T) {
	p := start(t).Default()
	hidden := hiding(p)
	p.Refuses("UserNotFound", unknown)(p.Confirm("nobody", "1"))
	p.Refuses("UserNotFound", unknown)(resend(p, "nobody"))
	p.Refuses("CodeMismatch", mismatch)(hidden.Confirm("nobody", "1"))
	Equal(t, describe(Must(resend(hidden, "nobody"))(t).CodeDeliveryDetails), "n***@e*** EMAIL email")

	p.OK(p.SignUp("ann", "email", "a@b.c"))
	p.OK(p.Disable("ann"))
	p.Refuses("NotAuthorized", "User is disabled.")(p.Confirm("ann", p.Code("ann")))
	p.OK(resend(hidden, "ann"))
	Equal(t, len(p.Messages(nil)), 1)
}

func TestGuessingIsBlockedAndRetryingExtendsTheBlock(t *testing.T) {
	p := start(t).Default()
	const blocked = "Attempt limit exceeded, please try after some time."
	for _, name := range []string{"ann", "bob"} {
		p.OK(p.SignUp(name, "email", "a@b.c"))
		for range 15 {
			p.Refuses("CodeMismatch", mismatch)(p.Confirm(name, "wrong"))
		}
		p.Refuses("LimitExceeded", blocked)(p.Confirm(name, p.Code(name)))
	}
	p.OK(adminConfirm(p, "bob"))
	Equal(t, p.User("bob").Attributes["email_verified"], "false")

	p.Advance(50 * time.Minute)
	for range 15 {
		p.Refuses("LimitExceeded", blocked)(p.Confirm("ann", "wrong"))
	}
	p.Advance(20 * time.Minute)
	p.Refuses("LimitExceeded", blocked)(p.Confirm("ann", p.Code("ann")))
	p.Advance(time.Hour)
	p.OK(p.Confirm("ann", p.Code("ann")))
}

func TestSecretHash(t *testing.T) {
	e := start(t)
	p := e.Confidential()
	p.OK(p.SignUp("ann", "email", "a@b.c"))
	without, wrong, needless := *p, *p, *e.Default()
	without.Secret, wrong.Secret, needless.Secret = "", "other", "other"

	missing := e.Refuses("NotAuthorized", "Client "+p.ClientID+" is configured with secret but SECRET_HASH was not received")
	missing(without.SignUp("bob"))
	missing(resend(&without, "ann"))
	missing(without.SignIn("ann", Password))
	missing(forgot(&without, "ann"))
	missing(confirmForgot(&without, "ann", "1", Password))
	// The hash is checked before the user and the code.
	e.Refuses("NotAuthorized", "Unable to verify secret hash for client "+p.ClientID)(wrong.Confirm("nobody", "wrong"))
	e.Refuses("InvalidParameter", "App client "+needless.ClientID+" is not configured for secret but secret hash was received")(needless.SignUp("bob"))
	p.OK(p.Confirm("ann", p.Code("ann")))

	folded := e.NewPool(cip.CreateUserPoolInput{UsernameConfiguration: &types.UsernameConfigurationType{CaseSensitive: new(false)}}).
		NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
	e.Refuses("NotAuthorized", "")(e.API.SignUp(ctx, &cip.SignUpInput{
		ClientId: &folded.ClientID, Username: new("Ann"), Password: new(Password), SecretHash: new(secrethash.Compute("ann", folded.ClientID, folded.Secret)),
	}))
	e.OK(folded.SignUp("Ann"))
}

func TestClientSecretsRotate(t *testing.T) {
	p := start(t).Confidential()
	add := &cip.AddUserPoolClientSecretInput{UserPoolId: &p.ID, ClientId: &p.ClientID}
	next := *p
	next.Secret = *Must(p.API.AddUserPoolClientSecret(ctx, add))(t).ClientSecretDescriptor.ClientSecretValue
	p.Refuses("LimitExceeded", "")(p.API.AddUserPoolClientSecret(ctx, add))
	p.OK(p.SignUp("ann"))
	p.OK(next.SignUp("bob"))

	listed := Must(p.API.ListUserPoolClientSecrets(ctx, &cip.ListUserPoolClientSecretsInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))(t).ClientSecrets
	Equal(t, listed[0].ClientSecretValue, nil)
	remove := func(i int) (*cip.DeleteUserPoolClientSecretOutput, error) {
		return p.API.DeleteUserPoolClientSecret(ctx, &cip.DeleteUserPoolClientSecretInput{UserPoolId: &p.ID, ClientId: &p.ClientID, ClientSecretId: listed[i].ClientSecretId})
	}
	p.OK(remove(0))
	p.Refuses("InvalidParameter", "")(remove(1))
	p.Refuses("NotAuthorized", "")(p.SignUp("zoe"))
	p.OK(next.SignUp("zoe"))
	Equal(t, describeClient(p).ClientSecret, nil)
}

func TestVerificationByLink(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, VerificationMessageTemplate: &types.VerificationMessageTemplateType{
		DefaultEmailOption: "CONFIRM_WITH_LINK", EmailMessageByLink: new("Please {##click##}."),
	}})
	p.OK(p.SignUp(`a&"$1`, "email", "a@b.c"))
	mail := p.Mail(`a&"$1`)[0]
	Equal(t, mail.Body, `Please <a href="https://cognito-emulator.invalid/confirmUser/?client_id=`+p.ClientID+
		`&user_name=a%26%22%241&confirmation_code=`+mail.Code+`">click</a>.`)
	p.OK(p.Confirm(`a&"$1`, mail.Code))
}

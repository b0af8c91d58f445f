package emulator_test

import (
	"encoding/base64"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

const (
	wrongPassword = "Incorrect username or password."
	newPassword   = "Another-horse-2"
)

func tokens(p *Pool, name string) *types.AuthenticationResultType {
	p.T.Helper()
	return Must(p.SignIn(name, Password))(p.T).AuthenticationResult
}

func adminSignIn(p *Pool, name string) (*cip.AdminInitiateAuthOutput, error) {
	return p.API.AdminInitiateAuth(ctx, &cip.AdminInitiateAuthInput{
		UserPoolId: &p.ID, ClientId: &p.ClientID, AuthFlow: "ADMIN_USER_PASSWORD_AUTH", AuthParameters: map[string]string{"USERNAME": name, "PASSWORD": Password},
	})
}

// srpAnswer starts an SRP sign-in, and returns the answer to its challenge.
func srpAnswer(p *Pool, name, password string) map[string]string {
	p.T.Helper()
	client := srp.NewClient()
	given := Must(p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{
		ClientId: &p.ClientID, AuthFlow: "USER_SRP_AUTH", AuthParameters: map[string]string{"USERNAME": name, "SRP_A": client.PublicKey()},
	}))(p.T).ChallengeParameters
	claim := srp.Claim{
		Identity:    srp.Identity{PoolID: p.ID, UserID: given["USER_ID_FOR_SRP"]},
		SecretBlock: Must(base64.StdEncoding.DecodeString(given["SECRET_BLOCK"]))(p.T), Timestamp: "Mon Jan 5 09:00:00 UTC 2026",
	}
	return map[string]string{
		"USERNAME": given["USERNAME"], "TIMESTAMP": claim.Timestamp, "PASSWORD_CLAIM_SECRET_BLOCK": given["SECRET_BLOCK"],
		"PASSWORD_CLAIM_SIGNATURE": Must(client.Sign(claim, password, given["SALT"], given["SRP_B"]))(p.T),
	}
}

func respond(p *Pool, challenge types.ChallengeNameType, session *string, answers map[string]string) (*cip.RespondToAuthChallengeOutput, error) {
	return p.API.RespondToAuthChallenge(ctx, &cip.RespondToAuthChallengeInput{ClientId: &p.ClientID, ChallengeName: challenge, Session: session, ChallengeResponses: answers})
}

func forgot(p *Pool, name string) (*cip.ForgotPasswordOutput, error) {
	return p.API.ForgotPassword(ctx, &cip.ForgotPasswordInput{ClientId: &p.ClientID, Username: &name})
}

func confirmForgot(p *Pool, name, code, password string) (*cip.ConfirmForgotPasswordOutput, error) {
	return p.API.ConfirmForgotPassword(ctx, &cip.ConfirmForgotPasswordInput{ClientId: &p.ClientID, Username: &name, ConfirmationCode: &code, Password: &password})
}

func TestPasswordSignIn(t *testing.T) {
	p := start(t).Default()
	p.OK(p.SignUp("ann", "email", "a@b.c"))
	p.Refuses("UserNotConfirmed", "User is not confirmed.")(p.SignIn("ann", "wrong"))
	p.Refuses("UserNotConfirmed", "")(respond(p, "PASSWORD_VERIFIER", nil, srpAnswer(p, "ann", "wrong")))
	p.Refuses("NotAuthorized", wrongPassword)(hiding(p).SignIn("ann", "wrong"))
	p.Refuses("UserNotConfirmed", "User is not confirmed.")(hiding(p).SignIn("ann", Password))
	p.Refuses("UserNotFound", "User does not exist.")(p.SignIn("nobody", Password))
	p.Refuses("NotAuthorized", wrongPassword)(hiding(p).SignIn("nobody", Password))
	p.OK(p.Confirm("ann", p.Code("ann")))
	Equal(t, Must(adminSignIn(p, "ann"))(t).AuthenticationResult.ExpiresIn, 3600)

	plain := p.NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{}})
	p.Refuses("InvalidParameter", "USER_PASSWORD_AUTH flow not enabled for this client")(plain.SignIn("ann", Password))
	p.Refuses("InvalidParameter", "Auth flow not enabled for this client")(adminSignIn(plain, "ann"))
	p.OK(respond(plain, "PASSWORD_VERIFIER", nil, srpAnswer(plain, "ann", Password)))

	p.OK(p.Disable("ann"))
	p.Refuses("NotAuthorized", "User is disabled.")(p.SignIn("ann", Password))
}

func TestLockout(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	fail := func() { p.Refuses("NotAuthorized", wrongPassword)(p.SignIn("ann", "wrong")) }
	// The lock after the 12th failure lasts 128 s, long enough that real time does not matter.
	for n := 1; n <= 12; n++ {
		p.Advance(time.Second << max(n-6, 0))
		fail()
	}
	p.Advance(70 * time.Second)
	p.Refuses("NotAuthorized", "Password attempts exceeded")(p.SignIn("ann", Password))
	p.Advance(58 * time.Second)
	fail()

	p.Advance(15 * time.Minute)
	for range 4 {
		fail()
	}
	p.OK(p.SignIn("ann", Password))
}

func TestSRPRefusals(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	p.Confirmed("bob")
	verify := func(answers map[string]string) (*cip.RespondToAuthChallengeOutput, error) {
		return respond(p, "PASSWORD_VERIFIER", nil, answers)
	}
	p.Refuses("NotAuthorized", wrongPassword)(verify(srpAnswer(p, "ann", "wrong")))
	p.Refuses("InvalidParameter", "")(p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{
		ClientId: &p.ClientID, AuthFlow: "USER_SRP_AUTH", AuthParameters: map[string]string{"USERNAME": "ann", "SRP_A": "0"},
	}))
	hidden := hiding(p)
	p.Refuses("NotAuthorized", wrongPassword)(respond(hidden, "PASSWORD_VERIFIER", nil, srpAnswer(hidden, "nobody", Password)))

	answers := srpAnswer(p, "ann", Password)
	p.OK(verify(answers))
	p.Refuses("NotAuthorized", "Invalid session for the user, session can only be used once.")(verify(answers))

	answers = srpAnswer(p, "ann", Password)
	answers["USERNAME"] = "bob"
	p.Refuses("NotAuthorized", "Invalid session for the user.")(verify(answers))
	answers["TIMESTAMP"] = "Mon Jan 05 09:00:00 UTC 2026"
	p.Refuses("InvalidParameter", "")(verify(answers))

	answers = srpAnswer(p, "ann", Password)
	p.OK(setPassword(p, "ann", newPassword))
	p.Refuses("NotAuthorized", wrongPassword)(verify(answers))
}

func TestNewPasswordRequired(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{Schema: []types.SchemaAttributeType{{Name: new("name"), Required: new(true)}}})
	p.OK(invite(p, "ann", Password))
	p.OK(invite(p, "late", Password))
	answers := map[string]string{"USERNAME": "ann", "NEW_PASSWORD": newPassword}
	answer := func(session *string) (*cip.AdminRespondToAuthChallengeOutput, error) {
		return p.API.AdminRespondToAuthChallenge(ctx, &cip.AdminRespondToAuthChallengeInput{
			UserPoolId: &p.ID, ClientId: &p.ClientID, ChallengeName: "NEW_PASSWORD_REQUIRED", Session: session, ChallengeResponses: answers,
		})
	}
	stale := Must(p.SignIn("ann", Password))(t).Session
	p.Advance(3*time.Minute + time.Second)
	p.Refuses("NotAuthorized", "Invalid session for the user, session is expired.")(answer(stale))

	challenge := Must(p.SignIn("ann", Password))(t)
	Equal(t, challenge.ChallengeParameters["requiredAttributes"], `["userAttributes.name"]`)
	p.Refuses("InvalidParameter", "")(answer(challenge.Session))
	answers["userAttributes.name"] = "Ann"
	p.OK(getUser(p, Must(answer(challenge.Session))(t).AuthenticationResult.AccessToken))
	p.Refuses("NotAuthorized", "Invalid session for the user, session can only be used once.")(answer(challenge.Session))
	Equal(t, p.User("ann").Status, "CONFIRMED")

	p.Advance(7 * 24 * time.Hour)
	p.Refuses("NotAuthorized", "Temporary password has expired and must be reset by an administrator.")(p.SignIn("late", Password))
}

func TestSessionsAreBounded(t *testing.T) {
	p := start(t).Default()
	p.OK(invite(p, "ann", Password))
	oldest := Must(p.SignIn("ann", Password))(t).Session
	body := `{"ClientId":"` + p.ClientID + `","AuthFlow":"USER_PASSWORD_AUTH","AuthParameters":{"USERNAME":"ann","PASSWORD":"` + Password + `"}}`
	for range txn.MaxSessions {
		post(p.Emulator, "InitiateAuth", body)
	}
	p.Refuses("NotAuthorized", "Invalid session for the user.")(
		respond(p, "NEW_PASSWORD_REQUIRED", oldest, map[string]string{"USERNAME": "ann", "NEW_PASSWORD": newPassword}))
}

func TestChangePasswordAndHistory(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail,
		Policies:               &types.UserPoolPolicyType{PasswordPolicy: &types.PasswordPolicyType{MinimumLength: new(int32(6)), PasswordHistorySize: new(int32(2))}},
	})
	p.Confirmed("ann")
	token := tokens(p, "ann").AccessToken
	change := func(from, to string) (*cip.ChangePasswordOutput, error) {
		return p.API.ChangePassword(ctx, &cip.ChangePasswordInput{AccessToken: token, PreviousPassword: &from, ProposedPassword: &to})
	}
	p.Refuses("NotAuthorized", wrongPassword)(change("wrong", "second"))
	p.Refuses("InvalidPassword", "")(change(Password, "short"))
	p.OK(change(Password, "second"))
	p.Refuses("PasswordHistoryPolicyViolation", "")(change("second", Password))
	p.OK(change("second", "thirdly"))
	p.OK(change("thirdly", Password))
}

func TestForgottenPasswords(t *testing.T) {
	p := start(t).Default()
	hidden := hiding(p)
	p.Confirmed("ann")
	p.OK(p.SignUp("bob"))
	p.OK(adminConfirm(p, "bob"))
	p.Refuses("InvalidParameter", "Cannot reset password for the user as there is no registered/verified email or phone_number")(forgot(p, "bob"))
	p.Refuses("UserNotFound", unknown)(forgot(p, "nobody"))
	p.Refuses("ExpiredCode", expired)(confirmForgot(hidden, "nobody", "1", newPassword))
	p.OK(forgot(hidden, "nobody"))
	p.Refuses("CodeMismatch", mismatch)(confirmForgot(hidden, "nobody", "1", newPassword))
	p.Refuses("ExpiredCode", expired)(confirmForgot(hidden, "ann", "1", newPassword))

	p.OK(forgot(p, "ann"))
	Equal(t, p.Mail("ann")[0].Body, "Your password reset code is "+p.Code("ann"))
	p.Advance(61 * time.Minute)
	p.Refuses("ExpiredCode", expired)(confirmForgot(p, "ann", p.Code("ann"), newPassword))

	p.OK(p.API.AdminResetUserPassword(ctx, &cip.AdminResetUserPasswordInput{UserPoolId: &p.ID, Username: new("ann")}))
	p.Refuses("PasswordResetRequired", "")(p.SignIn("ann", Password))
	p.Refuses("CodeMismatch", mismatch)(confirmForgot(p, "ann", "wrong", newPassword))
	p.Refuses("InvalidPassword", "")(confirmForgot(p, "ann", p.Code("ann"), "weak"))
	p.OK(confirmForgot(p, "ann", p.Code("ann"), newPassword))
	p.Refuses("ExpiredCode", expired)(confirmForgot(p, "ann", p.Code("ann"), Password))
	p.OK(p.SignIn("ann", newPassword))
}

func TestAPasswordMayHoldASpaceInside(t *testing.T) {
	p := start(t).Default()
	const spaced = "Correct horse 1" // the space is its symbol
	for _, padded := range []string{" " + spaced, spaced + " "} {
		p.Refuses("InvalidParameter", "")(p.SignUpWith("ann", padded))
	}
	p.OK(p.SignUpWith("ann", spaced, "email", "ann@example.com"))
	p.OK(p.Confirm("ann", p.Code("ann")))
	p.OK(p.SignIn("ann", spaced))
}

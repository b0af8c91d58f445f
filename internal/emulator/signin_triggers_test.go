package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func sources(l *Lambda) (names []string) {
	for _, event := range l.Events() {
		names = append(names, event.TriggerSource)
	}
	return names
}

func TestPreAndPostAuthentication(t *testing.T) {
	e, l := startWithLambda(t)
	p := triggered(e, types.LambdaConfigType{PreAuthentication: l.Set("pre", Responding("")), PostAuthentication: l.Set("post", Responding(""))})
	p.Confirmed("ann")
	out := Must(p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{
		ClientId: &p.ClientID, AuthFlow: "USER_PASSWORD_AUTH", AuthParameters: map[string]string{"USERNAME": "ann", "PASSWORD": Password}, ClientMetadata: map[string]string{"k": "v"},
	}))(t)
	p.OK(refresh(p, out.AuthenticationResult.RefreshToken))
	Equal(t, sources(l), []string{"PreAuthentication_Authentication", "PostAuthentication_Authentication"})
	Equal(t, l.Events()[0].Request.ValidationData, map[string]string{"k": "v"})
	Lacks(t, l.Events()[0].Raw+l.Events()[1].Raw, "clientMetadata", "userNotFound")

	p.Refuses("NotAuthorized", wrongPassword)(hiding(p).SignIn("nobody", Password))
	Contains(t, l.Events()[2].Raw, `"userAttributes":{}`, `"userNotFound":true`)
	l.Set("post", throwing)
	p.Refuses("UserLambdaValidation", "PostAuthentication failed with error no tenant.")(p.SignIn("ann", Password))
	l.Set("pre", throwing)
	p.Refuses("UserLambdaValidation", "PreAuthentication failed with error no tenant.")(p.SignIn("ann", "wrong"))
}

func TestMigration(t *testing.T) {
	e, l := startWithLambda(t)
	answer := func(response string) *string { return l.Set("migrate", Responding(response)) }
	p := aliasPool(e, &types.LambdaConfigType{UserMigration: answer("")})
	p.Refuses("UserNotFound", "Exception migrating user in app client "+p.ClientID)(p.SignIn("ann", "weak"))
	p.Refuses("NotAuthorized", wrongPassword)(hiding(p).SignIn("ann", "weak"))
	p.Refuses("UserNotFound", "User does not exist.")(p.Initiate("ann", "USER_SRP_AUTH", "SRP_A", "2"))
	l.Set("migrate", throwing)
	p.Refuses("UserNotFound", "UserMigration failed with error no tenant.")(p.SignIn("ann", "weak"))
	answer(`{"userAttributes":{"name":"Ann"},"finalUserStatus":"OK"}`)
	p.Refuses("UserNotFound", "Error during migration: invalid finalUserStatus")(p.SignIn("ann", "weak"))

	answer(`{"userAttributes":{"username":"ann","email":"ann@example.com","email_verified":true},"finalUserStatus":"CONFIRMED","messageAction":"SUPPRESS"}`)
	p.Refuses("UserNotFound", "")(p.SignIn("other@example.com", "weak"))
	p.OK(p.SignIn("ann@example.com", "weak"))
	p.OK(respond(p, "PASSWORD_VERIFIER", nil, srpAnswer(p, "ann", "weak")))
	Equal(t, len(p.Mail("ann")), 0)
	Contains(t, l.Events()[len(l.Events())-1].Raw, `"UserMigration_Authentication"`, `"userName":"ann@example.com"`, `"password":"weak"`)

	answer(`{"userAttributes":{"email":"bob@example.com","email_verified":"true"},"desiredDeliveryMediums":["EMAIL"]}`)
	p.Refuses("PasswordResetRequired", "")(p.SignIn("bob", "weak"))
	Equal(t, p.Mail("bob")[0].Body, "Your username is bob.")
	answer(`{"userAttributes":{"email":"cy@example.com","email_verified":"true"}}`)
	p.OK(forgot(p, "cy"))
	p.OK(confirmForgot(p, "cy", p.Code("cy"), Password))
	p.OK(p.SignIn("cy", Password))
}

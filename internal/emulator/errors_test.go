package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestErrorsHaveCognitosTypeAndWords(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, Schema: []types.SchemaAttributeType{{Name: new("name"), Required: new(true)}}})
	p.Confirmed("ann", "email", "a@b.c", "name", "Ann")
	session := tokens(p, "ann")

	const undeclared = "user.custom:x: Attribute does not exist in the schema.\n"
	p.Refuses("InvalidParameter", undeclared+"user.y: Attribute does not exist in the schema.\n")(p.Update("ann", "custom:x", "1", "name", "A", "y", "2"))
	p.Refuses("InvalidParameter", undeclared)(
		p.API.DeleteUserAttributes(ctx, &cip.DeleteUserAttributesInput{AccessToken: session.AccessToken, UserAttributeNames: []string{"custom:x"}}))
	p.Refuses("InvalidParameter", "")(
		p.API.VerifyUserAttribute(ctx, &cip.VerifyUserAttributeInput{AccessToken: session.AccessToken, AttributeName: new("phone_number"), Code: new("1")}))

	p.OK(invite(p, "bob", Password))
	p.Refuses("InvalidParameter", "Invalid attributes given, name is missing")(
		respond(p, "NEW_PASSWORD_REQUIRED", Must(p.SignIn("bob", Password))(t).Session, map[string]string{"USERNAME": "bob", "NEW_PASSWORD": newPassword}))

	p.OK(p.API.AdminResetUserPassword(ctx, &cip.AdminResetUserPasswordInput{UserPoolId: &p.ID, Username: new("ann")}))
	p.Refuses("InvalidParameter", "Password reset required for the user")(refresh(p, session.RefreshToken))

	p.OK(p.API.DeleteUserPool(ctx, &cip.DeleteUserPoolInput{UserPoolId: &p.ID}))
	p.Refuses("ResourceNotFound", "User pool "+p.ID+" does not exist.")(getUser(p, session.AccessToken))
}

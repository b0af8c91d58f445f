package emulator_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func invite(p *Pool, name, password string, attributes ...string) (*cip.AdminCreateUserOutput, error) {
	return p.API.AdminCreateUser(ctx, &cip.AdminCreateUserInput{
		UserPoolId: &p.ID, Username: &name, TemporaryPassword: &password, MessageAction: "SUPPRESS", UserAttributes: Attributes(attributes...),
	})
}

func setPassword(p *Pool, name, password string) (*cip.AdminSetUserPasswordOutput, error) {
	return p.API.AdminSetUserPassword(ctx, &cip.AdminSetUserPasswordInput{UserPoolId: &p.ID, Username: &name, Password: &password, Permanent: true})
}

func TestAdminCreateUser(t *testing.T) {
	p := start(t).Default()
	p.Refuses("InvalidPassword", "Password did not conform with password policy: Password not long enough")(invite(p, "ann", "xy"))
	p.Refuses("InvalidParameter", "")(invite(p, "ann", Password, "email_verified", "true"))
	Equal(t, Must(invite(p, "ann", Password, "email", "a@b.c", "email_verified", "true"))(t).User.UserStatus, "FORCE_CHANGE_PASSWORD")
	p.Refuses("UsernameExists", "User account already exists")(invite(p, "ann", Password))
	const status = "User cannot be confirmed. Current status is FORCE_CHANGE_PASSWORD"
	p.Refuses("NotAuthorized", status)(p.Confirm("ann", "1"))
	p.Refuses("NotAuthorized", status)(adminConfirm(p, "ann"))
	p.Refuses("InvalidPassword", "Password does not conform to policy: Password not long enough")(setPassword(p, "ann", "xy"))
	p.OK(setPassword(p, "ann", Password))
	Equal(t, p.User("ann").Status, "CONFIRMED")
	Equal(t, len(p.Mail("ann")), 0)

	p.OK(p.Delete("ann"))
	p.Refuses("UserNotFound", "User does not exist.")(p.Delete("ann"))
}

func TestInvitationsCarryATemporaryPassword(t *testing.T) {
	p := start(t).Default()
	in := &cip.AdminCreateUserInput{
		UserPoolId: &p.ID, Username: new("ann"), UserAttributes: Attributes("email", "a@b.c"), DesiredDeliveryMediums: []types.DeliveryMediumType{"EMAIL"},
	}
	p.OK(p.API.AdminCreateUser(ctx, in))
	first := p.Code("ann")
	Equal(t, p.Mail("ann")[0].Body, "Your username is ann and temporary password is "+first+".")
	in.MessageAction = "RESEND"
	p.OK(p.API.AdminCreateUser(ctx, in))
	p.Refuses("NotAuthorized", wrongPassword)(p.SignIn("ann", first))
	Equal(t, Must(p.SignIn("ann", p.Code("ann")))(t).ChallengeName, "NEW_PASSWORD_REQUIRED")
}

func TestAdminUpdatesOfAttributes(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, Schema: []types.SchemaAttributeType{
		{Name: new("beta"), AttributeDataType: "Boolean"},
		{Name: new("plan"), AttributeDataType: "String", Mutable: new(false)},
		{Name: new("age"), AttributeDataType: "Number", NumberAttributeConstraints: &types.NumberAttributeConstraintsType{MaxValue: new("150")}},
	}})
	p.Confirmed("ann", "email", "a@b.c", "custom:plan", "free", "name", "Ann")
	p.Refuses("InvalidParameter", "Invalid user attributes: custom:plan: Attribute cannot be updated.")(p.Update("ann", "name", "Bob", "custom:plan", "paid"))
	p.Refuses("InvalidParameter", "")(p.Update("ann", "custom:age", "151"))
	p.Refuses("InvalidParameter", "")(p.Update("ann", "sub", "x"))
	Equal(t, p.User("ann").Attributes["name"], "Ann")

	p.OK(p.Update("ann", "email", "second@b.c", "name", ""))
	Equal(t, p.User("ann").Attributes, map[string]string{"email": "second@b.c", "email_verified": "false", "custom:plan": "free"})
	Equal(t, p.Mail("ann")[0].Destination, "second@b.c")
	p.OK(p.Update("ann", "email", "third@b.c", "email_verified", "true"))
	Equal(t, p.User("ann").Attributes["email_verified"], "true")
	Equal(t, len(p.Mail("ann")), 2)
	p.OK(p.API.AdminDeleteUserAttributes(ctx, &cip.AdminDeleteUserAttributesInput{UserPoolId: &p.ID, Username: new("ann"), UserAttributeNames: []string{"email"}}))
	p.OK(p.Update("ann", "custom:beta", "True"))
	Equal(t, p.User("ann").Attributes, map[string]string{"custom:plan": "free", "custom:beta": "True"})
}

func TestAUserChangesAndVerifiesAttributes(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes:      VerifiesEmail,
		UserAttributeUpdateSettings: &types.UserAttributeUpdateSettingsType{AttributesRequireVerificationBeforeUpdate: VerifiesEmail},
	}).NewClient(cip.CreateUserPoolClientInput{ReadAttributes: []string{"email", "name"}})
	p.Confirmed("ann", "email", "old@b.c", "locale", "fr")
	token := tokens(p, "ann").AccessToken
	update := func(pairs ...string) (*cip.UpdateUserAttributesOutput, error) {
		return p.API.UpdateUserAttributes(ctx, &cip.UpdateUserAttributesInput{AccessToken: token, UserAttributes: Attributes(pairs...)})
	}
	verify := func(code string) (*cip.VerifyUserAttributeOutput, error) {
		return p.API.VerifyUserAttribute(ctx, &cip.VerifyUserAttributeInput{AccessToken: token, AttributeName: new("email"), Code: &code})
	}
	p.Refuses("NotAuthorized", unwritable)(update("email_verified", "true"))
	Equal(t, describe(&Must(update("email", "new@b.c", "name", "Ann"))(t).CodeDeliveryDetailsList[0]), "n***@b*** EMAIL email")
	Equal(t, ToMap(Must(getUser(p, token))(t).UserAttributes), map[string]string{"sub": p.User("ann").Sub, "email": "old@b.c", "name": "Ann"})

	p.OK(p.API.GetUserAttributeVerificationCode(ctx, &cip.GetUserAttributeVerificationCodeInput{AccessToken: token, AttributeName: new("email")}))
	p.Refuses("CodeMismatch", mismatch)(verify("wrong"))
	p.OK(verify(p.Code("ann")))
	p.Refuses("ExpiredCode", expired)(verify(p.Code("ann")))
	p.OK(p.API.DeleteUserAttributes(ctx, &cip.DeleteUserAttributesInput{AccessToken: token, UserAttributeNames: []string{"name"}}))
	Equal(t, p.User("ann").Attributes, map[string]string{"email": "new@b.c", "email_verified": "true", "locale": "fr"})

	p.OK(p.API.DeleteUser(ctx, &cip.DeleteUserInput{AccessToken: token}))
	p.OK(p.SignUp("ann"))
	p.Refuses("UserNotFound", "User does not exist.")(getUser(p, token))
}

func TestListUsersFilters(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann", "email", "ann@example.com", "name", `Ann "A" Lee`)
	p.OK(p.SignUp("anton", "phone_number", phone))
	p.OK(p.SignUp("bob"))
	p.OK(p.Disable("bob"))
	for filter, want := range map[string][]string{
		`username ^= "an"`:                    {"ann", "anton"},
		`family_name=""`:                      nil,
		`username="an"`:                       nil,
		`name = "Ann \"A\" Lee"`:              {"ann"},
		`phone_number ^= "+1206"`:             {"anton"},
		`cognito:user_status = "unconfirmed"`: {"anton", "bob"},
		`status = "Disabled"`:                 {"bob"},
		`sub = "` + p.User("bob").Sub + `"`:   {"bob"},
	} {
		Equal(t, p.Names(filter), want)
	}
	for _, filter := range []string{`custom:tenant = "a"`, `email = a`, `name = "a" and email = "b"`} {
		p.Refuses("InvalidParameter", "")(p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID, Filter: &filter}))
	}
	only := Must(p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID, AttributesToGet: []string{"email"}, Limit: new(int32(1))}))(t)
	Equal(t, ToMap(only.Users[0].Attributes), map[string]string{"email": "ann@example.com"})
	p.Refuses("InvalidParameter", "")(p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID, AttributesToGet: []string{"email"}}))
}

func TestPagingSurvivesChanges(t *testing.T) {
	p := start(t).Default()
	for i := range 130 {
		p.OK(p.SignUp(fmt.Sprint("u", i)))
	}
	p.Refuses("InvalidParameter", "")(p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID, Limit: new(int32(61))}))
	p.Refuses("InvalidParameter", "")(p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID, PaginationToken: new("made.up")}))
	var sizes []int
	for pages := cip.NewListUsersPaginator(p.API, &cip.ListUsersInput{UserPoolId: &p.ID}); pages.HasMorePages(); {
		users := Must(pages.NextPage(ctx))(t).Users
		sizes = append(sizes, len(users))
		for _, u := range users {
			p.OK(p.Delete(*u.Username))
		}
	}
	Equal(t, sizes, []int{60, 60, 10})
}

func TestGroups(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	p.Confirmed("bob")
	p.Refuses("ResourceNotFound", "Group not found.")(p.Join("ann", "nope"))
	p.Refuses("GroupExists", "")(p.API.CreateGroup(ctx, &cip.CreateGroupInput{UserPoolId: &p.ID, GroupName: new("admins")}))
	for range 2 {
		p.OK(p.Join("ann", "admins"))
	}
	members := Must(p.API.ListUsersInGroup(ctx, &cip.ListUsersInGroupInput{UserPoolId: &p.ID, GroupName: new("admins")}))(t).Users
	Equal(t, []any{len(members), *members[0].Username}, []any{1, "ann"})

	p.OK(p.API.UpdateGroup(ctx, &cip.UpdateGroupInput{UserPoolId: &p.ID, GroupName: new("admins"), Precedence: new(int32(0))}))
	Equal(t, Must(p.API.GetGroup(ctx, &cip.GetGroupInput{UserPoolId: &p.ID, GroupName: new("admins")}))(t).Group.Precedence, new(int32(0)))
	p.OK(p.API.DeleteGroup(ctx, &cip.DeleteGroupInput{UserPoolId: &p.ID, GroupName: new("admins")}))
	Equal(t, p.User("ann").Groups, nil)

	for i := range 100 {
		p.NewGroups(fmt.Sprint("g/", i))
		p.OK(p.Join("bob", fmt.Sprint("g/", i)))
	}
	p.Refuses("LimitExceeded", "")(p.Join("bob", "testers"))
	p.OK(p.Leave("bob", "g/0"))
	p.OK(p.Join("bob", "testers"))
	var sizes []int
	for pages := cip.NewListGroupsPaginator(p.API, &cip.ListGroupsInput{UserPoolId: &p.ID}); pages.HasMorePages(); {
		sizes = append(sizes, len(Must(pages.NextPage(ctx))(t).Groups))
	}
	Equal(t, sizes, []int{60, 41})
}

func TestAnInvitationWithoutItsPasswordIsNotDelivered(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AdminCreateUserConfig: &types.AdminCreateUserConfigType{
		InviteMessageTemplate: &types.MessageTemplateType{EmailMessage: new("Welcome, {username}"), SMSMessage: new("{username} {####}")},
	}})
	p.OK(p.API.AdminCreateUser(ctx, &cip.AdminCreateUserInput{
		UserPoolId: &p.ID, Username: new("ann"), UserAttributes: Attributes("email", "a@b.c", "phone_number", phone),
		DesiredDeliveryMediums: []types.DeliveryMediumType{"SMS", "EMAIL"},
	}))
	Equal(t, []any{len(p.Mail("ann")), p.Mail("ann")[0].Medium}, []any{1, "SMS"})
}

func TestAResetCodeGoesByEmailWhereThePoolCannotText(t *testing.T) {
	e := start(t)
	for sms, want := range map[*types.SmsConfigurationType]string{nil: "EMAIL", Texting: "SMS"} {
		p := e.NewPool(cip.CreateUserPoolInput{SmsConfiguration: sms})
		p.OK(invite(p, "ann", Password, "email", "a@b.c", "email_verified", "true", "phone_number", phone, "phone_number_verified", "true"))
		p.OK(setPassword(p, "ann", Password))
		Equal(t, string(Must(forgot(p, "ann"))(t).CodeDeliveryDetails.DeliveryMedium), want)
	}
}

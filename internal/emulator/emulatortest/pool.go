package emulatortest

import (
	"context"
	"errors"
	"net/url"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator/mailbox"
	"terraform-provider-cognito/internal/emulator/seed"
	"terraform-provider-cognito/internal/secrethash"
)

// Password meets the default policy.
const Password = "Correct-horse-1"

// VerifiesEmail is the usual AutoVerifiedAttributes.
var VerifiesEmail = []types.VerifiedAttributeType{"email"}

// ctx outlives the test's own context, as cleanups make calls too.
var ctx = context.Background()

// A Pool is a pool, seen through one of its clients.
type Pool struct {
	*Emulator
	ID, ClientID, Secret string
}

// Default returns the default pool with its public client.
func (e *Emulator) Default() *Pool {
	return &Pool{Emulator: e, ID: seed.PoolID, ClientID: seed.PublicClientID}
}

// Confidential returns the default pool with the client that has a secret.
func (e *Emulator) Confidential() *Pool {
	return &Pool{Emulator: e, ID: seed.PoolID, ClientID: seed.SecretClientID, Secret: seed.ClientSecret}
}

// NewPool creates a pool, with a client that allows every flow.
func (e *Emulator) NewPool(in cip.CreateUserPoolInput) *Pool {
	e.T.Helper()
	in.PoolName = new("test")
	p := &Pool{Emulator: e, ID: *Must(e.API.CreateUserPool(ctx, &in))(e.T).UserPool.Id}
	return p.NewClient(cip.CreateUserPoolClientInput{})
}

// NewClient adds a client, which allows every flow if it names none.
func (p *Pool) NewClient(in cip.CreateUserPoolClientInput) *Pool {
	p.T.Helper()
	in.UserPoolId, in.ClientName = &p.ID, new("test")
	if in.ExplicitAuthFlows == nil {
		in.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{
			"ALLOW_USER_PASSWORD_AUTH", "ALLOW_ADMIN_USER_PASSWORD_AUTH", "ALLOW_USER_SRP_AUTH", "ALLOW_REFRESH_TOKEN_AUTH",
			"ALLOW_USER_AUTH", "ALLOW_CUSTOM_AUTH",
		}
	}
	c := Must(p.API.CreateUserPoolClient(ctx, &in))(p.T).UserPoolClient
	return &Pool{Emulator: p.Emulator, ID: p.ID, ClientID: *c.ClientId, Secret: aws.ToString(c.ClientSecret)}
}

// NewGroups creates groups.
func (p *Pool) NewGroups(names ...string) {
	p.T.Helper()
	for _, name := range names {
		p.OK(p.API.CreateGroup(ctx, &cip.CreateGroupInput{UserPoolId: &p.ID, GroupName: &name}))
	}
}

// Hash returns the secret hash for a name, or nil for a public client.
func (p *Pool) Hash(name string) *string {
	if p.Secret == "" {
		return nil
	}
	return new(secrethash.Compute(name, p.ClientID, p.Secret))
}

// Attributes takes names and values in turn.
func Attributes(pairs ...string) []types.AttributeType {
	list := []types.AttributeType{}
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, types.AttributeType{Name: &pairs[i], Value: &pairs[i+1]})
	}
	return list
}

// ToMap turns an attribute list into a map.
func ToMap(list []types.AttributeType) map[string]string {
	m := map[string]string{}
	for _, a := range list {
		m[*a.Name] = *a.Value
	}
	return m
}

// SignUp signs up with Password, and attribute names and values in turn.
func (p *Pool) SignUp(name string, attributes ...string) (*cip.SignUpOutput, error) {
	return p.SignUpWith(name, Password, attributes...)
}

// SignUpWith signs up with a password.
func (p *Pool) SignUpWith(name, password string, attributes ...string) (*cip.SignUpOutput, error) {
	return p.API.SignUp(ctx, &cip.SignUpInput{
		ClientId: &p.ClientID, Username: &name, Password: &password, SecretHash: p.Hash(name), UserAttributes: Attributes(attributes...),
	})
}

// Confirm calls ConfirmSignUp.
func (p *Pool) Confirm(name, code string) (*cip.ConfirmSignUpOutput, error) {
	return p.API.ConfirmSignUp(ctx, &cip.ConfirmSignUpInput{ClientId: &p.ClientID, Username: &name, ConfirmationCode: &code, SecretHash: p.Hash(name)})
}

// Confirmed signs a user up and confirms them. With no attributes they get an email.
func (p *Pool) Confirmed(name string, attributes ...string) {
	p.T.Helper()
	if attributes == nil {
		attributes = []string{"email", name + "@example.com"}
	}
	p.OK(p.SignUp(name, attributes...))
	p.OK(p.Confirm(name, p.Code(name)))
}

// Mail returns a user's messages, newest first.
func (p *Pool) Mail(name string) []mailbox.Message {
	p.T.Helper()
	return p.Messages(url.Values{"user_pool_id": {p.ID}, "username": {name}})
}

// Code returns the latest code sent to a user.
func (p *Pool) Code(name string) string {
	p.T.Helper()
	mail := p.Mail(name)
	if len(mail) == 0 {
		p.T.Fatalf("no message was sent to %s", name)
	}
	return mail[0].Code
}

// SignIn signs in by password.
func (p *Pool) SignIn(name, password string) (*cip.InitiateAuthOutput, error) {
	return p.Initiate(name, "USER_PASSWORD_AUTH", "PASSWORD", password)
}

// Update sets attributes as an administrator.
func (p *Pool) Update(name string, attributes ...string) (*cip.AdminUpdateUserAttributesOutput, error) {
	return p.API.AdminUpdateUserAttributes(ctx, &cip.AdminUpdateUserAttributesInput{UserPoolId: &p.ID, Username: &name, UserAttributes: Attributes(attributes...)})
}

// Join adds a user to a group.
func (p *Pool) Join(name, group string) (*cip.AdminAddUserToGroupOutput, error) {
	return p.API.AdminAddUserToGroup(ctx, &cip.AdminAddUserToGroupInput{UserPoolId: &p.ID, Username: &name, GroupName: &group})
}

// Leave removes a user from a group.
func (p *Pool) Leave(name, group string) (*cip.AdminRemoveUserFromGroupOutput, error) {
	return p.API.AdminRemoveUserFromGroup(ctx, &cip.AdminRemoveUserFromGroupInput{UserPoolId: &p.ID, Username: &name, GroupName: &group})
}

// Disable disables a user.
func (p *Pool) Disable(name string) (*cip.AdminDisableUserOutput, error) {
	return p.API.AdminDisableUser(ctx, &cip.AdminDisableUserInput{UserPoolId: &p.ID, Username: &name})
}

// Delete deletes a user.
func (p *Pool) Delete(name string) (*cip.AdminDeleteUserOutput, error) {
	return p.API.AdminDeleteUser(ctx, &cip.AdminDeleteUserInput{UserPoolId: &p.ID, Username: &name})
}

// Get calls AdminGetUser.
func (p *Pool) Get(name string) (*cip.AdminGetUserOutput, error) {
	return p.API.AdminGetUser(ctx, &cip.AdminGetUserInput{UserPoolId: &p.ID, Username: &name})
}

// A User is all that the admin API says of one.
type User struct {
	Name, Sub, Status string
	Enabled           bool
	// Attributes leaves out sub.
	Attributes map[string]string
	Groups     []string
}

// User reads a user, who must exist.
func (p *Pool) User(name string) User {
	p.T.Helper()
	out := Must(p.Get(name))(p.T)
	u := User{Name: *out.Username, Status: string(out.UserStatus), Enabled: out.Enabled, Attributes: ToMap(out.UserAttributes)}
	u.Sub = u.Attributes["sub"]
	delete(u.Attributes, "sub")
	for _, g := range Must(p.API.AdminListGroupsForUser(ctx, &cip.AdminListGroupsForUserInput{UserPoolId: &p.ID, Username: &u.Name}))(p.T).Groups {
		u.Groups = append(u.Groups, *g.GroupName)
	}
	slices.Sort(u.Groups)
	return u
}

// Has reports whether a user exists.
func (p *Pool) Has(name string) bool {
	p.T.Helper()
	_, err := p.Get(name)
	if _, missing := errors.AsType[*types.UserNotFoundException](err); missing {
		return false
	}
	p.OK(nil, err)
	return true
}

// Names returns the stored usernames that a ListUsers filter selects, in order.
func (p *Pool) Names(filter string) (names []string) {
	p.T.Helper()
	for pages := cip.NewListUsersPaginator(p.API, &cip.ListUsersInput{UserPoolId: &p.ID, Filter: &filter}); pages.HasMorePages(); {
		for _, u := range Must(pages.NextPage(ctx))(p.T).Users {
			names = append(names, *u.Username)
		}
	}
	slices.Sort(names)
	return names
}

// DeleteGroup deletes a group.
func (p *Pool) DeleteGroup(name string) {
	p.T.Helper()
	p.OK(p.API.DeleteGroup(ctx, &cip.DeleteGroupInput{UserPoolId: &p.ID, GroupName: &name}))
}

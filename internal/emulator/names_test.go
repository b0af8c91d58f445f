package emulator_test

import (
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func aliasPool(e *Emulator, lambdas *types.LambdaConfigType) *Pool {
	return e.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: lambdas,
		AliasAttributes: []types.AliasAttributeType{"email", "phone_number", "preferred_username"},
	})
}

func TestEmailAsUsername(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: []types.UsernameAttributeType{"email"}})
	p.Refuses("InvalidParameter", "Username should be an email.")(p.SignUp("ann"))
	sub := *Must(p.SignUp("ann@example.com"))(t).UserSub
	p.Refuses("UsernameExists", "An account with the given email already exists.")(p.SignUp("ann@example.com"))
	p.OK(p.Confirm("ann@example.com", p.Code("ann@example.com")))
	Equal(t, p.User(sub), User{Name: sub, Sub: sub, Status: "CONFIRMED", Enabled: true,
		Attributes: map[string]string{"email": "ann@example.com", "email_verified": "true"}})
	Equal(t, p.Names(`username = "ann@example.com"`), nil)
	Equal(t, p.Names(`email = "ann@example.com"`), []string{sub})

	p.OK(p.SignUp("bob@example.com"))
	p.Refuses("AliasExists", "")(p.Update(sub, "email", "bob@example.com"))
	p.OK(p.Update(sub, "email", "new@example.com"))
	Equal(t, []bool{p.Has("ann@example.com"), p.Has("new@example.com")}, []bool{false, true})
}

func TestAliases(t *testing.T) {
	p := aliasPool(start(t), nil)
	p.Refuses("InvalidParameter", "Username cannot be of email format, since user pool is configured for email alias.")(p.SignUp("a@b.c"))
	p.Refuses("InvalidParameter", "Username cannot be of phone number format, since user pool is configured for phone number alias.")(p.SignUp(phone))
	p.Refuses("InvalidParameter", "Preferred username cannot be provided for unconfirmed account, since user pool is configured for preferred username alias.")(
		p.SignUp("ann", "preferred_username", "annie"))

	const shared = "shared@example.com"
	p.OK(p.SignUp("ann", "email", shared))
	p.OK(p.SignUp("bob", "email", shared))
	p.Refuses("UserNotFound", unknown)(p.Confirm(shared, p.Code("ann")))
	p.OK(p.Confirm("ann", p.Code("ann")))
	Equal(t, p.User(shared).Name, "ann")

	p.Refuses("CodeMismatch", mismatch)(p.Confirm("bob", "wrong"))
	p.Refuses("AliasExists", "An account with the email already exists.")(p.Confirm("bob", p.Code("bob")))
	Equal(t, p.User("bob").Status, "UNCONFIRMED")
	p.OK(p.API.ConfirmSignUp(ctx, &cip.ConfirmSignUpInput{ClientId: &p.ClientID, Username: new("bob"), ConfirmationCode: new(p.Code("bob")), ForceAliasCreation: true}))
	Equal(t, p.User(shared).Name, "bob")
	Equal(t, p.User("ann").Attributes, map[string]string{"email": shared, "email_verified": "false"})

	p.OK(p.Update("ann", "preferred_username", "annie"))
	Equal(t, p.User("annie").Name, "ann")
	p.Refuses("AliasExists", "")(p.Update("bob", "preferred_username", "annie"))
	p.Refuses("UsernameExists", "")(p.SignUp("annie"))
}

func TestVerifyingAContactMovesItsAlias(t *testing.T) {
	const shared = "shared@example.com"
	p := aliasPool(start(t), nil)
	p.Confirmed("ann", "email", shared)
	p.Confirmed("bob")

	p.OK(p.Update("bob", "email", shared, "email_verified", "true"))
	Equal(t, p.User(shared).Name, "bob")
	Equal(t, p.User("ann").Attributes["email_verified"], "false")

	token := Must(p.SignIn("ann", Password))(t).AuthenticationResult.AccessToken
	p.OK(p.API.GetUserAttributeVerificationCode(ctx, &cip.GetUserAttributeVerificationCodeInput{AccessToken: token, AttributeName: new("email")}))
	p.OK(p.API.VerifyUserAttribute(ctx, &cip.VerifyUserAttributeInput{AccessToken: token, AttributeName: new("email"), Code: new(p.Code("ann"))}))
	Equal(t, p.User(shared).Name, "ann")

	p.OK(p.Delete("ann"))
	Equal(t, p.Has(shared), false)
}

func TestCase(t *testing.T) {
	e := start(t)
	e.Default().Confirmed("Foo.Bar")
	Equal(t, e.Default().Has("foo.bar"), false)

	p := e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameConfiguration: &types.UsernameConfigurationType{CaseSensitive: new(false)}})
	p.Confirmed("Foo.Bar", "email", "Foo@Example.com", "name", "Foo")
	u := p.User("FOO.BAR")
	Equal(t, []string{u.Name, u.Attributes["email"], u.Attributes["name"]}, []string{"foo.bar", "foo@example.com", "Foo"})
	p.Refuses("UsernameExists", "")(p.SignUp("foo.BAR"))
	p.OK(p.SignIn("FOO.bar", Password))
}

// winners runs n calls at once, and counts those that succeed.
func winners(p *Pool, n int, exception string, call func(i int) error) int {
	var won atomic.Int32
	var all sync.WaitGroup
	for i := range n {
		all.Go(func() {
			if err := call(i); err == nil {
				won.Add(1)
			} else {
				p.Refuses(exception, "")(nil, err)
			}
		})
	}
	all.Wait()
	return int(won.Load())
}

func TestOneOfManySimultaneousClaimsWins(t *testing.T) {
	t.Parallel()
	lambda := StartLambda(t)
	e := Start(t, emulator.Options{Code: "123456", LambdaEndpoint: lambda.URL})
	// A trigger opens a gap between the check of a name and its taking.
	for _, lambdas := range []*types.LambdaConfigType{nil, {PreSignUp: lambda.Set("pre", Responding(""))}} {
		p := aliasPool(e, lambdas)
		Equal(t, winners(p, 50, "UsernameExists", func(int) error { _, err := p.SignUp("ann"); return err }), 1)
		for round := range 10 {
			name := func(i int) string { return fmt.Sprint("u", round, "-", i) }
			for i := range 2 {
				p.OK(p.SignUp(name(i), "email", fmt.Sprint(round, "@example.com")))
			}
			Equal(t, winners(p, 2, "AliasExists", func(i int) error { _, err := p.Confirm(name(i), "123456"); return err }), 1)
		}
	}
}

func TestAnAdministratorNamesAUserBySub(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	sub := p.User("ann").Sub
	p.OK(p.Join(sub, "admins"))
	Equal(t, p.User(sub), p.User("ann"))
	p.Refuses("UserNotFound", "")(p.SignIn(sub, Password))
}

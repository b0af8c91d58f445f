package account_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const customersEmail, customersPhone = "customer@example.com", "+12065550100"

// poolWithACustomer returns an alias pool in which a customer signs in by either contact.
func poolWithACustomer(e *Emulator, in cip.CreateUserPoolInput) *Pool {
	in.AutoVerifiedAttributes, in.AliasAttributes = VerifiesEmail, []types.AliasAttributeType{"email", "phone_number"}
	p := e.NewPool(in)
	p.OK(p.API.AdminCreateUser(e.T.Context(), &cip.AdminCreateUserInput{
		UserPoolId: &p.ID, Username: new("customer"), MessageAction: "SUPPRESS",
		UserAttributes: Attributes("email", customersEmail, "email_verified", "true", "phone_number", customersPhone, "phone_number_verified", "true"),
	}))
	return p
}

// having replaces a spec's attributes. It takes names and values in turn.
func having(pairs ...string) option {
	return func(s *account.Spec) { s.Attributes = ToMap(Attributes(pairs...)) }
}

func TestACreateTakesNobodysAlias(t *testing.T) {
	t.Parallel()
	lambda := StartLambda(t)
	verifying := &types.LambdaConfigType{PreSignUp: lambda.Set("pre", Responding(`{"autoConfirmUser":true,"autoVerifyEmail":true}`))}
	unverified := having("email", customersEmail, "email_verified", "false")
	for name, c := range map[string]struct {
		options  []option
		triggers *types.LambdaConfigType
		denied   bool
		want     error
	}{
		"by code":                           {options: []option{having("email", customersEmail)}, want: account.ErrAliasHeld},
		"by admin":                          {options: []option{having("email", customersEmail), by(account.ByAdmin)}, want: account.ErrAliasHeld},
		"by admin_create":                   {options: []option{having("email", customersEmail), by(account.ByAdminCreate)}, want: account.ErrAliasHeld},
		"a phone number":                    {options: []option{having("email", "ann@example.com", "phone_number", customersPhone)}, want: account.ErrAliasHeld},
		"with the pool's settings denied":   {options: []option{having("email", customersEmail), by(account.ByAdmin)}, denied: true, want: account.ErrAliasHeld},
		"unverified, but a code verifies":   {options: []option{unverified}, want: account.ErrAliasHeld},
		"unverified, but a trigger decides": {options: []option{unverified, by(account.ByAdmin)}, triggers: verifying, want: account.ErrAliasHeld},
		"unverified by admin":               {options: []option{unverified, by(account.ByAdmin)}},
		"unverified by admin_create":        {options: []option{unverified, by(account.ByAdminCreate)}, triggers: verifying},
	} {
		t.Run(name, func(t *testing.T) {
			p := poolWithACustomer(Start(t, emulator.Options{LambdaEndpoint: lambda.URL}), cip.CreateUserPoolInput{LambdaConfig: c.triggers})
			before := p.User("customer")
			if c.denied {
				p.Inject(Fault{Operation: "DescribeUserPool", Error: "AccessDeniedException", Count: 9})
			}
			_, err := newManager(t, p).Create(t.Context(), specOfAnn(p, c.options...))
			ErrorIs(t, err, c.want)
			Equal(t, p.User("customer"), before)
			if c.want != nil {
				Equal(t, p.Calls()["SignUp"], 0)
			}
		})
	}
}

func TestAnExistingUserIsGivenNobodysAlias(t *testing.T) {
	t.Parallel()
	keepsOldValue := &types.UserAttributeUpdateSettingsType{AttributesRequireVerificationBeforeUpdate: VerifiesEmail}
	for name, c := range map[string]struct {
		has      string
		wants    option
		settings *types.UserAttributeUpdateSettingsType
	}{
		"a new email":        {has: "ann@example.com", wants: having("email", customersEmail)},
		"a new phone number": {has: "ann@example.com", wants: having("phone_number", customersPhone)},
		"the flag alone":     {has: customersEmail, wants: having("email_verified", "true")},
		"an unverified email, in a pool that takes only verified ones": {
			has: "ann@example.com", wants: having("email", customersEmail, "email_verified", "false"), settings: keepsOldValue,
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := poolWithACustomer(Start(t, emulator.Options{}), cip.CreateUserPoolInput{UserAttributeUpdateSettings: c.settings})
			p.OK(p.SignUp("ann", "email", c.has))
			p.OK(p.API.AdminConfirmSignUp(t.Context(), &cip.AdminConfirmSignUpInput{UserPoolId: &p.ID, Username: new("ann")}))
			before := []User{p.User("customer"), p.User("ann")}

			_, err := newManager(t, p).Update(t.Context(), specOfAnn(p, c.wants), account.Identity{Sub: p.User("ann").Sub}, account.Change{})
			ErrorIs(t, err, account.ErrAliasHeld)
			_, err = newManager(t, p).Create(t.Context(), specOfAnn(p, c.wants, adopting))
			ErrorIs(t, err, account.ErrAliasHeld)
			Equal(t, []User{p.User("customer"), p.User("ann")}, before)
			Equal(t, len(p.Mail("ann")), 1) // that of the sign-up
			Equal(t, signsIn(p, Password), true)
		})
	}
}

func TestUsersShareAContactThatIsNoAlias(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	p.Confirmed("ann@example.com", "email", "ann@example.com")
	p.Inject(Fault{Operation: "DescribeUserPool", Error: "AccessDeniedException", Count: 9})
	p.OK(newManager(t, p).Create(t.Context(), specOfAnn(p, by(account.ByAdmin))))
	Equal(t, p.User("ann").Attributes["email_verified"], "true")
}

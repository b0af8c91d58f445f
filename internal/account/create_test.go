package account_test

import (
	"errors"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

// methods holds each way to make a user, and the two calls that it writes with.
var methods = map[string]struct {
	option option
	calls  [2]string
}{
	"code":         {by(account.ByCode), [2]string{"SignUp", "ConfirmSignUp"}},
	"admin":        {by(account.ByAdmin), [2]string{"SignUp", "AdminConfirmSignUp"}},
	"admin_create": {by(account.ByAdminCreate), [2]string{"AdminCreateUser", "AdminSetUserPassword"}},
	"self-service": {inSelfService, [2]string{"SignUp", "ConfirmSignUp"}},
}

// withProvingClient adds a client that checks an unconfirmed user's password, so that a sign-up can be resumed.
func withProvingClient(p *Pool) *Pool {
	return p.NewClient(cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "ENABLED"})
}

func TestEachMethodMakesAUserWhoSignsIn(t *testing.T) {
	t.Parallel()
	for name, method := range methods {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Confidential()
			u := Must(newManager(t, p).Create(t.Context(), specOfAnn(p, method.option)))(t)
			calls, ann := p.Calls(), p.User("ann")
			Equal(t, []int{calls[method.calls[0]], calls[method.calls[1]]}, []int{1, 1})
			Equal(t, []any{u.Origin, u.Identity}, []any{account.Made, account.Identity{Name: "ann", Sub: ann.Sub, PoolID: p.ID}})
			Equal(t, []any{ann.Status, ann.Attributes["email_verified"], signsIn(p, ourPassword)}, []any{account.Confirmed, "true", true})
		})
	}
}

func TestALostReplyStillMakesOneUser(t *testing.T) {
	t.Parallel()
	for name, method := range methods {
		for _, lost := range method.calls {
			t.Run(name+" "+lost, func(t *testing.T) {
				t.Parallel()
				p := Start(t, emulator.Options{}).Default()
				p.Inject(Fault{Operation: lost, Drop: true, AfterEffect: true})
				u := Must(newManager(t, p).Create(t.Context(), specOfAnn(p, method.option)))(t)
				Equal(t, []any{u.Origin, u.Sub, signsIn(p, ourPassword)}, []any{account.Made, p.User("ann").Sub, true})
			})
		}
	}
}

func TestAHalfMadeUserIsDeletedOrReturned(t *testing.T) {
	t.Parallel()
	for name, method := range methods {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := withProvingClient(Start(t, emulator.Options{}).Default())
			p.Inject(Fault{Operation: method.calls[1], Error: "InvalidParameterException", Message: "refused on purpose"})
			spec := specOfAnn(p, method.option)
			u, err := newManager(t, p).Create(t.Context(), spec)
			Fails(t, err, "refused on purpose")
			// Self-service cannot delete an unconfirmed user.
			Equal(t, []bool{u != nil, p.Has("ann")}, []bool{spec.SelfService, spec.SelfService})

			p.OK(newManager(t, p).Create(t.Context(), spec))
			Equal(t, signsIn(p, ourPassword), true)
		})
	}
}

func TestAUserWhoExistsAlready(t *testing.T) {
	t.Parallel()
	confirmed := func(p *Pool) { p.Confirmed("ann") }
	unconfirmed := func(password string) func(*Pool) {
		return func(p *Pool) { p.OK(p.SignUpWith("ann", password, "email", "ann@example.com")) }
	}
	for name, c := range map[string]struct {
		existing func(*Pool)
		options  []option
		want     error
		origin   account.Origin
		proving  bool
	}{
		"is refused":                                {existing: confirmed, want: account.ErrExists},
		"is refused even with their password":       {existing: confirmed, options: []option{withPassword(Password)}, want: account.ErrExists},
		"is refused in self-service":                {existing: confirmed, options: []option{inSelfService}, want: account.ErrExists},
		"is adopted":                                {existing: confirmed, options: []option{adopting}, origin: account.Adopted},
		"is adopted by self-service that knows how": {existing: confirmed, options: []option{inSelfService, adopting, withPassword(Password)}, origin: account.Adopted},
		"is not adopted with another password":      {existing: confirmed, options: []option{inSelfService, adopting}, want: account.ErrExists},
		"is not adopted by an alias":                {existing: confirmed, options: []option{adopting, named("ann@example.com")}, want: account.ErrAlias},
		"is resumed if the sign-up was ours":        {existing: unconfirmed(ourPassword), proving: true, origin: account.Made},
		"is refused if that cannot be proved":       {existing: unconfirmed(ourPassword), want: account.ErrUnproven},
		"is refused if the sign-up was another's":   {existing: unconfirmed(Password), proving: true, want: account.ErrExists},
		"is adopted though unconfirmed":             {existing: unconfirmed(Password), options: []option{adopting}, origin: account.Adopted},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).NewPool(cip.CreateUserPoolInput{
				AutoVerifiedAttributes: VerifiesEmail, AliasAttributes: []types.AliasAttributeType{"email"},
			})
			if c.proving {
				p = withProvingClient(p)
			}
			c.existing(p)
			before, spec := p.User("ann"), specOfAnn(p, c.options...)

			u, err := newManager(t, p).Create(t.Context(), spec)
			ErrorIs(t, err, c.want)
			if c.want != nil {
				Equal(t, []any{u == nil, p.User("ann"), signsIn(p, Password)}, []any{true, before, before.Status == account.Confirmed})
				return
			}
			Equal(t, []any{u.Origin, u.Sub, signsIn(p, spec.Password)}, []any{c.origin, before.Sub, true})
		})
	}
}

func TestAFailedAdoptionDeletesNobody(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	p.Confirmed("ann")
	u, err := newManager(t, p).Create(t.Context(), specOfAnn(p, adopting, func(s *account.Spec) { s.Groups = []string{"missing"} }))
	Fails(t, err, "adopting the existing user")
	Equal(t, []bool{u == nil, signsIn(p, Password)}, []bool{true, true})
}

func TestOfManyResourcesThatWantOneUserOnlyOneGetsThem(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, UsernameConfiguration: &types.UsernameConfigurationType{CaseSensitive: new(false)},
	})
	m := newManager(t, p)
	names := []string{"ann", "ann", "Ann", "ANN"}
	errs := make([]error, len(names))
	var creates sync.WaitGroup
	for i, name := range names {
		creates.Go(func() {
			_, errs[i] = m.ForRequest().Create(t.Context(), specOfAnn(p, adopting, named(name), withPassword(ourPassword+name)))
		})
	}
	creates.Wait()

	var winners []string
	for i, err := range errs {
		if !errors.Is(err, ownership.ErrOwned) {
			ErrorIs(t, err, nil)
			winners = append(winners, names[i])
		}
	}
	Equal(t, len(winners), 1)
	Equal(t, signsIn(p, ourPassword+winners[0]), true)
}

func TestAClientOfAnotherPoolMakesNobody(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	other := p.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	_, err := newManager(t, p).Create(t.Context(), specOfAnn(p, func(s *account.Spec) { s.ClientID = other.ClientID }))
	Fails(t, err, other.ClientID)
	Equal(t, []bool{p.Has("ann"), other.Has("ann")}, []bool{false, false})
}

// A run of terraform test may turn on a factor that an earlier run found to be off.
func TestEachRequestReadsThePoolsSettingsAfresh(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).NewMFAPool("OPTIONAL", "sms")
	m := newManager(t, p)
	var secret string
	spec := specOfAnn(p, func(s *account.Spec) { s.MFA, s.OnSecret = profile.FactorTOTP, func(told string) { secret = told } })
	_, err := m.ForRequest().Create(t.Context(), spec)
	Fails(t, err, "does not have MFA by totp")

	p.SetMFA("OPTIONAL", "totp")
	p.OK(m.ForRequest().Create(t.Context(), spec))
	ErrorIs(t, p.SignInWithTOTP("ann", ourPassword, secret), nil)
}

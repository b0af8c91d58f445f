package account_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestWhomANameResolvesTo(t *testing.T) {
	t.Parallel()
	ignoresCase := cip.CreateUserPoolInput{UsernameConfiguration: &types.UsernameConfigurationType{CaseSensitive: new(false)}}
	for name, c := range map[string]struct {
		pool     cip.CreateUserPoolInput
		username string
		want     bool
	}{
		"the name itself":                {username: "ann", want: true},
		"another user's name":            {username: "bob"},
		"another case":                   {username: "ANN"},
		"another case, which is ignored": {pool: ignoresCase, username: "ANN", want: true},
		"an alias":                       {pool: cip.CreateUserPoolInput{AliasAttributes: []types.AliasAttributeType{"email"}}, username: "ann@example.com"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.pool.AutoVerifiedAttributes = VerifiesEmail
			p := Start(t, emulator.Options{}).NewPool(c.pool)
			p.Confirmed("ann")
			p.Confirmed("bob")
			for _, mode := range []option{by(account.ByCode), inSelfService} {
				spec := specOfAnn(p, mode, named(c.username), withPassword(Password))
				Equal(t, Must(newManager(t, p).ResolvesTo(t.Context(), spec, p.User("ann").Sub))(t), c.want)
			}
		})
	}
}

func TestWhetherANewClientStillReachesASelfServiceUser(t *testing.T) {
	t.Parallel()
	otherPool := func(p *Pool) *Pool { return p.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}) }
	for name, c := range map[string]struct {
		client func(*Pool) *Pool
		want   bool
	}{
		"a client of the same pool": {func(p *Pool) *Pool { return p.NewClient(cip.CreateUserPoolClientInput{}) }, true},
		"a client of another pool":  {otherPool, false},
		"a client that hides who exists": {func(p *Pool) *Pool {
			return otherPool(p).NewClient(cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "ENABLED"})
		}, false},
		"a pool with a namesake who has the password": {func(p *Pool) *Pool {
			other := otherPool(p)
			other.Confirmed("ann")
			return other
		}, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			prior := specOfAnn(p, inSelfService, withPassword(Password))
			made := Must(newManager(t, p).Create(t.Context(), prior))(t)
			spec := specOfAnn(c.client(p), inSelfService, withPassword(Password))
			Equal(t, Must(newManager(t, p).StillReaches(t.Context(), spec, prior, made.Identity))(t), c.want)
			Equal(t, p.User("ann").Sub, made.Sub)
		})
	}
}

package directory

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"terraform-provider-cognito/internal/emulator/api"
)

func poolWith(d api.UserPool) *Pool {
	p := NewPool()
	d.ID, d.SchemaAttributes = "us-east-1_P", StandardSchema()
	NormalizePool(&d)
	p.UserPool = d
	return p
}

// refusal returns an error's message, or "".
func refusal(err error) string {
	if e, ok := errors.AsType[*api.Error](err); ok {
		return e.Message
	}
	return ""
}

func TestTheNameThatEachKindOfPoolStores(t *testing.T) {
	anyCase := &api.UsernameConfiguration{}
	for _, c := range []struct {
		pool       api.UserPool
		sent, want string
	}{
		{api.UserPool{}, "Ann", "Ann"},
		{api.UserPool{UsernameConfiguration: anyCase}, "Ann", "ann"},
		{api.UserPool{UsernameAttributes: []string{Email}}, "a@b.c", "the-sub"},
		{api.UserPool{UsernameAttributes: []string{Email}}, "+12065550100", "Username should be an email."},
		{api.UserPool{AliasAttributes: []string{PhoneNumber}}, "a@b.c", "a@b.c"},
		{api.UserPool{AliasAttributes: []string{Email}}, "a@b.c", "Username cannot be of email format, since user pool is configured for email alias."},
	} {
		u := &User{Sub: "the-sub"}
		why := refusal(poolWith(c.pool).AssignName(u, c.sent))
		if got := cmp.Or(why, u.Name); got != c.want {
			t.Errorf("%s: got %q, want %q", c.sent, got, c.want)
		}
	}
}

func TestAnAliasHasOneHolder(t *testing.T) {
	p := poolWith(api.UserPool{AliasAttributes: []string{Email}})
	verified := Attributes{}.With(Email, "a@b.c").With(VerifiedFlag(Email), "true")
	ann, bob := &User{Pool: p, Name: "ann", Sub: "1", Attributes: verified}, &User{Pool: p, Name: "bob", Sub: "2"}
	p.Admit(ann)
	p.Admit(bob)
	if _, err := bob.TakeAliases(verified, false); err == nil || p.Find("a@b.c") != ann {
		t.Fatalf("without force: %v", err)
	}
	losers, err := bob.TakeAliases(verified, true)
	bob.ReplaceAttributes(verified)
	if err != nil || !slices.Equal(losers, []*User{ann}) || p.Find("a@b.c") != bob || ann.Attributes.Verified(Email) {
		t.Errorf("with force: %v, and %d lost it", err, len(losers))
	}
}

func TestThePasswordPolicyNamesTheFirstFault(t *testing.T) {
	u := &User{Pool: poolWith(api.UserPool{})}
	for password, want := range map[string]string{
		"aB1-": "no: Password not long enough", "abcdefg1-": "no: Password must have uppercase characters",
		"ÄBCDEFGé1-": "no: Password must have lowercase characters", "Abcdefgh-": "no: Password must have numeric characters",
		"Abcdefgh1": "no: Password must have symbol characters", "Abcd efg1": "",
	} {
		if got := refusal(u.CheckPassword(password, "no")); got != want {
			t.Errorf("%q: got %q, want %q", password, got, want)
		}
	}
}

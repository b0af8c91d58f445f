package ownership

import "testing"

func TestMatch(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		a, b User
		want Match
	}{
		"one sub under two names":             {User{Sub: "1", Username: "ann"}, User{Sub: "1", Username: "bob"}, Same},
		"two subs under one name":             {User{Sub: "1", PoolID: "p", Username: "ann"}, User{Sub: "2", PoolID: "p", Username: "ann"}, Different},
		"one name in one pool":                {User{Sub: "1", PoolID: "p", Username: "ann"}, User{PoolID: "p", Username: "ann"}, Same},
		"one name in two pools":               {User{PoolID: "p", Username: "ann"}, User{PoolID: "q", Username: "ann"}, Different},
		"one name on one client":              {User{ClientID: "c", Username: "ann"}, User{ClientID: "c", Username: "ann"}, Same},
		"one name on two clients":             {User{ClientID: "c", Username: "ann"}, User{ClientID: "d", Username: "ann"}, Possible},
		"one name where one pool is unknown":  {User{PoolID: "p", Username: "ann"}, User{Username: "ann"}, Possible},
		"the name that Cognito stores":        {User{PoolID: "p", Username: "Ann", StoredName: "ann"}, User{PoolID: "p", Username: "ann"}, Same},
		"names that differ in case":           {User{PoolID: "p", Username: "Ann"}, User{PoolID: "p", Username: "ann"}, Possible},
		"a name that is the other's email":    {User{PoolID: "p", Username: "ann", Email: "Ann@example.com"}, User{PoolID: "p", Username: "ann@example.com"}, Possible},
		"a name that is the other's phone":    {User{PoolID: "p", Username: "ann", PhoneNumber: "+12065550100"}, User{PoolID: "p", Username: "+12065550100"}, Possible},
		"two names with one email":            {User{PoolID: "p", Username: "ann", Email: "qa@example.com"}, User{PoolID: "p", Username: "bob", Email: "qa@example.com"}, Different},
		"two names that Cognito has not seen": {User{PoolID: "p", Username: "ann"}, User{PoolID: "p", Username: "bob"}, Different},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if ab, ba := c.a.Match(c.b), c.b.Match(c.a); ab != c.want || ba != c.want {
				t.Errorf("the matches are %v one way and %v the other, and both should be %v", ab, ba, c.want)
			}
		})
	}
}

package account

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

type clientAttribute struct{ clientID, name string }

// signUp calls SignUp with all the attributes that the client may write, and
// returns those. The admin API sets the others afterwards.
func (c *creation) signUp(ctx context.Context) (*cip.SignUpOutput, map[string]string, error) {
	if c.SelfService {
		return c.signUpWithout(ctx, nil)
	}
	known := c.declared(func(name string) bool {
		_, refused := c.unwritable.Load(clientAttribute{c.ClientID, name})
		return refused || profile.IsDeveloperOnly(name)
	})
	if err := c.checkWithheld(ctx, known); err != nil {
		return nil, nil, err
	}
	c.withheld = known
	out, sent, refusal := c.signUpWithout(ctx, known)
	if !cognito.Is(refusal, cognito.UnwritableAttribute) {
		return out, sent, refusal
	}

	// The refusal does not say which attribute it means, and makes nobody.
	guesses, err := c.suspects(ctx, known)
	if err != nil {
		return nil, nil, err
	}
	for _, guess := range guesses {
		if c.checkWithheld(ctx, guess) != nil {
			continue
		}
		c.withheld = union(known, guess)
		out, sent, err = c.signUpWithout(ctx, c.withheld)
		if cognito.Is(err, cognito.UnwritableAttribute) || strings.Contains(cognito.Details(err).Message, "attribute is required") {
			continue
		}
		if err == nil {
			for _, name := range guess {
				c.unwritable.Store(clientAttribute{c.ClientID, name}, true)
			}
		}
		return out, sent, err
	}
	return nil, nil, refusal
}

// declared returns, in order, the names that pass a test among those that SignUp could take.
func (c *creation) declared(test func(name string) bool) []string {
	names := slices.Sorted(maps.Keys(c.initialAttributes()))
	return slices.DeleteFunc(names, func(name string) bool { return profile.IsVerifiedFlag(name) || !test(name) })
}

// suspects returns the sets of attributes that the client may be refusing, least
// first, so that the triggers see all that they can.
func (c *creation) suspects(ctx context.Context, known []string) (guesses [][]string, err error) {
	listed, err := c.outsideWriteList(ctx)
	if err = cmp.Or(err, c.checkWithheld(ctx, listed)); err != nil {
		return nil, err
	}
	if len(listed) > 0 {
		// Where the pool is not described, a standard attribute may be a required one.
		return [][]string{listed, slices.DeleteFunc(slices.Clone(listed), func(name string) bool { return !profile.IsCustom(name) })}, nil
	}
	custom := c.declared(func(name string) bool { return profile.IsCustom(name) && !slices.Contains(known, name) })
	standard := c.declared(func(name string) bool {
		return !profile.IsCustom(name) && !slices.Contains(profile.Contacts, name) && !slices.Contains(known, name)
	})
	reachable := c.declared(func(name string) bool {
		return slices.Contains(profile.Contacts, name) && !slices.Contains(known, name)
	})
	guesses = slices.Collect(slices.Chunk(slices.Concat(custom, standard, reachable), 1))
	for _, several := range [][]string{custom, slices.Concat(custom, standard)} {
		if len(several) > 1 {
			guesses = append(guesses, several)
		}
	}
	return guesses, nil
}

// outsideWriteList returns the declared attributes that the client's settings say it may not write.
func (c *creation) outsideWriteList(ctx context.Context) ([]string, error) {
	client, err := c.settings.Client(ctx, c.PoolID, c.ClientID)
	if !client.LimitsWrites() {
		return nil, err
	}
	pool, err := c.settings.Pool(ctx, c.PoolID)
	return c.declared(func(name string) bool { return !client.MayWrite(pool, name) }), err
}

// checkWithheld refuses attributes that the admin API could not set afterwards.
func (c *creation) checkWithheld(ctx context.Context, names []string) error {
	if len(names) == 0 {
		return nil
	}
	pool, err := c.settings.Pool(ctx, c.PoolID)
	return cmp.Or(err, pool.CheckMutable(names))
}

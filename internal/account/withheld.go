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
func (j *job) signUp(ctx context.Context) (*cip.SignUpOutput, map[string]string, error) {
	if j.SelfService {
		return j.signUpWithout(ctx, nil)
	}
	known := j.declared(func(name string) bool {
		_, refused := j.unwritable.Load(clientAttribute{j.ClientID, name})
		return refused || profile.IsDeveloperOnly(name)
	})
	if err := j.checkWithheld(ctx, known); err != nil {
		return nil, nil, err
	}
	j.withheld = known
	out, sent, refusal := j.signUpWithout(ctx, known)
	if !cognito.Is(refusal, cognito.UnwritableAttribute) {
		return out, sent, refusal
	}

	// The refusal does not say which attribute it means, and makes nobody.
	guesses, err := j.suspects(ctx, known)
	if err != nil {
		return nil, nil, err
	}
	for _, guess := range guesses {
		if j.checkWithheld(ctx, guess) != nil {
			continue
		}
		j.withheld = union(known, guess)
		out, sent, err = j.signUpWithout(ctx, j.withheld)
		if cognito.Is(err, cognito.UnwritableAttribute) || strings.Contains(cognito.Details(err).Message, "attribute is required") {
			continue
		}
		if err == nil {
			for _, name := range guess {
				j.unwritable.Store(clientAttribute{j.ClientID, name}, true)
			}
		}
		return out, sent, err
	}
	return nil, nil, refusal
}

// declared returns, in order, the names that pass a test among those that SignUp could take.
func (j *job) declared(test func(name string) bool) []string {
	names := slices.Sorted(maps.Keys(j.initialAttributes()))
	return slices.DeleteFunc(names, func(name string) bool { return profile.IsVerifiedFlag(name) || !test(name) })
}

// suspects returns the sets of attributes that the client may be refusing, least
// first, so that the triggers see all that they can.
func (j *job) suspects(ctx context.Context, known []string) (guesses [][]string, err error) {
	listed, err := j.outsideWriteList(ctx)
	if err = cmp.Or(err, j.checkWithheld(ctx, listed)); err != nil {
		return nil, err
	}
	if len(listed) > 0 {
		// Where the pool is not described, a standard attribute may be a required one.
		return [][]string{listed, slices.DeleteFunc(slices.Clone(listed), func(name string) bool { return !profile.IsCustom(name) })}, nil
	}
	custom := j.declared(func(name string) bool { return profile.IsCustom(name) && !slices.Contains(known, name) })
	standard := j.declared(func(name string) bool {
		return !profile.IsCustom(name) && !slices.Contains(profile.Contacts, name) && !slices.Contains(known, name)
	})
	reachable := j.declared(func(name string) bool {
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
func (j *job) outsideWriteList(ctx context.Context) ([]string, error) {
	client, err := j.settings.Client(ctx, j.PoolID, j.ClientID)
	if !client.LimitsWrites() {
		return nil, err
	}
	pool, err := j.settings.Pool(ctx, j.PoolID)
	return j.declared(func(name string) bool { return !client.MayWrite(pool, name) }), err
}

// checkWithheld refuses attributes that the admin API could not set afterwards.
func (j *job) checkWithheld(ctx context.Context, names []string) error {
	if len(names) == 0 {
		return nil
	}
	pool, err := j.settings.Pool(ctx, j.PoolID)
	return cmp.Or(err, pool.CheckMutable(names))
}

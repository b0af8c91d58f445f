package rostersync

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"

	"golang.org/x/sync/errgroup"
)

// respell gives a new row the user of a row that is going, if the pool takes the
// new name for that user: in another case, or by their email where that is the
// username. It changes before to have the new names, and returns a state that has them.
func (s *Syncer) respell(ctx context.Context, before, wanted map[string]roster.Row, state State) (State, error) {
	leaving := map[string]string{}
	for name := range state.Subs {
		if _, stays := wanted[name]; !stays {
			for _, known := range []string{before[name].Attributes[profile.Email], before[name].Attributes[profile.PhoneNumber], name} {
				leaving[strings.ToLower(known)] = name
			}
		}
	}
	var mu sync.Mutex
	renamed := map[string]string{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for name, row := range wanted {
		old, plausible := leaving[strings.ToLower(name)]
		if !plausible || state.Subs[name] != "" {
			continue
		}
		group.Go(func() error {
			same, err := s.Accounts.ResolvesTo(ctx, s.spec(row), state.Subs[old])
			if same {
				mu.Lock()
				defer mu.Unlock()
				renamed[old] = name
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return state, err
	}
	for old, name := range renamed {
		was := before[old]
		was.Profile = was.Respelled(wanted[name].Profile)
		before[name] = was
	}
	return state.renamed(renamed), nil
}

// renamed returns a state that has, under each new name, all that this one has under the old.
func (l State) renamed(names map[string]string) State {
	next := l.clone()
	for old, name := range names {
		next.Subs[name], next.Pending[name] = l.Subs[old], l.Pending[old]
		if password := l.Passwords[old]; password != "" {
			next.Passwords[name] = password
		}
		if secret := l.Secrets[old]; secret != "" {
			next.Secrets[name] = secret
		}
		next.forget(old)
	}
	for _, name := range l.OutOfSync {
		next.OutOfSync = append(next.OutOfSync, cmp.Or(names[name], name))
	}
	slices.Sort(next.OutOfSync)
	return next
}

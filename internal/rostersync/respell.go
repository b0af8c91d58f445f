package rostersync

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"terraform-provider-cognito/internal/roster"

	"golang.org/x/sync/errgroup"
)

// respell gives a new row the user of a row that is going, if the pool takes the
// new name for that user: in another case, or by the email that they have now, where
// that is the username. It returns a state that has the new names.
func (s *Syncer) respell(ctx context.Context, wanted map[string]roster.Row, state State) (State, error) {
	leaving := map[string]string{}
	for name, sub := range state.Subs {
		if _, stays := wanted[name]; !stays {
			leaving[sub] = name
		}
	}
	var mu sync.Mutex
	renamed := map[string]string{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for name, row := range wanted {
		if len(leaving) == 0 || state.Subs[name] != "" {
			continue
		}
		group.Go(func() error {
			sub, err := s.Accounts.SubOf(ctx, s.spec(row))
			if old, found := leaving[sub]; found {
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
	return state.renamed(renamed, wanted), nil
}

// renamed returns a state that has, under each new name, all that this one has under the old.
func (state State) renamed(names map[string]string, rows map[string]roster.Row) State {
	next := state.clone()
	for old, name := range names {
		next.Subs[name], next.Pending[name] = state.Subs[old], state.Pending[old]
		next.Written[name] = state.Written[old].Respelled(rows[name].Profile)
		if password := state.Passwords[old]; password != "" {
			next.Passwords[name] = password
		}
		if secret := state.Secrets[old]; secret != "" {
			next.Secrets[name] = secret
		}
		next.forget(old)
	}
	for _, name := range state.OutOfSync {
		next.OutOfSync = append(next.OutOfSync, cmp.Or(names[name], name))
	}
	slices.Sort(next.OutOfSync)
	next.Reset = state.Reset // a respelled row is left for the next plan to warn of
	return next
}

package rostersync

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// Refresh returns the state as the pool now bears it out. Its error is
// account.ErrGone only if the pool itself is gone.
//
// It reads pages, which takes 60 times fewer calls than reading each user and
// bills nobody as active. Pages lag, so it believes them only when they show
// nothing wrong, and otherwise reads that user directly. They show no second
// factor, so a user whose factor is managed is always read.
func (s *Syncer) Refresh(ctx context.Context, state State) (State, error) {
	listed, err := s.list(ctx, state)
	if err != nil {
		return state, err
	}
	next, outOfSync := state.clone(), map[string]bool{}
	for _, name := range state.OutOfSync {
		if state.Subs[name] == "" {
			outOfSync[name] = true // the row still has no user
		}
	}
	var mu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for name, sub := range state.Subs {
		if u := listed.users[sub]; u != nil && state.isInSync(name, u) {
			continue
		}
		group.Go(func() error {
			u, err := s.completeListing(ctx, listed, sub, state.Written[name])
			if errors.Is(err, account.ErrGone) || (err == nil && (u == nil || !state.isInSync(name, u))) {
				u, err = s.Accounts.Read(ctx, s.spec(roster.Row{Username: name, Profile: state.Written[name]}), account.Identity{Sub: sub})
			}
			mu.Lock()
			defer mu.Unlock()
			switch pending := state.Pending[name]; {
			case errors.Is(err, account.ErrGone):
				next.forget(name)
				if !pending.Removing {
					outOfSync[name] = true
				}
			case err != nil:
				return err
			case !state.isInSync(name, u):
				outOfSync[name] = true
				if account.NeedsPassword(u.Status) && !pending.Removing {
					next.Reset = append(next.Reset, name)
				}
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return state, err
	}
	next.OutOfSync = slices.AppendSeq(next.OutOfSync, maps.Keys(outOfSync))
	slices.Sort(next.OutOfSync)
	slices.Sort(next.Reset)
	return next, nil
}

// isInSync reports whether a user has all that was written to them, and is owed nothing more.
func (state State) isInSync(name string, u *account.User) bool {
	written, known := state.Written[name]
	_, unfinished := state.Pending[name]
	lacksSecret := written.MFA == profile.FactorTOTP && state.Secrets[name] == ""
	return !unfinished && !lacksSecret && (!known || (u.Matches(written) && u.MovedContact(name, written) == ""))
}

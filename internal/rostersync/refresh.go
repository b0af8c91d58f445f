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
func (s *Syncer) Refresh(ctx context.Context, rows []roster.Row, state State) (State, error) {
	rows = state.Named(rows)
	listed, err := s.list(ctx, rows, state)
	if err != nil {
		return state, err
	}
	next, wanted := state.clone(), byName(rows)
	var mu sync.Mutex
	outOfSync := map[string]bool{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for name, sub := range state.Subs {
		row, declared := wanted[name]
		if u := listed[sub]; u != nil && u.Matches(row.Profile) && declared {
			continue
		}
		row.Username = name
		group.Go(func() error {
			u, err := s.Accounts.Read(ctx, s.spec(row), account.Identity{Sub: sub})
			mu.Lock()
			defer mu.Unlock()
			switch {
			case errors.Is(err, account.ErrGone):
				next.forget(name)
			case err != nil:
				return err
			case !declared || !u.Matches(row.Profile):
				outOfSync[name] = true
				next.NeedsPassword = next.NeedsPassword || (declared && u.Status != account.Confirmed && u.Status != account.Unconfirmed)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return state, err
	}
	for name, row := range wanted {
		if pending, isPending := next.Pending[name]; isPending || (row.MFA == profile.FactorTOTP && next.Secrets[name] == "") || next.Subs[name] == "" {
			outOfSync[name], next.NeedsPassword = true, next.NeedsPassword || pending.Password
		}
	}
	next.OutOfSync = slices.AppendSeq(next.OutOfSync, maps.Keys(outOfSync))
	slices.Sort(next.OutOfSync)
	return next, nil
}

// list returns what the pages say of our users and their declared groups, by
// sub. Each listing ends once it has shown all whom it was read for.
func (s *Syncer) list(ctx context.Context, rows []roster.Row, state State) (map[string]*account.User, error) {
	type subs = map[string]bool
	unseen := subs{}
	members := map[string]subs{}
	for _, row := range rows {
		sub := state.Subs[row.Username]
		if sub == "" {
			continue
		}
		unseen[sub] = true
		for _, group := range row.Groups {
			if members[group] == nil {
				members[group] = subs{}
			}
			members[group][sub] = true
		}
	}

	listed := make(map[string]*account.User, len(unseen))
	err := s.Accounts.List(ctx, s.Template.PoolID, "", func(u *account.User) bool {
		if unseen[u.Sub] {
			listed[u.Sub] = u
			delete(unseen, u.Sub)
		}
		return len(unseen) > 0
	})
	for group, unseen := range members {
		if err != nil {
			break
		}
		err = s.Accounts.List(ctx, s.Template.PoolID, group, func(member *account.User) bool {
			if u := listed[member.Sub]; u != nil {
				u.Groups = append(u.Groups, group)
			}
			delete(unseen, member.Sub)
			return len(unseen) > 0
		})
	}
	return listed, err
}

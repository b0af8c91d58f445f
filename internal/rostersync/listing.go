package rostersync

import (
	"context"
	"slices"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// A listing is what the pool's pages say of our users and their managed groups.
type listing struct {
	// users goes by sub.
	users map[string]*account.User
	// unfinished holds the groups whose pages were not read to the end, and "" if the pool's own were not.
	unfinished map[string]bool
}

// subSet is a set of subs.
type subSet map[string]bool

// list reads the pages of the pool, and then those of each managed group.
func (s *Syncer) list(ctx context.Context, state State) (listing, error) {
	listed := listing{users: make(map[string]*account.User, len(state.Subs)), unfinished: map[string]bool{}}
	ours := subSet{}
	for name, sub := range state.Subs {
		if state.Written[name].MFA == "" { // pages show no second factor
			ours[sub] = true
		}
	}
	err := s.readPages(ctx, "", ours, listed, func(u *account.User) { listed.users[u.Sub] = u })

	members := map[string]subSet{}
	for name, sub := range state.Subs {
		if listed.users[sub] == nil {
			continue
		}
		for _, group := range state.Written[name].Groups {
			if members[group] == nil {
				members[group] = subSet{}
			}
			members[group][sub] = true
		}
	}
	for group, unseen := range members {
		if err == nil {
			err = s.readPages(ctx, group, unseen, listed, func(u *account.User) {
				listed.users[u.Sub].Groups = append(listed.users[u.Sub].Groups, group)
			})
		}
	}
	return listed, err
}

// readPages passes each of the unseen users to found. Our users may be few and come last among
// many, so it gives up once it has read a page for every two who are still unseen. Asking for
// each of those then brings the cost to one and a half calls a user, at worst.
func (s *Syncer) readPages(ctx context.Context, group string, unseen subSet, listed listing, found func(*account.User)) error {
	pages := 0
	ended, err := s.Accounts.List(ctx, s.Template.PoolID, group, func(page []*account.User) bool {
		for _, u := range page {
			if unseen[u.Sub] {
				delete(unseen, u.Sub)
				found(u)
			}
		}
		pages++
		return 2*pages < len(unseen)
	})
	listed.unfinished[group] = !ended
	return err
}

// completeListing asks for what the unread pages would have said of a user. It returns nil if they would not have shown the user.
func (s *Syncer) completeListing(ctx context.Context, listed listing, sub string, written profile.Profile) (u *account.User, err error) {
	u = listed.users[sub]
	lacksGroups := slices.ContainsFunc(written.Groups, func(group string) bool { return u == nil || listed.unfinished[group] })
	if u == nil && listed.unfinished[""] && written.MFA == "" {
		u, err = s.Accounts.Search(ctx, s.Template.PoolID, sub)
	}
	if u != nil && lacksGroups {
		err = s.Accounts.ReadGroups(ctx, u, written.Groups)
	}
	return u, err
}

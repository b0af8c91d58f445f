package rostersync

import (
	"errors"
	"fmt"
	"strings"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// ErrSharedAlias means that two rows have a contact by which only one user can sign in.
var ErrSharedAlias = errors.New("another row has the same contact, and in this pool only one user can have it verified")

// givesUp returns a test of whether this apply takes a contact away from one of the roster's own users.
// That lets two rows swap their emails, and a new row take the email of one that is going.
func (s *Syncer) givesUp(wanted map[string]roster.Row, state State) func(sub, contact, value string) bool {
	names := make(map[string]string, len(state.Subs))
	for name, sub := range state.Subs {
		names[sub] = name
	}
	return func(sub, contact, value string) bool {
		name, ours := names[sub]
		row, stays := wanted[name]
		if !ours || !stays {
			return ours && s.Template.OnDestroy == account.Delete
		}
		_, declared := row.Attributes[contact]
		_, written := state.Written[name].Attributes[contact]
		return (declared || written) && !strings.EqualFold(row.Verified(contact), value)
	}
}

// sharedAliases counts the rows that want each alias.
type sharedAliases struct {
	pool poolsettings.Pool
	rows map[string]int
}

func countAliases(pool poolsettings.Pool, rows []roster.Row) sharedAliases {
	shared := sharedAliases{pool: pool, rows: map[string]int{}}
	for _, contact := range profile.Contacts {
		if pool.Known && pool.MayHaveAlias(contact) {
			for _, row := range rows {
				shared.rows[pool.Spell(row.Verified(contact))]++
			}
		}
	}
	return shared
}

// check refuses work that would verify an alias that another row wants too.
func (shared sharedAliases) check(work rowWork) error {
	for _, contact := range profile.Contacts {
		if value := work.Verified(contact); value != "" && value != work.From.Verified(contact) && shared.rows[shared.pool.Spell(value)] > 1 {
			return fmt.Errorf("%w: %s", ErrSharedAlias, value)
		}
	}
	return nil
}

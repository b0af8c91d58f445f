package rostersync

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/roster"
)

// mayBeExported reports whether a row's name may be the sub that a pool has
// where the email or phone number is the username. Other pools take a UUID as
// they do any name, so the text alone does not tell.
func mayBeExported(row roster.Row) bool {
	return len(row.Username) == len(uuid.Nil.String()) && uuid.Validate(row.Username) == nil && row.HasContact()
}

// NamesDependOnPool reports whether Name has anything to ask.
func NamesDependOnPool(rows []roster.Row) bool { return slices.ContainsFunc(rows, mayBeExported) }

// Name returns the rows with the names that the pool takes, and the contacts
// that stand in for UUIDs there. Where the pool will not say, the state does.
func (s *Syncer) Name(ctx context.Context, rows []roster.Row, state State) (named []roster.Row, namedBy []string, err error) {
	if !NamesDependOnPool(rows) {
		return rows, nil, nil
	}
	pool, err := s.Accounts.Pool(ctx, s.Template.PoolID)
	if err != nil {
		return nil, nil, err
	}
	if pool.Known {
		state.NamedBy = pool.UsernameAttributes()
	}
	named, seen := state.Named(rows), map[string]bool{}
	for _, row := range named {
		key := strings.ToLower(row.Username)
		if seen[key] {
			return nil, nil, &cognito.Error{Cause: cognito.BadAttribute, Message: fmt.Sprintf("two rows have %s, which in this pool is a user's name", row.Username)}
		}
		seen[key] = true
	}
	return named, state.NamedBy, nil
}

// Named returns the rows with the names that the state knows them by.
func (state State) Named(rows []roster.Row) []roster.Row {
	if len(state.NamedBy) == 0 {
		return rows
	}
	rows = slices.Clone(rows)
	for i, row := range rows {
		for _, contact := range slices.Backward(state.NamedBy) {
			if name := row.Attributes[contact]; name != "" && mayBeExported(row) {
				rows[i].Username = name
			}
		}
	}
	return rows
}

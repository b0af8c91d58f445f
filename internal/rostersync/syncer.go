// Package rostersync brings the users of a pool in line with the rows of a roster.
package rostersync

import (
	"log/slog"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/roster"
)

// A Syncer brings the users of one pool in line with a roster.
type Syncer struct {
	Accounts *account.Manager
	// Template is every user's spec, but for the name and profile.
	Template account.Spec
	// UniquePasswords gives each user a generated password in place of the template's.
	UniquePasswords bool
	Log             *slog.Logger
}

func (s *Syncer) spec(row roster.Row) account.Spec {
	spec := s.Template
	spec.Username, spec.Profile = row.Username, row.Profile
	return spec
}

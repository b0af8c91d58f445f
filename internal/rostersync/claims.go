package rostersync

import (
	"maps"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/roster"
)

// Claims returns what a plan that leads to these rows would do with each user.
func (s *Syncer) Claims(rows []roster.Row, state State) []ownership.Claim {
	claims, dropped := make([]ownership.Claim, 0, len(rows)), maps.Clone(state.Subs)
	for _, row := range rows {
		delete(dropped, row.Username)
		if spec, sub := s.spec(row), state.Subs[row.Username]; sub != "" {
			claims = append(claims, spec.Claim(ownership.Keep, account.Identity{Sub: sub}))
		} else {
			claims = append(claims, s.Accounts.CreateClaim(spec))
		}
	}
	for name, sub := range dropped {
		spec := s.spec(roster.Row{Username: name})
		claims = append(claims, spec.DestroyClaims(account.Identity{Sub: sub})...)
	}
	return claims
}

// StateClaims returns the same claim on each user in the state, for when there are no rows to go by.
func (s *Syncer) StateClaims(intent ownership.Intent, state State) []ownership.Claim {
	claims := make([]ownership.Claim, 0, len(state.Subs))
	for name, sub := range state.Subs {
		spec := s.spec(roster.Row{Username: name})
		claims = append(claims, spec.Claim(intent, account.Identity{Sub: sub}))
	}
	return claims
}

// RecordFailures notes the rows that an apply has left without a user, for an apply that will not report an error.
func (s *Syncer) RecordFailures(result Result) {
	for _, name := range result.OutOfSync {
		if result.Subs[name] == "" {
			s.Accounts.RecordFailure(s.spec(roster.Row{Username: name}))
		}
	}
}

package rostersync

import (
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// Upgrade fills in Written for a state of release 0.1.0 or 0.2.0. Those releases saved the
// rows that they had tried to apply, and what was managed before for each unfinished user.
func (state State) Upgrade(attempted []roster.Row, managedBefore map[string]profile.Profile) State {
	next, rows := state.clone(), byName(state.Named(attempted))
	next.OutOfSync = state.OutOfSync
	for name := range state.Subs {
		row, declared := rows[name]
		if before, unfinished := managedBefore[name]; unfinished {
			// Nothing says which of the row's new values were written, so none counts as ours.
			row.Attributes, row.Groups = before.Attributes, before.Groups
		}
		if declared {
			next.Written[name] = row.Profile
		} else if state.isOutOfSync(name) {
			next.Pending[name] = Pending{HalfMade: state.Pending[name].HalfMade, Removing: true}
		}
	}
	return next
}

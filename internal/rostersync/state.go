package rostersync

import (
	"maps"
	"slices"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// A State is all that is remembered between runs. It does not depend on the roster's
// text, which a later release may read differently or refuse. Its maps go by a user's name in the roster.
type State struct {
	// Subs holds the users that are ours.
	Subs map[string]string
	// Written holds what has been written to each of them, and so is ours to repair or remove.
	// It lacks a user whose row an earlier release saved in a form that cannot be read.
	Written map[string]profile.Profile
	// Passwords holds, where they are unique, those of the rows and of the users in Subs.
	// A user who has not been finished may not have theirs yet.
	Passwords map[string]string
	// Secrets holds those of the users' authenticators.
	Secrets map[string]string
	// OutOfSync lists, in order, the names that the next apply must see to.
	OutOfSync []string
	// Pending holds the users whom an apply has left unfinished.
	Pending map[string]Pending
	// NamedBy lists the contacts that name a user in place of a UUID, best first.
	NamedBy []string
	// Reset lists, in order, the users whom the last refresh found with a status that only a password ends.
	Reset []string
}

// Pending is what an apply has left undone for one user, beyond their attributes and groups.
type Pending struct {
	// Password says that the password is still to be set.
	Password bool
	// HalfMade marks a user whom a failed create could neither finish nor delete.
	HalfMade bool
	// Removing marks a user whose row has been removed.
	Removing bool
}

// NeedsPassword reports whether the next apply has a password to set on a user who stays.
func (state State) NeedsPassword() bool {
	for _, pending := range state.Pending {
		if (pending.Password || pending.HalfMade) && !pending.Removing {
			return true
		}
	}
	return len(state.Reset) > 0
}

// clone returns a copy with no name in OutOfSync or Reset.
func (state State) clone() State {
	return State{
		Subs: cloneMap(state.Subs), Written: cloneMap(state.Written), Secrets: cloneMap(state.Secrets), Pending: cloneMap(state.Pending),
		Passwords: maps.Clone(state.Passwords), OutOfSync: []string{}, NamedBy: state.NamedBy,
	}
}

// cloneMap never returns nil.
func cloneMap[V any](values map[string]V) map[string]V {
	cloned := make(map[string]V, len(values))
	maps.Copy(cloned, values)
	return cloned
}

func (state State) forget(name string) {
	delete(state.Subs, name)
	delete(state.Written, name)
	delete(state.Pending, name)
	delete(state.Secrets, name)
}

func (state State) isOutOfSync(name string) bool {
	_, found := slices.BinarySearch(state.OutOfSync, name)
	return found
}

func (state State) isReset(name string) bool {
	_, found := slices.BinarySearch(state.Reset, name)
	return found
}

// ResetAmong returns the names of the rows whose users the next apply will repair by setting a password.
func (state State) ResetAmong(rows []roster.Row) (names []string) {
	for _, row := range rows {
		if state.isReset(row.Username) {
			names = append(names, row.Username)
		}
	}
	return names
}

func byName(rows []roster.Row) map[string]roster.Row {
	index := make(map[string]roster.Row, len(rows))
	for _, row := range rows {
		index[row.Username] = row
	}
	return index
}

package rostersync

import (
	"maps"
	"slices"

	"terraform-provider-cognito/internal/roster"
)

// A State is what is remembered between runs, beside the roster.
type State struct {
	// Subs holds the users that are ours, by their name in the roster.
	Subs map[string]string
	// Passwords holds, where they are unique, those of the rows and of the users in Subs.
	// A user who has not been finished may not have theirs yet.
	Passwords map[string]string
	// Secrets holds those of the users' authenticators.
	Secrets map[string]string
	// OutOfSync lists, in order, the names that the next apply must see to.
	OutOfSync []string
	// Pending holds what a failed run still owes each user.
	Pending map[string]Pending
	// NamedBy lists the contacts that name a user in place of a UUID, best first.
	NamedBy []string
	// NeedsPassword says that a refresh found a user whom only a password can mend.
	NeedsPassword bool
}

// A Pending is the part of an unfinished change that the new roster does not show.
type Pending struct {
	// Attributes and Groups were managed before, and may be due for removal.
	Attributes map[string]string `json:"attributes,omitempty"`
	Groups     []string          `json:"groups,omitempty"`
	Password   bool              `json:"password,omitempty"`
	// HalfMade marks a user whom a failed create could neither finish nor delete.
	HalfMade bool `json:"half_made,omitempty"`
}

// with adds to a pending what an earlier row declared.
func (d Pending) with(row roster.Row, password bool) Pending {
	attributes := map[string]string{}
	maps.Copy(attributes, row.Attributes)
	maps.Copy(attributes, d.Attributes)
	groups := slices.Concat(row.Groups, d.Groups)
	slices.Sort(groups)
	d.Attributes, d.Groups, d.Password = attributes, slices.Compact(groups), d.Password || password
	return d
}

func (l State) clone() State {
	next := State{Subs: make(map[string]string, len(l.Subs)), Pending: map[string]Pending{}, OutOfSync: []string{}, NamedBy: l.NamedBy, Passwords: maps.Clone(l.Passwords)}
	maps.Copy(next.Subs, l.Subs)
	maps.Copy(next.Pending, l.Pending)
	next.Secrets = map[string]string{}
	maps.Copy(next.Secrets, l.Secrets)
	return next
}

func (l State) forget(name string) {
	delete(l.Subs, name)
	delete(l.Pending, name)
	delete(l.Secrets, name)
}

func byName(rows []roster.Row) map[string]roster.Row {
	index := make(map[string]roster.Row, len(rows))
	for _, row := range rows {
		index[row.Username] = row
	}
	return index
}

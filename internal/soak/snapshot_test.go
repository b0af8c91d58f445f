package soak

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// An ownership pairs a resource's address with the sub of a user that it has in the state.
type ownership struct{ address, sub string }

// A stateEntry is one user in one object of the state.
type stateEntry struct {
	ownership
	name, password, secret string
	tainted, deposed       bool
}

func (h stateEntry) String() string {
	return fmt.Sprintf("%s:%s:%.4s(tainted %t, deposed %t)", h.address[len("cognito_confirmed_"):], h.name, h.sub, h.tainted, h.deposed)
}

// A snapshot is the pool and the state at one moment.
type snapshot struct {
	// users goes by sub, and named by the key of the name that they signed up with.
	users, named map[string]User
	entries      []stateEntry
	// outOfSync holds each address and name in an out_of_sync.
	outOfSync map[[2]string]bool
}

func (m *model) takeSnapshot() snapshot {
	s := snapshot{users: map[string]User{}, named: map[string]User{}, outOfSync: map[[2]string]bool{}}
	for _, name := range m.Names("") {
		u := m.User(name)
		if m.byEmail {
			name = u.Attributes["email"]
		}
		s.users[u.Sub], s.named[m.key(name)] = u, u
	}
	for _, instance := range m.tf.State() {
		values := instance.Attributes
		subs := values.Subs
		if values.Username != "" {
			subs = map[string]string{values.Username: values.Sub}
			if values.Sub == "" { // self-service has lost the reply that told it
				subs[values.Username] = s.named[m.key(values.Username)].Sub
			}
		}
		for _, name := range values.OutOfSync {
			s.outOfSync[[2]string{instance.Address, name}] = true
		}
		for _, name := range slices.Sorted(maps.Keys(subs)) {
			if subs[name] != "" {
				s.entries = append(s.entries, stateEntry{ownership{instance.Address, subs[name]}, name, cmp.Or(values.Passwords[name], values.Password),
					cmp.Or(values.TOTPSecrets[name], values.TOTPSecret), instance.Status != "", instance.Deposed != ""})
			}
		}
		// A roster that continues keeps those whom it could not remove out of subs.
		for _, name := range values.OutOfSync {
			held := ownership{instance.Address, s.named[m.key(name)].Sub}
			if _, wasHeld := m.destroyLimit[held]; wasHeld && !strings.Contains(values.Roster, "\n"+name+",") && !slices.ContainsFunc(s.entries, func(h stateEntry) bool { return h.ownership == held }) {
				s.entries = append(s.entries, stateEntry{held, name, cmp.Or(values.Passwords[name], values.Password),
					cmp.Or(values.TOTPSecrets[name], values.TOTPSecret), instance.Status != "", instance.Deposed != ""})
			}
		}
	}
	return s
}

func (s snapshot) entriesOf(sub string) []stateEntry {
	return slices.DeleteFunc(slices.Clone(s.entries), func(h stateEntry) bool { return h.sub != sub })
}

package soak

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// An ownership pairs a resource's address with the sub of a user that it has in the state.
type ownership struct{ address, sub string }

// A stateEntry is one user in one object of the state.
type stateEntry struct {
	ownership
	user userKey
	// name is spelled as the state has it.
	name, password, secret        string
	selfService, tainted, deposed bool
}

func (h stateEntry) String() string {
	return fmt.Sprintf("%s:%s in pool %d:%.4s(tainted %t, deposed %t)", h.address[len("cognito_confirmed_"):], h.name, h.user.pool, h.sub, h.tainted, h.deposed)
}

// isNamesake reports whether the entry has a name, in any case and either pool, at another address.
func (h stateEntry) isNamesake(address, name string) bool {
	return h.address != address && strings.EqualFold(h.name, name)
}

// A snapshot is the pools and the state at one moment.
type snapshot struct {
	// users goes by sub, and named by the key of the name that they signed up with.
	users   map[string]User
	named   map[userKey]User
	entries []stateEntry
	// outOfSync holds each address and name in an out_of_sync.
	outOfSync map[[2]string]bool
}

func (m *model) takeSnapshot() snapshot { return m.snapshotWith(m.tf.State()) }

// snapshotWith reads the pools, and puts them together with the instances of a state.
func (m *model) snapshotWith(instances []acctest.Instance) snapshot {
	s := snapshot{users: map[string]User{}, named: map[userKey]User{}, outOfSync: map[[2]string]bool{}}
	for i, pool := range m.pools {
		for _, name := range pool.Names("") {
			u := pool.User(name)
			if m.byEmail {
				name = u.Attributes["email"]
			}
			s.users[u.Sub], s.named[m.key(i, name)] = u, u
		}
	}
	for _, instance := range instances {
		m.addInstance(&s, instance)
	}
	return s
}

func (m *model) addInstance(s *snapshot, instance acctest.Instance) {
	values := instance.Attributes
	pool := slices.IndexFunc(m.pools[:], func(p userPool) bool { return p.ID == values.UserPoolID || p.ClientID == values.ClientID })
	if pool < 0 {
		m.t.Fatalf("the state of %s names neither pool, with seed %d: %+v", instance.Address, m.seed, values)
	}
	add := func(name, sub string) {
		s.entries = append(s.entries, stateEntry{
			ownership: ownership{instance.Address, sub}, user: m.key(pool, name), name: name,
			password: cmp.Or(values.Passwords[name], values.Password), secret: cmp.Or(values.TOTPSecrets[name], values.TOTPSecret),
			selfService: values.UserPoolID == "", tainted: instance.Status != "", deposed: instance.Deposed != "",
		})
	}
	subs := values.Subs
	if values.Username != "" {
		// The state has no sub if self-service has lost the reply that told it.
		subs = map[string]string{values.Username: cmp.Or(values.Sub, s.named[m.key(pool, values.Username)].Sub)}
	}
	for _, name := range slices.Sorted(maps.Keys(subs)) {
		if subs[name] != "" {
			add(name, subs[name])
		}
	}
	for _, name := range values.OutOfSync {
		s.outOfSync[[2]string{instance.Address, name}] = true
		// A roster that continues keeps those whom it could not remove out of subs.
		held := ownership{instance.Address, s.named[m.key(pool, name)].Sub}
		if _, wasHeld := m.destroyLimit[held]; wasHeld && !strings.Contains(values.Roster, "\n"+name+",") && !s.has(held) {
			add(name, held.sub)
		}
	}
}

func (s snapshot) has(held ownership) bool {
	return slices.ContainsFunc(s.entries, func(h stateEntry) bool { return h.ownership == held })
}

func (s snapshot) entriesOf(sub string) []stateEntry {
	return slices.DeleteFunc(slices.Clone(s.entries), func(h stateEntry) bool { return h.sub != sub })
}

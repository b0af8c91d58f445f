package soak

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A tenure is one resource's hold on one user.
type tenure struct{ address, sub string }

// A holding is one user in one object of the state.
type holding struct {
	tenure
	name, password, secret string
	tainted, deposed       bool
}

func (h holding) String() string {
	return fmt.Sprintf("%s:%s:%.4s(tainted %t, deposed %t)", h.address[len("cognito_confirmed_"):], h.name, h.sub, h.tainted, h.deposed)
}

// A snapshot is the pool and the state at one moment.
type snapshot struct {
	// users goes by sub, and named by the key of the name that they signed up with.
	users, named map[string]User
	holdings     []holding
	// unfinished holds each address and name in an out_of_sync.
	unfinished map[[2]string]bool
}

func (w *world) look() snapshot {
	s := snapshot{users: map[string]User{}, named: map[string]User{}, unfinished: map[[2]string]bool{}}
	for _, name := range w.Names("") {
		u := w.User(name)
		if w.byEmail {
			name = u.Attributes["email"]
		}
		s.users[u.Sub], s.named[w.key(name)] = u, u
	}
	for _, instance := range w.tf.State() {
		values := instance.Attributes
		subs := values.Subs
		if values.Username != "" {
			subs = map[string]string{values.Username: values.Sub}
			if values.Sub == "" { // self-service has lost the reply that told it
				subs[values.Username] = s.named[w.key(values.Username)].Sub
			}
		}
		for _, name := range values.OutOfSync {
			s.unfinished[[2]string{instance.Address, name}] = true
		}
		for _, name := range slices.Sorted(maps.Keys(subs)) {
			if subs[name] != "" {
				s.holdings = append(s.holdings, holding{tenure{instance.Address, subs[name]}, name, cmp.Or(values.Passwords[name], values.Password),
					cmp.Or(values.TOTPSecrets[name], values.TOTPSecret), instance.Status != "", instance.Deposed != ""})
			}
		}
		// A roster that continues keeps those whom it could not remove out of subs.
		for _, name := range values.OutOfSync {
			held := tenure{instance.Address, s.named[w.key(name)].Sub}
			if _, wasHeld := w.allowed[held]; wasHeld && !strings.Contains(values.Roster, "\n"+name+",") && !slices.ContainsFunc(s.holdings, func(h holding) bool { return h.tenure == held }) {
				s.holdings = append(s.holdings, holding{held, name, cmp.Or(values.Passwords[name], values.Password),
					cmp.Or(values.TOTPSecrets[name], values.TOTPSecret), instance.Status != "", instance.Deposed != ""})
			}
		}
	}
	return s
}

func (s snapshot) holdersOf(sub string) []holding {
	return slices.DeleteFunc(slices.Clone(s.holdings), func(h holding) bool { return h.sub != sub })
}

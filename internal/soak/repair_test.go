package soak

import (
	"slices"
	"strings"
)

// repair corrects the configuration's mistakes, and takes the next steps that the errors name.
func (m *model) repair(o applyResult) {
	if o.says("in the state twice") || o.says("could not make it") {
		m.removeDuplicatesFromState()
	}
	if o.says("may be in the state twice") {
		m.removePossibleDuplicatesFromState()
	}
	s, declared := m.takeSnapshot(), map[userKey]bool{}
	m.repairMFA(o, s)
	for _, b := range slices.Clone(m.config) {
		if b.wrongCode, b.takes = false, ""; b.group == "absent" {
			b.group = "staff"
		}
		if o.says("prevent_destroy") {
			b.preventDestroy = false
		}
		if o.says("declared twice") {
			b.clientRevision = 0 // An unknown client_id hides from the plan that the block gives up its user.
		}
		if o.says("Apply on_destroy first") {
			b.onDestroy = remove
		}
		for _, name := range slices.Clone(b.names) {
			selfServiceNamesake := func(h stateEntry) bool { return h.selfService && h.isNamesake(b.address(), name) }
			doubted := b.adopts && o.says("may be declared twice") && (b.selfService || slices.ContainsFunc(s.entries, selfServiceNamesake))
			if doubted || declared[m.key(b.pool, name)] || !m.adoptIfNeeded(b, name, s) {
				m.removeName(b, name)
			} else {
				declared[m.key(b.pool, name)] = true
			}
		}
	}
	// Self-service cannot go on with a user whose password has been changed by a failed adoption.
	if o.says("Incorrect username or password") {
		for _, h := range s.entries {
			if _, err := m.pools[h.user.pool].checker.SignIn(h.name, h.password); err != nil && o.says("with "+h.address+",") || o.says(`User "`+h.name+`": InitiateAuth`) {
				m.removeFromState(h.address)
			}
		}
	}
}

// repairMFA does what the errors advise about second factors.
func (m *model) repairMFA(o applyResult, s snapshot) {
	for _, b := range m.config {
		if b.passwordless && o.says("one who has MFA") {
			b.mfa = "none"
		}
		if b.selfService && o.says("has no second factor") {
			b.mfa = "totp"
			if i := slices.IndexFunc(s.entries, func(h stateEntry) bool { return h.address == b.address() }); i >= 0 {
				b.pool, b.names = s.entries[i].user.pool, []string{s.entries[i].name}
			}
		}
	}
	if o.says("Somebody else has enrolled the user") {
		for user := range s.named {
			if len(m.blocksDeclaring(user)) > 0 && strings.Contains(strings.ToLower(o.flat), `user "`+strings.ToLower(user.name)+`"`) {
				m.deleteToken(user)
			}
		}
	}
}

// adoptIfNeeded sets adopt_existing where a name needs it, and reports whether the block can have the name.
func (m *model) adoptIfNeeded(b *block, name string, s snapshot) bool {
	u, exists := s.named[m.key(b.pool, name)]
	if !exists {
		return !m.pools[b.pool].Has(name) // it may be an alias
	}
	own := slices.IndexFunc(s.entries, func(h stateEntry) bool { return h.sub == u.Sub && h.address == b.address() && !h.deposed })
	switch {
	case own >= 0 && (!s.entries[own].tainted || !b.createBeforeDestroy):
		return true // with no help
	case b.selfService:
		_, err := m.pools[b.pool].checker.SignIn(name, b.password)
		b.adopts = true
		return err == nil
	}
	b.adopts = true
	return u.Status != "UNCONFIRMED" || !m.strangers[u.Sub]
}

// removeDuplicatesFromState removes from the state all but one holder of each user.
func (m *model) removeDuplicatesFromState() {
	for {
		s := m.takeSnapshot()
		i := slices.IndexFunc(s.entries, func(h stateEntry) bool { return h.sub != "" && len(s.entriesOf(h.sub)) > 1 })
		if i < 0 {
			return
		}
		m.removeFromState(s.entries[i].address)
	}
}

// removePossibleDuplicatesFromState removes each self-service resource whose
// user's name is also in another resource, in either pool.
func (m *model) removePossibleDuplicatesFromState() {
	entries := m.takeSnapshot().entries
	for _, h := range entries {
		namesake := func(other stateEntry) bool { return other.isNamesake(h.address, h.name) }
		if h.selfService && slices.ContainsFunc(entries, namesake) {
			m.removeFromState(h.address)
		}
	}
}

func (m *model) removeFromState(address string) {
	m.command("state", "rm", address)
	for held := range m.destroyLimit {
		if held.address == address {
			delete(m.destroyLimit, held)
		}
	}
}

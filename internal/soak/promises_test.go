package soak

import (
	"reflect"
	"slices"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// checkPromises holds an apply to the provider's promises.
func (m *model) checkPromises(o applyResult) {
	m.checkInconsistentPlans(o)
	// An update that began has shown the provider the configuration's on_destroy.
	for _, h := range o.before.entries {
		if b := m.blockAt(h.address); b != nil && !h.deposed && o.says(h.address+": Modifying") {
			if m.destroyLimit[h.ownership] < b.onDestroy || (len(o.before.entriesOf(h.sub)) == 1 && !o.before.outOfSync[[2]string{h.address, h.name}]) {
				m.destroyLimit[h.ownership] = b.onDestroy
			}
		}
	}
	m.checkCustomersSignIn(o)
	m.checkPlanWasKept(o)
	m.checkUsers(o)
	m.recordOnDestroy(o)
	if o.succeeded {
		m.checkSuccess(o)
	} else {
		m.stateMayBeStale = true
	}
}

// checkCustomersSignIn checks that nobody has lost the email or phone number that they sign in by.
func (m *model) checkCustomersSignIn(o applyResult) {
	for _, c := range m.customers {
		if _, err := c.pool.SignIn(customersContacts[c.contact], strangersPassword); err != nil {
			m.fail(o, "the customer can no longer sign in by their %s: %v", c.contact, err)
		}
	}
}

// checkUsers checks what became of each user, whether or not the apply succeeded.
func (m *model) checkUsers(o applyResult) {
	for key, u := range o.before.named {
		if entries := o.before.entriesOf(u.Sub); len(entries) > 0 {
			m.checkManagedUser(o, u, entries)
		} else {
			m.checkUnmanagedUser(o, key, u)
		}
	}
	for sub, u := range o.after.users {
		if _, old := o.before.users[sub]; !old && len(o.after.entriesOf(sub)) == 0 && !o.says("may exist all the same") {
			m.fail(o, "%s was made, and is in no state", u.Name)
		}
	}
}

// checkUnmanagedUser checks that somebody else's user is never confirmed, changed, deleted or put in state without adopt_existing.
func (m *model) checkUnmanagedUser(o applyResult, key userKey, u User) {
	_, exists := o.after.users[u.Sub]
	adopted := slices.ContainsFunc(m.config, func(b *block) bool { return b.adopts && m.declares(b, key) })
	// One that we had to leave unconfirmed has our password, which may prove it ours.
	resumable := u.Status == "UNCONFIRMED" && !m.strangers[u.Sub]
	if !resumable && (!exists || !adopted && (!reflect.DeepEqual(o.after.users[u.Sub], u) || len(o.after.entriesOf(u.Sub)) > 0)) {
		m.fail(o, "%v is somebody else's, and has been touched: %+v became %+v", key, u, o.after.users[u.Sub])
	}
}

// checkManagedUser checks that a user is destroyed, or leaves the state, only as the configuration asks.
func (m *model) checkManagedUser(o applyResult, u User, entries []stateEntry) {
	most, kept := retain, false
	for _, h := range entries {
		most = max(most, m.destroyLimit[h.ownership])
		kept = kept || (m.declares(m.blockAt(h.address), h.user) && !h.tainted && !h.deposed && !slices.Contains(o.replace, h.address))
	}
	done := o.actionOn(u.Sub)
	switch {
	case m.destroyedByTaintedDuplicate(o, u.Sub):
	case kept && (done != retain || len(o.after.entriesOf(u.Sub)) == 0):
		m.fail(o, "%s is still declared, and has left the state or met with %v", entries[0].name, done)
	case done > most && u.Status != "UNCONFIRMED":
		m.fail(o, "%s met with %v, where on_destroy was %v", entries[0].name, done, most)
	}
}

// recordOnDestroy records the on_destroy under which each user came into a resource.
func (m *model) recordOnDestroy(o applyResult) {
	next := map[ownership]destroyAction{}
	for _, h := range o.after.entries {
		most, old := m.destroyLimit[h.ownership]
		_, existed := o.before.users[h.sub]
		switch b := m.blockAt(h.address); {
		case b == nil || (old && !o.says(h.address+": Creating")):
		case (!existed || o.before.users[h.sub].Status == "UNCONFIRMED") && (h.tainted && !b.roster || o.after.outOfSync[[2]string{h.address, h.name}]):
			most = remove // half made
		case len(o.after.entriesOf(h.sub)) > 1 || !o.succeeded:
			most = max(most, b.onDestroy)
		default:
			most = b.onDestroy
		}
		next[h.ownership] = most
	}
	m.destroyLimit = next
}

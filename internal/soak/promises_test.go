package soak

import (
	"errors"
	"reflect"
	"slices"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// checkPromises holds an apply to the provider's promises.
func (m *model) checkPromises(o applyResult) {
	for _, text := range []string{"panic", "bug in the provider", "error in the provider", "inconsistent"} {
		if o.says(text) {
			m.fail(o, "Terraform says %q", text)
		}
	}
	// An update that began has shown the provider the configuration's on_destroy.
	for _, h := range o.before.entries {
		if b := m.blockAt(h.address); b != nil && !h.deposed && o.says(h.address+": Modifying") {
			if m.destroyLimit[h.ownership] < b.onDestroy || (len(o.before.entriesOf(h.sub)) == 1 && !o.before.outOfSync[[2]string{h.address, h.name}]) {
				m.destroyLimit[h.ownership] = b.onDestroy
			}
		}
	}
	for name, u := range o.before.named {
		if entries := o.before.entriesOf(u.Sub); len(entries) > 0 {
			m.checkManagedUser(o, u, entries)
		} else {
			m.checkUnmanagedUser(o, name, u)
		}
	}
	for sub, u := range o.after.users {
		if _, old := o.before.users[sub]; !old && len(o.after.entriesOf(sub)) == 0 && !o.says("may exist all the same") {
			m.fail(o, "%s was made, and is in no state", u.Name)
		}
	}
	m.recordOnDestroy(o)
	if o.succeeded {
		m.checkSuccess(o)
	}
}

// checkUnmanagedUser: somebody else's user is never confirmed, changed, deleted or put in state without adopt_existing.
func (m *model) checkUnmanagedUser(o applyResult, name string, u User) {
	_, exists := o.after.users[u.Sub]
	adopted := slices.ContainsFunc(m.config, func(b *block) bool { return b.adopts && m.declares(b, name) })
	// One that we had to leave unconfirmed has our password, which may prove it ours.
	resumable := u.Status == "UNCONFIRMED" && !m.strangers[u.Sub]
	if !resumable && (!exists || !adopted && (!reflect.DeepEqual(o.after.users[u.Sub], u) || len(o.after.entriesOf(u.Sub)) > 0)) {
		m.fail(o, "%s is somebody else's, and has been touched: %+v became %+v", name, u, o.after.users[u.Sub])
	}
}

// checkManagedUser: a user is destroyed, or leaves the state, only as the configuration asks.
func (m *model) checkManagedUser(o applyResult, u User, entries []stateEntry) {
	most, kept := retain, false
	for _, h := range entries {
		most = max(most, m.destroyLimit[h.ownership])
		kept = kept || (m.declares(m.blockAt(h.address), h.name) && !h.tainted && !h.deposed && !slices.Contains(o.flags, h.address))
	}
	now, exists := o.after.users[u.Sub]
	done := retain
	if !exists {
		done = remove
	} else if u.Enabled && !now.Enabled {
		done = disable
	}
	switch {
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

// checkSuccess: every user has one owner, is confirmed and signs in as configured, and the next plan is empty.
func (m *model) checkSuccess(o applyResult) {
	for _, b := range m.config {
		for _, name := range b.names {
			if o.after.outOfSync[[2]string{b.address(), name}] {
				continue
			}
			u := o.after.named[m.key(name)]
			// A roster that continues may have failed to let the user go, and then says so.
			entries := slices.DeleteFunc(o.after.entriesOf(u.Sub), func(h stateEntry) bool {
				return o.after.outOfSync[[2]string{h.address, h.name}] && !m.declares(m.blockAt(h.address), h.name)
			})
			if len(entries) != 1 || entries[0].address != b.address() {
				m.fail(o, "%s of %s is %+v, and is held by %v", name, b.label, u, entries)
			}
			err := m.signInAsConfigured(b, entries[0])
			if err != nil || u.Status != "CONFIRMED" || u.Attributes["nickname"] != b.nickname ||
				(b.group != "" && !slices.Contains(u.Groups, b.group)) || (b.password != "" && entries[0].password != b.password) {
				m.fail(o, "%s is not as configured: %+v, %v", name, u, err)
			}
		}
	}
	if len(o.after.outOfSync) == 0 {
		if _, err := m.tf.Run(m.t.Context(), "plan", "-detailed-exitcode"); err != nil {
			m.fail(o, "the next plan is not empty: %v", err)
		}
	}
}

// signInAsConfigured also holds that a secret in the state is the one that the user is asked for.
func (m *model) signInAsConfigured(b *block, h stateEntry) error {
	if b.passwordless {
		out, err := m.checker.Initiate(h.name, "USER_AUTH", "PREFERRED_CHALLENGE", "EMAIL_OTP")
		if err == nil && out.ChallengeName != "EMAIL_OTP" {
			err = errors.New("no one-time code is sent")
		}
		return err
	}
	out, err := m.checker.SignIn(h.name, h.password)
	switch asked := err == nil && out.ChallengeName == "SOFTWARE_TOKEN_MFA"; {
	case b.mfa == "totp", asked && h.secret != "":
		return m.checker.SignInWithTOTP(h.name, h.password, h.secret)
	case asked && b.mfa == "none" && m.mfa != "ON":
		return errors.New("a TOTP code is asked for")
	}
	return err
}

package soak

import (
	"errors"
	"slices"
)

// checkSuccess checks what only an apply that succeeds promises: the users are
// as configured, and the next plan is empty.
func (m *model) checkSuccess(o applyResult) {
	// Without a refresh, the provider cannot repair what the state does not record.
	if o.skipRefresh && m.stateMayBeStale {
		return
	}
	m.stateMayBeStale = len(o.after.outOfSync) > 0
	if m.metDocumentedLimit(o) {
		m.stateMayBeStale = true
		return
	}
	m.checkUsersAreAsConfigured(o)
	if len(o.after.outOfSync) == 0 {
		if _, err := m.tf.Run(m.t.Context(), "plan", "-detailed-exitcode"); err != nil {
			m.fail(o, "the next plan is not empty: %v", err)
		}
	}
}

// metDocumentedLimit reports whether the apply met one of the two limits that let it succeed with a user in the wrong condition.
func (m *model) metDocumentedLimit(o applyResult) bool {
	for _, h := range o.after.entries {
		if m.destroyedByTaintedDuplicate(o, h.sub) {
			return true
		}
		// A second claim on a user is missed if the pool is not known until the apply.
		b := m.blockAt(h.address)
		if b != nil && b.selfService && b.adopts && o.clientWasUnknown(b) && !o.before.has(h.ownership) && len(m.blocksDeclaring(h.user)) > 1 {
			return true
		}
	}
	return false
}

// checkUsersAreAsConfigured checks that every declared user has one owner, is confirmed and signs in as configured.
func (m *model) checkUsersAreAsConfigured(o applyResult) {
	for _, b := range m.config {
		for _, name := range b.names {
			if o.after.outOfSync[[2]string{b.address(), name}] {
				continue
			}
			u := o.after.named[m.key(b.pool, name)]
			// A roster that continues may have failed to let the user go, and then says so.
			entries := slices.DeleteFunc(o.after.entriesOf(u.Sub), func(h stateEntry) bool {
				return o.after.outOfSync[[2]string{h.address, h.name}] && !m.declares(m.blockAt(h.address), h.user)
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
}

// signInAsConfigured also holds that a secret in the state is the one that the user is asked for.
func (m *model) signInAsConfigured(b *block, h stateEntry) error {
	checker := m.pools[b.pool].checker
	if b.passwordless {
		out, err := checker.Initiate(h.name, "USER_AUTH", "PREFERRED_CHALLENGE", "EMAIL_OTP")
		if err == nil && out.ChallengeName != "EMAIL_OTP" {
			err = errors.New("no one-time code is sent")
		}
		return err
	}
	out, err := checker.SignIn(h.name, h.password)
	switch asked := err == nil && out.ChallengeName == "SOFTWARE_TOKEN_MFA"; {
	case b.mfa == "totp", asked && h.secret != "":
		return checker.SignInWithTOTP(h.name, h.password, h.secret)
	case asked && b.mfa == "none" && m.mfa != "ON":
		return errors.New("a TOTP code is asked for")
	}
	return err
}

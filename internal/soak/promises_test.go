package soak

import (
	"errors"
	"reflect"
	"slices"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// judge holds an apply to the provider's promises.
func (w *world) judge(o outcome) {
	for _, fault := range []string{"panic", "bug in the provider", "error in the provider", "inconsistent"} {
		if o.says(fault) {
			w.fail(o, "Terraform says %q", fault)
		}
	}
	// An update that began has shown the provider the configuration's on_destroy.
	for _, h := range o.before.holdings {
		if b := w.blockAt(h.address); b != nil && !h.deposed && o.says(h.address+": Modifying") {
			if w.allowed[h.tenure] < b.onDestroy || (len(o.before.holdersOf(h.sub)) == 1 && !o.before.unfinished[[2]string{h.address, h.name}]) {
				w.allowed[h.tenure] = b.onDestroy
			}
		}
	}
	for name, u := range o.before.named {
		if holders := o.before.holdersOf(u.Sub); len(holders) > 0 {
			w.judgeOurs(o, u, holders)
		} else {
			w.judgeStranger(o, name, u)
		}
	}
	for sub, u := range o.after.users {
		if _, old := o.before.users[sub]; !old && len(o.after.holdersOf(sub)) == 0 && !o.says("may exist all the same") {
			w.fail(o, "%s was made, and is in no state", u.Name)
		}
	}
	w.noteTenures(o)
	if o.succeeded {
		w.judgeSuccess(o)
	}
}

// judgeStranger: somebody else's user is never confirmed, changed, deleted or put in state without adopt_existing.
func (w *world) judgeStranger(o outcome, name string, u User) {
	_, exists := o.after.users[u.Sub]
	adopted := slices.ContainsFunc(w.config, func(b *block) bool { return b.adopts && w.declares(b, name) })
	// One that we had to leave unconfirmed has our password, which may prove it ours.
	resumable := u.Status == "UNCONFIRMED" && !w.strangers[u.Sub]
	if !resumable && (!exists || !adopted && (!reflect.DeepEqual(o.after.users[u.Sub], u) || len(o.after.holdersOf(u.Sub)) > 0)) {
		w.fail(o, "%s is somebody else's, and has been touched: %+v became %+v", name, u, o.after.users[u.Sub])
	}
}

// judgeOurs: a user is destroyed, or leaves the state, only as the configuration asks.
func (w *world) judgeOurs(o outcome, u User, holders []holding) {
	most, kept := retain, false
	for _, h := range holders {
		most = max(most, w.allowed[h.tenure])
		kept = kept || (w.declares(w.blockAt(h.address), h.name) && !h.tainted && !h.deposed && !slices.Contains(o.flags, h.address))
	}
	now, exists := o.after.users[u.Sub]
	done := retain
	if !exists {
		done = remove
	} else if u.Enabled && !now.Enabled {
		done = disable
	}
	switch {
	case kept && (done != retain || len(o.after.holdersOf(u.Sub)) == 0):
		w.fail(o, "%s is still declared, and has left the state or met with %v", holders[0].name, done)
	case done > most && u.Status != "UNCONFIRMED":
		w.fail(o, "%s met with %v, where on_destroy was %v", holders[0].name, done, most)
	}
}

// noteTenures records the on_destroy under which each user came into a resource.
func (w *world) noteTenures(o outcome) {
	next := map[tenure]disposal{}
	for _, h := range o.after.holdings {
		most, old := w.allowed[h.tenure]
		_, existed := o.before.users[h.sub]
		switch b := w.blockAt(h.address); {
		case b == nil || (old && !o.says(h.address+": Creating")):
		case (!existed || o.before.users[h.sub].Status == "UNCONFIRMED") && (h.tainted && !b.roster || o.after.unfinished[[2]string{h.address, h.name}]):
			most = remove // half made
		case len(o.after.holdersOf(h.sub)) > 1 || !o.succeeded:
			most = max(most, b.onDestroy)
		default:
			most = b.onDestroy
		}
		next[h.tenure] = most
	}
	w.allowed = next
}

// judgeSuccess: every user has one owner, is confirmed and signs in as configured, and the next plan is empty.
func (w *world) judgeSuccess(o outcome) {
	for _, b := range w.config {
		for _, name := range b.names {
			if o.after.unfinished[[2]string{b.address(), name}] {
				continue
			}
			u := o.after.named[w.key(name)]
			// A roster that continues may have failed to let the user go, and then says so.
			holders := slices.DeleteFunc(o.after.holdersOf(u.Sub), func(h holding) bool {
				return o.after.unfinished[[2]string{h.address, h.name}] && !w.declares(w.blockAt(h.address), h.name)
			})
			if len(holders) != 1 || holders[0].address != b.address() {
				w.fail(o, "%s of %s is %+v, and is held by %v", name, b.label, u, holders)
			}
			err := w.signInAsConfigured(b, holders[0])
			if err != nil || u.Status != "CONFIRMED" || u.Attributes["nickname"] != b.nickname ||
				(b.group != "" && !slices.Contains(u.Groups, b.group)) || (b.password != "" && holders[0].password != b.password) {
				w.fail(o, "%s is not as configured: %+v, %v", name, u, err)
			}
		}
	}
	if len(o.after.unfinished) == 0 {
		if _, err := w.tf.Run(w.t.Context(), "plan", "-detailed-exitcode"); err != nil {
			w.fail(o, "the next plan is not empty: %v", err)
		}
	}
}

// signInAsConfigured also holds that a secret in the state is the one that the user is asked for.
func (w *world) signInAsConfigured(b *block, h holding) error {
	if b.passwordless {
		out, err := w.checker.Initiate(h.name, "USER_AUTH", "PREFERRED_CHALLENGE", "EMAIL_OTP")
		if err == nil && out.ChallengeName != "EMAIL_OTP" {
			err = errors.New("no one-time code is sent")
		}
		return err
	}
	out, err := w.checker.SignIn(h.name, h.password)
	switch asked := err == nil && out.ChallengeName == "SOFTWARE_TOKEN_MFA"; {
	case b.mfa == "totp", asked && h.secret != "":
		return w.checker.SignInWithTOTP(h.name, h.password, h.secret)
	case asked && b.mfa == "none" && w.mfa != "ON":
		return errors.New("a TOTP code is asked for")
	}
	return err
}

package soak

import (
	"slices"
	"strings"
)

// mend corrects the configuration's mistakes, and takes the next steps that the errors name.
func (w *world) mend(o outcome) {
	if o.says("in the state twice") || o.says("could not make it") {
		w.letGo()
	}
	s, declared := w.look(), map[string]bool{}
	w.mendFactors(o, s)
	for _, b := range slices.Clone(w.config) {
		if b.wrongCode = false; b.group == "absent" {
			b.group = "staff"
		}
		if o.says("Apply on_destroy first") {
			b.onDestroy = remove
		}
		for _, name := range slices.Clone(b.names) {
			doubted := b.selfService && b.adopts && o.says("may be declared twice")
			if doubted || declared[w.key(name)] || !w.makeAttainable(b, name, s) {
				w.removeName(b, name)
			} else {
				declared[w.key(name)] = true
			}
		}
	}
	// Self-service cannot go on with a user whose password has been changed by a failed adoption.
	if o.says("Incorrect username or password") {
		for _, h := range s.holdings {
			if _, err := w.checker.SignIn(h.name, h.password); err != nil && o.says("with "+h.address+",") || strings.Contains(o.flat, `User "`+h.name+`": InitiateAuth`) {
				w.forget(h.address)
			}
		}
	}
}

// mendFactors does what the errors advise about second factors.
func (w *world) mendFactors(o outcome, s snapshot) {
	for _, b := range w.config {
		if b.passwordless && o.says("one who has MFA") {
			b.mfa = "none"
		}
		if b.selfService && o.says("has no second factor") {
			b.mfa = "totp"
			if i := slices.IndexFunc(s.holdings, func(h holding) bool { return h.address == b.address() }); i >= 0 {
				b.names = []string{s.holdings[i].name}
			}
		}
	}
	if o.says("Somebody else has enrolled the user") {
		for name := range s.named {
			if strings.Contains(strings.ToLower(o.flat), `user "`+strings.ToLower(name)+`"`) {
				w.deleteToken(name)
			}
		}
	}
}

// makeAttainable sets adopt_existing where a name needs it, and reports whether the block can have the name.
func (w *world) makeAttainable(b *block, name string, s snapshot) bool {
	u, exists := s.named[w.key(name)]
	if !exists {
		return !w.Has(name) // it may be an alias
	}
	own := slices.IndexFunc(s.holdings, func(h holding) bool { return h.sub == u.Sub && h.address == b.address() && !h.deposed })
	switch {
	case own >= 0 && (!s.holdings[own].tainted || !b.createsFirst):
		return true // with no help
	case b.selfService:
		_, err := w.checker.SignIn(name, b.password)
		b.adopts = true
		return err == nil
	}
	b.adopts = true
	return u.Status != "UNCONFIRMED" || !w.strangers[u.Sub]
}

// letGo removes from the state all but one holder of each user.
func (w *world) letGo() {
	for {
		s := w.look()
		i := slices.IndexFunc(s.holdings, func(h holding) bool { return h.sub != "" && len(s.holdersOf(h.sub)) > 1 })
		if i < 0 {
			return
		}
		w.forget(s.holdings[i].address)
	}
}

func (w *world) forget(address string) {
	w.command("state", "rm", address)
	for held := range w.allowed {
		if held.address == address {
			delete(w.allowed, held)
		}
	}
}

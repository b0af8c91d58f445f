package account

import (
	"slices"
	"sync"
)

// claims is what one run knows of who has which user. Terraform may create
// before it destroys, and works on resources in any order, so no resource can
// take its own state for the whole truth.
type claims struct {
	// owned holds the subs that a resource has made, taken over or changed.
	owned sync.Map
	// traces holds those of the same users, with or without a sub, by folded name.
	traces   map[string][]trace
	tracesMu sync.Mutex
	// wanted holds the subs that a tolerant resource has had to do without.
	wanted sync.Map
	// bequeathed holds the subs of the bequests, and bequests each one by its
	// clientName, since self-service must sign in before it can see a sub.
	bequeathed, bequests sync.Map
}

type clientName struct{ clientID, folded string }

// A bequest is a user who has left a resource's state in this run and is still
// in the pool. They are ours, so the resource that replaces it may take them.
type bequest struct {
	password, totpSecret string
	Identity
}

func (c *claims) isOwned(sub string) bool {
	_, owned := c.owned.Load(sub)
	return owned
}

// claim makes a user the operation's, unless they are another's.
func (op *operation) claim(id Identity) error {
	if id.Sub != "" {
		if _, taken := op.claims.owned.LoadOrStore(id.Sub, true); taken {
			return ErrClaimed
		}
	}
	op.claims.noteTrace(op.trace(id))
	return nil
}

func (c *claims) noteTrace(t trace) {
	c.tracesMu.Lock()
	defer c.tracesMu.Unlock()
	if c.traces == nil {
		c.traces = map[string][]trace{}
	}
	for _, name := range slices.Compact([]string{fold(t.names[0]), fold(t.names[1])}) {
		c.traces[name] = append(c.traces[name], t)
	}
}

// hasOwnerOf is isOwned for a user whose sub one side or the other may lack.
func (c *claims) hasOwnerOf(t trace) (bool, error) {
	if c.isOwned(t.sub) {
		return true, nil
	}
	c.tracesMu.Lock()
	defer c.tracesMu.Unlock()
	return t.isAmong(slices.Concat(c.traces[fold(t.names[0])], c.traces[fold(t.names[1])]))
}

func (c *claims) bequeath(spec Spec, id Identity) {
	c.bequeathed.Store(id.Sub, true)
	c.bequests.Store(clientName{spec.ClientID, fold(spec.Username)}, bequest{spec.Password, spec.TOTPSecret, id})
}

func (c *claims) isBequeathed(sub string) bool {
	_, bequeathed := c.bequeathed.Load(sub)
	return bequeathed && sub != ""
}

// inheritance returns the bequest of the operation's client and name, or else the zero one.
func (op *operation) inheritance() bequest {
	found, _ := op.claims.bequests.Load(clientName{op.ClientID, fold(op.Username)})
	b, _ := found.(bequest)
	return b
}

package account

import "sync"

// claims is what one run knows of who has which user. Terraform may create
// before it destroys, and works on resources in any order, so no resource can
// take its own state for the whole truth.
type claims struct {
	// owned holds the subs that a resource has made, taken over or changed.
	owned sync.Map
	// wanted holds the subs that a tolerant resource has had to do without.
	wanted sync.Map
	// bequests holds a bequest for each folded name that has one.
	bequests sync.Map
}

// A bequest is a user who has left a resource's state in this run and is still
// in the pool. They are ours, so the resource that replaces it may take them.
type bequest struct {
	Login
	Identity
}

func (c *claims) isOwned(sub string) bool {
	_, owned := c.owned.Load(sub)
	return owned
}

// claim makes a user the job's, unless they are another's.
func (j *job) claim(sub string) error {
	if sub == "" || sub == j.claimed {
		return nil
	}
	if _, taken := j.claims.owned.LoadOrStore(sub, true); taken {
		return ErrClaimed
	}
	j.claimed = sub
	return nil
}

func (c *claims) bequeath(spec Spec, id Identity) {
	c.bequests.Store(fold(spec.Username), bequest{spec.Login, id})
}

// inheritance returns the bequest of the job's name, which may be of another
// pool's user, or else the zero one.
func (j *job) inheritance() bequest {
	found, _ := j.claims.bequests.Load(fold(j.Username))
	b, _ := found.(bequest)
	return b
}

package txn

import "terraform-provider-cognito/internal/emulator/directory"

// maxStandIns is for how many unknown names the failures and codes are remembered.
const maxStandIns = 10_000

type standInKey struct {
	pool *directory.Pool
	name string
}

// StandIn returns whom a client that hides who exists works on, when a name has
// no user or none whom the operation would serve.
func (t *Tx) StandIn(p *directory.Pool, name string) *directory.User {
	key := standInKey{p, p.StandInName(name)}
	u := t.standIns.byKey[key]
	if u == nil {
		u = p.NewStandIn(name)
		if dropped := t.standIns.add(key, u, maxStandIns); dropped != nil {
			t.forgetMeters(dropped)
		}
	}
	return u
}

// StandInFor is StandIn for a user who exists, and may have been named by their sub.
func (t *Tx) StandInFor(u *directory.User, name string) *directory.User {
	if aliases := u.Pool.Aliases(u.Attributes); len(u.Pool.UsernameAttributes) > 0 && len(aliases) > 0 && name == u.Name && !u.IsStandIn() {
		name = aliases[0].Value
	}
	return t.StandIn(u.Pool, name)
}

// UnlessHidden returns the user, and why an operation cannot serve them, if so.
// A client that hides who exists gets a stand-in instead of the refusal.
func (t *Tx) UnlessHidden(c *directory.Client, u *directory.User, name string, refusal error) (*directory.User, error) {
	if refusal != nil && c.HidesUsers() {
		return t.StandInFor(u, name), nil
	}
	return u, refusal
}

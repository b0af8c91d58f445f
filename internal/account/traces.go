package account

import (
	"cmp"
	"slices"
)

// A trace is what one resource knows a user by. Self-service learns the sub from
// SignUp's reply or from a token, and a user whose sign-up it has resumed may get
// no token, as in a pool that requires MFA.
type trace struct {
	sub, poolID, clientID string
	// names holds the declared username and the stored one.
	names [2]string
}

func (s *Spec) trace(id Identity) trace {
	return trace{id.Sub, cmp.Or(id.PoolID, s.PoolID), s.ClientID, [2]string{s.Username, cmp.Or(id.Name, s.Username)}}
}

// is reports whether two traces are of one user, or returns ErrMayBeHeld.
func (t trace) is(other trace) (bool, error) {
	shareAName := func(spell func(string) string) bool {
		return slices.ContainsFunc(t.names[:], func(name string) bool {
			return spell(name) == spell(other.names[0]) || spell(name) == spell(other.names[1])
		})
	}
	poolsKnown := t.poolID != "" && other.poolID != ""
	switch {
	case t.sub != "" && other.sub != "":
		return t.sub == other.sub, nil
	case !shareAName(fold), poolsKnown && t.poolID != other.poolID:
		return false, nil
	case shareAName(func(name string) string { return name }) && (poolsKnown || t.clientID == other.clientID):
		return true, nil
	}
	return false, ErrMayBeHeld
}

// isAmong reports whether any of several traces is of the user. One that is outweighs those that may be.
func (t trace) isAmong(others []trace) (bool, error) {
	var doubt error
	for _, other := range others {
		same, err := t.is(other)
		if same {
			return true, nil
		}
		doubt = cmp.Or(doubt, err)
	}
	return false, doubt
}

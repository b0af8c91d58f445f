package ownership

import (
	"context"
	"slices"
	"strings"
	"sync"
)

// A Registry holds the claims that one provider process knows of. The process may
// serve a plan, an apply, or many of each. It is safe for concurrent use.
type Registry struct {
	mu     sync.Mutex
	owners map[Owner]*ownerRecord
	index  index
}

type ownerRecord struct {
	entries []*entry
	// applied says that this process has written a user for the owner.
	applied bool
}

// NewRegistry returns a Registry with no claims.
func NewRegistry() *Registry { return &Registry{owners: map[Owner]*ownerRecord{}, index: index{}} }

func (r *Registry) recordOf(owner Owner) *ownerRecord {
	if r.owners[owner] == nil {
		r.owners[owner] = &ownerRecord{}
	}
	return r.owners[owner]
}

func (r *Registry) add(owner *ownerRecord, claim Claim) {
	e := &entry{Claim: claim, owner: owner}
	owner.entries = append(owner.entries, e)
	r.index.add(e)
}

// RecordPlan replaces an owner's claims, and returns their conflicts with other
// owners' claims. So of two plans that conflict, the second one is told.
//
// It leaves out every owner that this process has applied. Such a process may outlive
// a run, so that the other owner's claims are an earlier run's. It will also make the
// apply, by which time every plan is in, and CheckAdopt and CheckDestroy decide then.
func (r *Registry) RecordPlan(ctx context.Context, owner Owner, claims []Claim) []Conflict {
	r.mu.Lock()
	pairs := r.replaceClaims(r.recordOf(owner), claims)
	r.mu.Unlock()
	return conflictsOf(ctx, pairs)
}

// RecordReplacement is RecordPlan for the second plan of a replacement, which asks for
// names as a new resource does. The owner gives up the users that its first plan had,
// and destroys them unless it retains them.
func (r *Registry) RecordReplacement(ctx context.Context, owner Owner, retains bool, wanted []Claim) []Conflict {
	var claims []Claim
	former := map[string]User{}
	r.mu.Lock()
	record := r.recordOf(owner)
	for _, e := range record.entries {
		if !e.withdrawn && (e.Intent == Keep || e.Intent == Destroy) {
			former[e.Username] = e.User
			if !retains {
				claims = append(claims, Claim{User: e.User, Intent: Destroy})
			}
		}
	}
	for _, claim := range wanted {
		if user := former[claim.Username]; claim.Match(user) == Same {
			claim.User = user // the state knows the sub and the pool, where the configuration may not
		}
		claims = append(claims, claim)
	}
	pairs := r.replaceClaims(record, claims)
	r.mu.Unlock()
	return conflictsOf(ctx, pairs)
}

// RecordRefresh is RecordPlan for the Refreshed claims of an owner that has not been seen before.
func (r *Registry) RecordRefresh(ctx context.Context, owner Owner, claims []Claim) []Conflict {
	var pairs []pair
	r.mu.Lock()
	if r.owners[owner] == nil {
		pairs = r.replaceClaims(r.recordOf(owner), claims)
	}
	r.mu.Unlock()
	return conflictsOf(ctx, pairs)
}

func (r *Registry) replaceClaims(owner *ownerRecord, claims []Claim) (pairs []pair) {
	for _, old := range owner.entries {
		old.withdrawn = true
	}
	owner.entries = nil
	for _, claim := range claims {
		for _, other := range r.index.find(claim.User) {
			if other.owner != owner && !owner.applied && !other.owner.applied {
				pairs = append(pairs, pair{claim, other.Claim})
			}
		}
		r.add(owner, claim)
	}
	return pairs
}

// RecordWrite makes a user the owner's, because this process has made, adopted or
// updated the user for it. Every earlier claim on that user ends.
func (r *Registry) RecordWrite(owner Owner, user User) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, earlier := range r.index.find(user) {
		earlier.withdrawn = user.Match(earlier.User) == Same
	}
	record := r.recordOf(owner)
	record.applied = true
	r.add(record, Claim{User: user, Intent: Keep})
}

// Record adds a claim that an apply has led to: FailedToCreate, FailedToAdopt or Retained.
func (r *Registry) Record(owner Owner, claim Claim) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.add(r.recordOf(owner), claim)
}

// FindRetained returns the claim on a user whom a replacement has left in the pool.
// Given no sub, it goes by the client and the name, which self-service knows before it signs in.
func (r *Registry) FindRetained(user User) (Claim, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, e := range r.index.find(user) {
		byName := user.Sub == "" && user.ClientID == e.ClientID && strings.EqualFold(user.Username, e.Username)
		if e.Intent == Retained && (byName || (user.Sub != "" && user.Sub == e.Sub)) {
			return e.Claim, true
		}
	}
	return Claim{}, false
}

// CheckAdopt says why a user who exists must not be taken over, or returns nil.
// The taker's own claims count too, since two rows of one roster may lead to one user.
func (r *Registry) CheckAdopt(user User) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return refusal(Adopt, user, r.index.find(user))
}

// CheckDestroy says why an owner must not delete or disable a user, or returns nil.
func (r *Registry) CheckDestroy(owner Owner, user User) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	others := slices.DeleteFunc(r.index.find(user), func(e *entry) bool { return e.owner == r.owners[owner] })
	return refusal(Destroy, user, others)
}

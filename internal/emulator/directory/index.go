package directory

import (
	"cmp"
	"slices"
)

// An index holds a pool's users. Usernames and aliases share one
// namespace, so that no name ever has two holders.
type index struct {
	users   []*User // oldest first
	byName  map[string]*User
	bySub   map[string]*User
	byValue map[string]holders
	lastSeq uint64
}

// Find returns the user whom a username or alias names, or nil.
func (p *Pool) Find(name string) *User { return p.byName[p.Spell(name)] }

func (p *Pool) enter(u *User) {
	p.byName[u.Name] = u
	for _, alias := range p.Aliases(u.Attributes) {
		p.byName[alias.Value] = u
	}
	for attribute, h := range p.byValue {
		h.add(u.searchKey(attribute), u)
	}
}

func (p *Pool) withdraw(u *User) {
	delete(p.byName, u.Name)
	for _, alias := range p.Aliases(u.Attributes) {
		delete(p.byName, alias.Value)
	}
	for attribute, h := range p.byValue {
		h.drop(u.searchKey(attribute), u)
	}
}

// WithSub returns the user who has a sub, or nil.
func (p *Pool) WithSub(sub string) *User { return p.bySub[sub] }

// Users returns the users, oldest first. The caller must not change the list.
func (p *Pool) Users() []*User { return p.users }

// Admit adds a new user, whose names are vacant.
func (p *Pool) Admit(u *User) { p.Restore(u, p.lastSeq+1) }

// Restore adds a user under their number, which must be the highest so far.
func (p *Pool) Restore(u *User, number uint64) {
	u.seq = number
	p.users, p.lastSeq = append(p.users, u), u.seq
	p.bySub[u.Sub] = u
	p.enter(u)
}

// position returns the index in users of the first user whose seq is at least this.
func position(users []*User, seq uint64) int {
	i, _ := slices.BinarySearchFunc(users, seq, func(u *User, seq uint64) int { return cmp.Compare(u.seq, seq) })
	return i
}

// Remove deletes a user.
func (p *Pool) Remove(u *User) {
	i := position(p.users, u.seq)
	p.users = slices.Delete(p.users, i, i+1)
	delete(p.bySub, u.Sub)
	p.withdraw(u)
	u.deleted = true
}

// Abandon marks all the users as deleted, with their pool.
func (p *Pool) Abandon() {
	for _, u := range p.users {
		u.deleted = true
	}
}

// ReplaceAttributes keeps the index true. The aliases among next must be vacant.
func (u *User) ReplaceAttributes(next Attributes) {
	if len(u.Pool.byValue) == 0 && slices.Equal(u.Pool.Aliases(u.Attributes), u.Pool.Aliases(next)) {
		u.Attributes = next
		return
	}
	u.Pool.withdraw(u)
	u.Attributes = next
	u.Pool.enter(u)
}

package pools

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// An index holds a pool's users. Usernames and aliases share one
// namespace, so that no name ever has two holders.
type index struct {
	users   []*user // oldest first
	byName  map[string]*user
	bySub   map[string]*user
	lastSeq uint64
}

// spell returns a name as the pool stores it.
func (p *pool) spell(name string) string {
	if p.caseSensitive() {
		return name
	}
	return strings.ToLower(name)
}

func (p *pool) caseSensitive() bool {
	return p.UsernameConfiguration == nil || p.UsernameConfiguration.CaseSensitive
}

// find returns the user whom a username or alias names, or nil.
func (p *pool) find(name string) *user { return p.byName[p.spell(name)] }

// aliases returns those of the attributes by which their user can be named.
func (p *pool) aliases(a attributes) (found attributes) {
	for _, name := range p.UsernameAttributes {
		if value := a.get(name); value != "" {
			found = append(found, api.Attribute{Name: name, Value: value})
		}
	}
	for _, name := range p.AliasAttributes {
		if value := a.get(name); value != "" && (name == preferredUsername || a.verified(name)) {
			found = append(found, api.Attribute{Name: name, Value: value})
		}
	}
	return found
}

func (p *pool) addNames(u *user) {
	p.byName[u.Name] = u
	for _, alias := range p.aliases(u.Attributes) {
		p.byName[alias.Value] = u
	}
}

func (p *pool) dropNames(u *user) {
	delete(p.byName, u.Name)
	for _, alias := range p.aliases(u.Attributes) {
		delete(p.byName, alias.Value)
	}
}

// withSub returns the user who has a sub, or nil.
func (p *pool) withSub(sub string) *user { return p.bySub[sub] }

// members returns the users, oldest first. The caller must not change the list.
func (p *pool) members() []*user { return p.users }

// membersFrom returns the members whose number is at least this.
func (p *pool) membersFrom(number uint64) []*user { return p.users[p.position(number):] }

// admit adds a new user, whose names are vacant.
func (p *pool) admit(u *user) { p.restore(u, p.lastSeq+1) }

// restore adds a user under their number, which must be the highest so far.
func (p *pool) restore(u *user, number uint64) {
	u.seq = number
	p.users, p.lastSeq = append(p.users, u), u.seq
	p.bySub[u.Sub] = u
	p.addNames(u)
}

// position returns the index in users of the first user whose seq is at least this.
func (p *pool) position(seq uint64) int {
	i, _ := slices.BinarySearchFunc(p.users, seq, func(u *user, seq uint64) int { return cmp.Compare(u.seq, seq) })
	return i
}

// remove deletes a user.
func (p *pool) remove(u *user) {
	i := p.position(u.seq)
	p.users = slices.Delete(p.users, i, i+1)
	delete(p.bySub, u.Sub)
	p.dropNames(u)
	u.deleted = true
}

// abandon marks all the users as deleted, with their pool.
func (p *pool) abandon() {
	for _, u := range p.users {
		u.deleted = true
	}
}

func (t *tx) removeUser(u *user) {
	u.Pool.remove(u)
	t.forgetUser(u)
}

func (t *tx) forgetUser(u *user) {
	delete(t.meters, read.quotaOf(u))
	delete(t.meters, write.quotaOf(u))
	t.forget(userKey(u))
}

// claimAliases makes sure that no other user holds an alias among next, and saves any who lose one.
func (t *tx) claimAliases(u *user, next attributes, force bool) error {
	losers, err := u.takeAliases(next, force)
	for _, loser := range losers {
		t.modifyUser(loser)
	}
	return err
}

// takeAliases refuses an alias among next that another user holds. With force,
// a holder's email or phone number becomes unverified instead.
func (u *user) takeAliases(next attributes, force bool) (losers []*user, err error) {
	p := u.Pool
	var taken attributes
	for _, alias := range p.aliases(next) {
		switch holder := p.byName[alias.Value]; {
		case holder == nil || holder == u:
		case len(p.UsernameAttributes) > 0:
			return nil, api.AliasExists.New("An account with the given %s already exists.", alias.Name)
		case alias.Name == preferredUsername:
			return nil, api.AliasExists.New("Already found an entry for the provided username.")
		case !force:
			return nil, api.AliasExists.New("An account with the %s already exists.", alias.Name)
		default:
			taken = append(taken, alias)
		}
	}
	for _, alias := range taken {
		holder := p.byName[alias.Value]
		holder.replaceAttributes(holder.Attributes.with(verifiedFlag(alias.Name), "false"))
		losers = append(losers, holder)
	}
	return losers, nil
}

// replaceAttributes keeps the index true. The aliases among next must be vacant.
func (u *user) replaceAttributes(next attributes) {
	if slices.Equal(u.Pool.aliases(u.Attributes), u.Pool.aliases(next)) {
		u.Attributes = next
		return
	}
	u.Pool.dropNames(u)
	u.Attributes = next
	u.Pool.addNames(u)
}

// setAttributes gives a user a new attribute list, if its aliases are to be had.
// The caller saves the user.
func (t *tx) setAttributes(u *user, next attributes, force bool) error {
	if err := t.claimAliases(u, next, force); err != nil {
		return err
	}
	u.replaceAttributes(next)
	return nil
}

// contactShapedLike returns the contact attribute that a name looks like, or "".
func contactShapedLike(name string) string {
	switch {
	case isEmail(name):
		return email
	case isPhoneNumber(name):
		return phoneNumber
	}
	return ""
}

// refuseAliasShape refuses a name that could be taken for somebody's alias.
func (p *pool) refuseAliasShape(name string) error {
	if len(p.AliasAttributes) == 0 {
		return nil
	}
	if contact := contactShapedLike(name); slices.Contains(p.AliasAttributes, contact) {
		words := strings.ReplaceAll(contact, "_", " ")
		return api.InvalidParameter.New("Username cannot be of %s format, since user pool is configured for %s alias.", words, words)
	}
	return nil
}

// name gives a new user the username that the pool stores for the one sent.
func (p *pool) name(u *user, sent string) error {
	sent = p.spell(sent)
	if len(p.UsernameAttributes) == 0 {
		u.Name = sent
		return p.refuseAliasShape(sent)
	}
	contact := contactShapedLike(sent)
	switch {
	case slices.Contains(p.UsernameAttributes, contact):
	case len(p.UsernameAttributes) > 1:
		return api.InvalidParameter.New("Username should be either an email or a phone number.")
	case p.UsernameAttributes[0] == email:
		return api.InvalidParameter.New("Username should be an email.")
	default:
		return api.InvalidParameter.New("Username should be a phone number.")
	}
	if given := u.Attributes.get(contact); given != "" && given != sent {
		return api.InvalidParameter.New("User %s should be empty or same as username, since username attribute is %s.", contact, contact)
	}
	u.Name, u.Attributes = u.Sub, u.Attributes.with(contact, sent)
	return nil
}

// checkVacant refuses a new user whose name is taken, with the error given.
func (p *pool) checkVacant(u *user, taken error) error {
	if p.byName[u.Name] != nil {
		return taken
	}
	for _, contact := range p.UsernameAttributes {
		if p.byName[u.Attributes.get(contact)] != nil {
			return api.UsernameExists.New("An account with the given %s already exists.", contact)
		}
	}
	return nil
}

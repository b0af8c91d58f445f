package txn

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// SaveUser stores a user. It does nothing for a stand-in, or for one who was
// deleted while the lock was released.
func (t *Tx) SaveUser(u *directory.User) {
	if t.store != nil && !u.IsDeleted() && !u.IsStandIn() {
		t.save(userKey(u), u)
	}
}

// ModifyUser stores a change that shows in UserLastModifiedDate.
func (t *Tx) ModifyUser(u *directory.User) {
	u.Modified = t.Now
	t.SaveUser(u)
}

// SavePool stores a pool, which may be new.
func (t *Tx) SavePool(p *directory.Pool) {
	t.pools[p.ID] = p
	t.save(poolKey(p), p)
}

// ModifyPool records a change to the pool's settings.
func (t *Tx) ModifyPool(p *directory.Pool) {
	p.LastModifiedDate = t.Now
	t.SavePool(p)
}

// RemovePool deletes the pool and all that is in it.
func (t *Tx) RemovePool(p *directory.Pool) {
	p.Abandon()
	for _, u := range p.Users() {
		t.forgetUser(u)
	}
	for _, c := range p.Clients {
		t.RemoveClient(c)
	}
	for name := range p.Groups {
		t.forget(groupKey(p, name))
	}
	delete(t.pools, p.ID)
	t.forget(poolKey(p))
}

// PutClient adds or replaces a client.
func (t *Tx) PutClient(c *directory.Client) {
	c.Pool.Clients[c.ClientID], t.clients[c.ClientID] = c, c
	t.save(clientKey(c), c)
}

// RemoveClient deletes a client.
func (t *Tx) RemoveClient(c *directory.Client) {
	delete(c.Pool.Clients, c.ClientID)
	delete(t.clients, c.ClientID)
	t.forget(clientKey(c))
}

// PutGroup adds or replaces a group.
func (t *Tx) PutGroup(p *directory.Pool, g api.Group) *api.GroupOutput {
	p.Groups[g.GroupName] = g
	t.save(groupKey(p, g.GroupName), g)
	return &api.GroupOutput{Group: &g}
}

// RemoveGroup deletes a group and its memberships.
func (t *Tx) RemoveGroup(p *directory.Pool, name string) {
	for _, u := range p.Users() {
		t.Leave(u, name)
	}
	delete(p.Groups, name)
	t.forget(groupKey(p, name))
}

// Leave takes the user out of a group.
func (t *Tx) Leave(u *directory.User, group string) {
	if i := slices.Index(u.Groups, group); i >= 0 {
		u.Groups = slices.Delete(u.Groups, i, i+1)
		t.SaveUser(u)
	}
}

// Admit puts a drafted user in the pool. Only now is the name checked, since a
// pre sign-up function may delete an abandoned sign-up that holds it.
func (t *Tx) Admit(u *directory.User, forceAlias bool, taken error) error {
	if err := u.Pool.CheckVacant(u, taken); err != nil {
		return err
	}
	if err := t.ClaimAliases(u, u.Attributes, forceAlias); err != nil {
		return err
	}
	u.Pool.Admit(u)
	t.SaveUser(u)
	return nil
}

// SetAttributes gives a user a new attribute list, if its aliases are to be had.
// The caller saves the user.
func (t *Tx) SetAttributes(u *directory.User, next directory.Attributes, force bool) error {
	if err := t.ClaimAliases(u, next, force); err != nil {
		return err
	}
	u.ReplaceAttributes(next)
	return nil
}

// ClaimAliases makes sure that no other user holds an alias among next, and saves any who lose one.
func (t *Tx) ClaimAliases(u *directory.User, next directory.Attributes, force bool) error {
	losers, err := u.TakeAliases(next, force)
	for _, loser := range losers {
		t.ModifyUser(loser)
	}
	return err
}

// RemoveUser deletes a user.
func (t *Tx) RemoveUser(u *directory.User) {
	u.Pool.Remove(u)
	t.forgetUser(u)
}

func (t *Tx) forgetUser(u *directory.User) {
	t.forgetMeters(u)
	t.forget(userKey(u))
}

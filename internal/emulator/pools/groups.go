package pools

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

const maxGroupsPerUser = 100

var errNoGroup = api.ResourceNotFound.New("Group not found.")

func (t *tx) group(poolID, name string) (*directory.Pool, api.Group, error) {
	p, err := t.pool(poolID)
	if err != nil {
		return nil, api.Group{}, err
	}
	g, ok := p.Groups[name]
	if !ok {
		return nil, g, errNoGroup
	}
	return p, g, nil
}

func (t *tx) putGroup(p *directory.Pool, g api.Group) *api.GroupOutput {
	p.Groups[g.GroupName] = g
	t.save(groupKey(p, g.GroupName), g)
	return &api.GroupOutput{Group: &g}
}

func (t *tx) createGroup(in *api.GroupInput) (*api.GroupOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if _, exists := p.Groups[in.GroupName]; exists {
		return nil, api.GroupExists.New("A group with the name %s already exists.", in.GroupName)
	}
	return t.putGroup(p, api.Group{
		GroupName: in.GroupName, UserPoolID: p.ID, Description: in.Description, RoleARN: in.RoleARN,
		Precedence: in.Precedence, CreationDate: t.now, LastModifiedDate: t.now,
	}), nil
}

func (t *tx) getGroup(in *api.GroupRef) (*api.GroupOutput, error) {
	_, g, err := t.group(in.UserPoolID, in.GroupName)
	return &api.GroupOutput{Group: &g}, err
}

func (t *tx) updateGroup(in *api.GroupInput) (*api.GroupOutput, error) {
	p, g, err := t.group(in.UserPoolID, in.GroupName)
	if err != nil {
		return nil, err
	}
	g.Description, g.RoleARN = cmp.Or(in.Description, g.Description), cmp.Or(in.RoleARN, g.RoleARN)
	g.Precedence, g.LastModifiedDate = cmp.Or(in.Precedence, g.Precedence), t.now
	return t.putGroup(p, g), nil
}

func (t *tx) deleteGroup(in *api.GroupRef) (api.Empty, error) {
	p, _, err := t.group(in.UserPoolID, in.GroupName)
	if err != nil {
		return done, err
	}
	t.removeGroup(p, in.GroupName)
	return done, nil
}

func (t *tx) removeGroup(p *directory.Pool, name string) {
	for _, u := range p.Users() {
		t.leave(u, name)
	}
	delete(p.Groups, name)
	t.forget(groupKey(p, name))
}

func (t *tx) listGroups(in *api.ListGroupsInput) (*api.ListGroupsOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	groups, next, err := pageOf(pager{"groups " + p.ID, in.NextToken, in.Limit}, maps.Keys(p.Groups), p.GroupNamed)
	return &api.ListGroupsOutput{Groups: groups, NextToken: next}, err
}

func (t *tx) member(in *api.MembershipRef) (*directory.User, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err == nil {
		_, _, err = t.group(in.UserPoolID, in.GroupName)
	}
	return u, err
}

func (t *tx) adminAddUserToGroup(in *api.MembershipRef) (api.Empty, error) {
	u, err := t.member(in)
	switch {
	case err != nil || slices.Contains(u.Groups, in.GroupName):
		return done, err
	case len(u.Groups) >= maxGroupsPerUser:
		return done, api.LimitExceeded.New("A user can belong to at most %d groups.", maxGroupsPerUser)
	}
	u.Groups = append(u.Groups, in.GroupName)
	t.saveUser(u)
	return done, nil
}

func (t *tx) adminRemoveUserFromGroup(in *api.MembershipRef) (api.Empty, error) {
	u, err := t.member(in)
	if err == nil {
		t.leave(u, in.GroupName)
	}
	return done, err
}

func (t *tx) leave(u *directory.User, group string) {
	if i := slices.Index(u.Groups, group); i >= 0 {
		u.Groups = slices.Delete(u.Groups, i, i+1)
		t.saveUser(u)
	}
}

func (t *tx) adminListGroupsForUser(in *api.AdminListGroupsForUserInput) (*api.ListGroupsOutput, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return nil, err
	}
	groups, next, err := pageOf(pager{"groups of " + u.Sub, in.NextToken, in.Limit}, slices.Values(u.Groups), u.Pool.GroupNamed)
	return &api.ListGroupsOutput{Groups: groups, NextToken: next}, err
}

func (t *tx) listUsersInGroup(in *api.ListUsersInGroupInput) (*api.ListUsersInGroupOutput, error) {
	p, _, err := t.group(in.UserPoolID, in.GroupName)
	if err != nil {
		return nil, err
	}
	users, next, err := pageOfUsers(p, pager{"members " + p.ID + "/" + in.GroupName, in.NextToken, in.Limit},
		func(u *directory.User) bool { return slices.Contains(u.Groups, in.GroupName) })
	return &api.ListUsersInGroupOutput{Users: users, NextToken: next}, err
}

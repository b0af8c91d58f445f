package settings

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

const maxGroupsPerUser = 100

var errNoGroup = api.ResourceNotFound.New("Group not found.")

func group(t *txn.Tx, poolID, name string) (*directory.Pool, api.Group, error) {
	p, err := t.Pool(poolID)
	if err != nil {
		return nil, api.Group{}, err
	}
	g, ok := p.Groups[name]
	if !ok {
		return nil, g, errNoGroup
	}
	return p, g, nil
}

func createGroup(t *txn.Tx, in *api.GroupInput) (*api.GroupOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if _, exists := p.Groups[in.GroupName]; exists {
		return nil, api.GroupExists.New("A group with the name %s already exists.", in.GroupName)
	}
	return t.PutGroup(p, api.Group{
		GroupName: in.GroupName, UserPoolID: p.ID, Description: *directory.CopyOf(in.Description), RoleARN: in.RoleARN,
		Precedence: in.Precedence, CreationDate: t.Now, LastModifiedDate: t.Now,
	}), nil
}

func getGroup(t *txn.Tx, in *api.GroupRef) (*api.GroupOutput, error) {
	_, g, err := group(t, in.UserPoolID, in.GroupName)
	return &api.GroupOutput{Group: &g}, err
}

func updateGroup(t *txn.Tx, in *api.GroupInput) (*api.GroupOutput, error) {
	p, g, err := group(t, in.UserPoolID, in.GroupName)
	if err != nil {
		return nil, err
	}
	g.Description, g.RoleARN = *cmp.Or(in.Description, &g.Description), cmp.Or(in.RoleARN, g.RoleARN)
	g.Precedence, g.LastModifiedDate = cmp.Or(in.Precedence, g.Precedence), t.Now
	return t.PutGroup(p, g), nil
}

func deleteGroup(t *txn.Tx, in *api.GroupRef) (api.Empty, error) {
	p, _, err := group(t, in.UserPoolID, in.GroupName)
	if err != nil {
		return txn.Done, err
	}
	t.RemoveGroup(p, in.GroupName)
	return txn.Done, nil
}

func listGroups(t *txn.Tx, in *api.ListGroupsInput) (*api.ListGroupsOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	groups, next, err := paging.Of(paging.Pager{Listing: "groups " + p.ID, Token: in.NextToken, Limit: in.Limit}, maps.Keys(p.Groups), p.GroupNamed)
	return &api.ListGroupsOutput{Groups: groups, NextToken: next}, err
}

func member(t *txn.Tx, in *api.MembershipRef) (*directory.User, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err == nil {
		_, _, err = group(t, in.UserPoolID, in.GroupName)
	}
	return u, err
}

func adminAddUserToGroup(t *txn.Tx, in *api.MembershipRef) (api.Empty, error) {
	u, err := member(t, in)
	switch {
	case err != nil || slices.Contains(u.Groups, in.GroupName):
		return txn.Done, err
	case len(u.Groups) >= maxGroupsPerUser:
		return txn.Done, api.LimitExceeded.New("A user can belong to at most %d groups.", maxGroupsPerUser)
	}
	u.Groups = append(u.Groups, in.GroupName)
	t.SaveUser(u)
	return txn.Done, nil
}

func adminRemoveUserFromGroup(t *txn.Tx, in *api.MembershipRef) (api.Empty, error) {
	u, err := member(t, in)
	if err == nil {
		t.Leave(u, in.GroupName)
	}
	return txn.Done, err
}

func adminListGroupsForUser(t *txn.Tx, in *api.AdminListGroupsForUserInput) (*api.ListGroupsOutput, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return nil, err
	}
	groups, next, err := paging.Of(paging.Pager{Listing: "groups of " + u.Sub, Token: in.NextToken, Limit: in.Limit}, slices.Values(u.Groups), u.Pool.GroupNamed)
	return &api.ListGroupsOutput{Groups: groups, NextToken: next}, err
}

func listUsersInGroup(t *txn.Tx, in *api.ListUsersInGroupInput) (*api.ListUsersInGroupOutput, error) {
	p, _, err := group(t, in.UserPoolID, in.GroupName)
	if err != nil {
		return nil, err
	}
	users, next, err := paging.OfUsers(paging.Pager{Listing: "members " + p.ID + "/" + in.GroupName, Token: in.NextToken, Limit: in.Limit},
		directory.Selection{Among: p.Users(), Matches: func(u *directory.User) bool { return slices.Contains(u.Groups, in.GroupName) }})
	return &api.ListUsersInGroupOutput{Users: users, NextToken: next}, err
}

package users

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

func listUsers(t *txn.Tx, in *api.ListUsersInput) (*api.ListUsersOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	matches, err := p.ParseFilter(in.Filter)
	if err != nil {
		return nil, err
	}
	for _, name := range in.AttributesToGet {
		if p.RulesOf(name) == nil {
			return nil, api.InvalidParameter.New("One or more requested attributes do not exist.")
		}
	}
	users, next, err := paging.OfUsers(p, paging.Pager{Listing: "users " + p.ID + in.Filter, Token: in.PaginationToken, Limit: in.Limit}, matches)
	if err != nil {
		return nil, err
	}
	if in.AttributesToGet != nil {
		for i := range users {
			users[i].Attributes = directory.Attributes(users[i].Attributes).Only(func(name string) bool { return slices.Contains(in.AttributesToGet, name) })
		}
	}
	return &api.ListUsersOutput{Users: users, PaginationToken: next}, nil
}

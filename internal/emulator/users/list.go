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
	selected, err := p.Search(in.Filter)
	if err != nil {
		return nil, err
	}
	for _, name := range in.AttributesToGet {
		if p.RulesOf(name) == nil {
			return nil, api.InvalidParameter.New("One or more requested attributes do not exist.")
		}
	}
	users, next, err := paging.OfUsers(paging.Pager{Listing: "users " + p.ID + in.Filter, Token: in.PaginationToken, Limit: in.Limit}, selected)
	if err != nil {
		return nil, err
	}
	for i := 0; in.AttributesToGet != nil && i < len(users); i++ {
		all := directory.Attributes(users[i].Attributes)
		for _, name := range in.AttributesToGet {
			if !all.Has(name) {
				return nil, api.InvalidParameter.New("Input fails to satisfy the constraints: a listed user has no attribute %s.", name)
			}
		}
		users[i].Attributes = all.Only(func(name string) bool { return slices.Contains(in.AttributesToGet, name) })
	}
	return &api.ListUsersOutput{Users: users, PaginationToken: next}, nil
}

package account

import (
	"context"
	"strconv"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
)

// List shows visit each page of the users of a pool, or of one of its groups, until it returns
// false. It reports whether it reached the end. The users have no groups filled in, and may
// be out of date: Cognito's lists lag. A group that does not exist has no users.
func (m *Manager) List(ctx context.Context, poolID, group string, visit func(page []*User) (more bool)) (ended bool, err error) {
	api, err := m.client.API(poolID)
	if err != nil {
		return false, err
	}
	// An empty page may have a successor, so only the token ends the listing.
	for token := (*string)(nil); ; {
		var page []types.UserType
		page, token, err = listPage(ctx, api, poolID, group, token)
		if cognito.Is(err, cognito.NoGroup) {
			return true, nil
		}
		if err != nil {
			return false, m.asGone(ctx, poolID, err)
		}
		users := make([]*User, len(page))
		for i, described := range page {
			if users[i], err = m.userFrom(poolID, described); err != nil {
				return false, err
			}
		}
		if more, ended := visit(users), aws.ToString(token) == ""; ended || !more {
			return ended, nil
		}
	}
}

// Search is List for one user, whose sub is known. It returns nil if the list does not show
// them, which proves nothing. Unlike Read, it does not have the user billed as active.
func (m *Manager) Search(ctx context.Context, poolID, sub string) (*User, error) {
	api, err := m.client.API(poolID)
	if err != nil {
		return nil, err
	}
	out, err := api.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &poolID, Filter: new("sub = " + strconv.Quote(sub))})
	if err != nil {
		return nil, m.asGone(ctx, poolID, err)
	}
	for _, described := range out.Users {
		if u, err := m.userFrom(poolID, described); err != nil || u.Sub == sub {
			return u, err
		}
	}
	return nil, nil //nolint:nilnil // The caller reads the user directly.
}

// ReadGroups fills in a listed user's groups, as far as it takes to see the wanted ones.
func (m *Manager) ReadGroups(ctx context.Context, u *User, wanted []string) error {
	op, err := m.newOperation(Spec{Login: authclient.Login{PoolID: u.PoolID}})
	if err != nil {
		return err
	}
	return admin{op}.readGroups(ctx, u, wanted)
}

func listPage(ctx context.Context, api *cip.Client, poolID, group string, token *string) ([]types.UserType, *string, error) {
	if group == "" {
		out, err := api.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &poolID, Limit: aws.Int32(pageSize), PaginationToken: token})
		if err != nil {
			return nil, nil, err
		}
		return out.Users, out.PaginationToken, nil
	}
	out, err := api.ListUsersInGroup(ctx, &cip.ListUsersInGroupInput{UserPoolId: &poolID, GroupName: &group, Limit: aws.Int32(pageSize), NextToken: token})
	if err != nil {
		return nil, nil, err
	}
	return out.Users, out.NextToken, nil
}

package account

import (
	"context"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
)

// List shows visit the users of a pool, or of one of its groups, until it
// returns false. The users have no groups filled in, and may be out of date:
// Cognito's lists lag. A group that does not exist has no users.
func (m *Manager) List(ctx context.Context, poolID, group string, visit func(*User) (more bool)) error {
	api, err := m.client.API(poolID)
	if err != nil {
		return err
	}
	// An empty page may have a successor, so only the token ends the listing.
	for token := (*string)(nil); ; {
		var page []types.UserType
		page, token, err = listPage(ctx, api, poolID, group, token)
		if cognito.Is(err, cognito.NoGroup) {
			return nil
		}
		if err != nil {
			return m.asGone(ctx, poolID, err)
		}
		for _, described := range page {
			u, err := m.userFrom(poolID, described)
			if err != nil || !visit(u) {
				return err
			}
		}
		if aws.ToString(token) == "" {
			return nil
		}
	}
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

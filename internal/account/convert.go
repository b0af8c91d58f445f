package account

import (
	"maps"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/profile"
)

func attributeList(values map[string]string) (list []types.AttributeType) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, types.AttributeType{Name: &name, Value: new(values[name])})
	}
	return list
}

// userFrom converts a reply. One with no name or sub is not Cognito's, and must
// not be taken as news that our user has gone.
func (m *Manager) userFrom(poolID string, described types.UserType) (*User, error) {
	u := &User{
		Identity: Identity{Name: aws.ToString(described.Username), PoolID: poolID},
		Created:  aws.ToTime(described.UserCreateDate),
		Status:   string(described.UserStatus),
		Profile:  profile.Profile{Attributes: make(map[string]string, len(described.Attributes)), Enabled: described.Enabled},
	}
	for _, a := range described.Attributes {
		u.Attributes[aws.ToString(a.Name)] = aws.ToString(a.Value)
	}
	u.Sub = u.Attributes["sub"]
	delete(u.Attributes, "sub")
	if u.Name == "" || u.Sub == "" {
		return nil, m.client.BadReply("the reply describes no user")
	}
	return u, nil
}

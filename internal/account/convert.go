package account

import (
	"maps"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

func optional(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

func attributeList(values map[string]string) (list []types.AttributeType) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, types.AttributeType{Name: &name, Value: new(values[name])})
	}
	return list
}

func (e Extras) analytics() *types.AnalyticsMetadataType {
	if e.AnalyticsEndpointID == "" {
		return nil
	}
	return &types.AnalyticsMetadataType{AnalyticsEndpointId: &e.AnalyticsEndpointID}
}

func (e Extras) userContext() *types.UserContextDataType {
	if e.EncodedData == "" && e.IPAddress == "" {
		return nil
	}
	return &types.UserContextDataType{EncodedData: optional(e.EncodedData), IpAddress: optional(e.IPAddress)}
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
		return nil, m.notCognito("the reply describes no user")
	}
	return u, nil
}

func (m *Manager) notCognito(message string) error {
	return &cognito.Error{Cause: cognito.NotCognito, Endpoint: m.client.Endpoint(), Message: message}
}

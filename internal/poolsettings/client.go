package poolsettings

import (
	"fmt"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A Client is an app client's settings.
type Client struct {
	// Known is false if the settings could not be read.
	Known     bool
	described types.UserPoolClientType
}

// LimitsWrites reports whether the client is known to have a list of the attributes that it may write.
func (c Client) LimitsWrites() bool { return len(c.described.WriteAttributes) > 0 }

// MayWrite is false if the client is known not to be allowed to write an attribute.
// Every client may write the attributes that its pool requires.
func (c Client) MayWrite(pool Pool, name string) bool {
	allowed, rules := c.described.WriteAttributes, pool.attribute(name)
	inProfileScope := !profile.IsCustom(name) && !slices.Contains(profile.Contacts, name) && name != "address"
	return !c.LimitsWrites() || slices.Contains(allowed, name) || (inProfileScope && slices.Contains(allowed, "oidc:profile")) ||
		(rules != nil && aws.ToBool(rules.Required))
}

// CheckPasswordFlow refuses a client that is known to allow no sign-in with a password.
func (c Client) CheckPasswordFlow() error {
	flows := c.described.ExplicitAuthFlows
	takesPassword := func(flow types.ExplicitAuthFlowsType) bool {
		return flow != types.ExplicitAuthFlowsTypeAllowCustomAuth && flow != types.ExplicitAuthFlowsTypeAllowRefreshTokenAuth
	}
	if len(flows) > 0 && !slices.ContainsFunc(flows, takesPassword) {
		return &cognito.Error{Cause: cognito.FlowDisabled, Message: fmt.Sprint("it has only ", flows)}
	}
	return nil
}

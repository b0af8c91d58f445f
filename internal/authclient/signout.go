package authclient

import (
	"context"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
)

// SignOut revokes the sign-ins that this client has made, and no others. It reports no
// failure, since an app client may have revocation turned off and the work is done by then.
func (c *Client) SignOut(ctx context.Context) {
	if c.SecretHash != "" {
		return // RevokeToken takes the secret itself
	}
	for _, token := range c.refreshTokens {
		_, _ = c.api.RevokeToken(ctx, &cip.RevokeTokenInput{ClientId: &c.ClientID, ClientSecret: cognito.Optional(c.ClientSecret), Token: &token})
	}
	c.refreshTokens = nil
}

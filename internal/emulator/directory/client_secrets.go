package directory

import (
	"crypto/hmac"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/secrethash"
)

// MaxSecrets is how many secrets a client can have at once.
const MaxSecrets = 2

// AddSecret adds a secret, a random one if value is empty.
func (c *Client) AddSecret(value string, now api.Time) api.ClientSecretDescriptor {
	if value == "" {
		value = strings.ToLower(rand.Text() + rand.Text())
	}
	if len(c.Secrets) > 0 {
		now = max(now, c.Secrets[len(c.Secrets)-1].ClientSecretCreateDate+1) // keeps the IDs apart
	}
	secret := api.ClientSecretDescriptor{
		ClientSecretID: fmt.Sprintf("%s--%d", c.ClientID, now), ClientSecretValue: value, ClientSecretCreateDate: now,
	}
	c.Secrets = append(c.Secrets, secret)
	return secret
}

// AcceptsSecret checks the raw secret of a call that takes no hash.
func (c *Client) AcceptsSecret(value string) bool {
	if len(c.Secrets) == 0 {
		return value == ""
	}
	return slices.ContainsFunc(c.Secrets, func(s api.ClientSecretDescriptor) bool { return s.ClientSecretValue == value })
}

// SecretHashOf returns a hash that the client accepts for a name, which is "" if it has no secret.
func (c *Client) SecretHashOf(username string) string {
	if len(c.Secrets) == 0 {
		return ""
	}
	return secrethash.Compute(username, c.ClientID, c.Secrets[0].ClientSecretValue)
}

// CheckSecretHash refuses a hash that fits none of the client's secrets.
func (c *Client) CheckSecretHash(username, hash string) error {
	switch {
	case len(c.Secrets) == 0 && hash == "":
		return nil
	case len(c.Secrets) == 0:
		return api.InvalidParameter.New("App client %s is not configured for secret but secret hash was received", c.ClientID)
	case hash == "":
		return api.NotAuthorized.New("Client %s is configured with secret but SECRET_HASH was not received", c.ClientID)
	}
	for _, secret := range c.Secrets {
		if hmac.Equal([]byte(hash), []byte(secrethash.Compute(username, c.ClientID, secret.ClientSecretValue))) {
			return nil
		}
	}
	return api.NotAuthorized.New("Unable to verify secret hash for client %s", c.ClientID)
}

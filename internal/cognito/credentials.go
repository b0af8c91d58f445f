package cognito

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/credentials/stscreds"
	"github.com/aws/aws-sdk-go-v2/service/sts"
)

// AssumeRole names a role to assume with the credentials that the chain finds.
type AssumeRole struct {
	RoleARN     string
	SessionName string
	ExternalID  string
}

// placeholder satisfies the bundled emulator, which wants a signature but does not verify it.
var placeholder = aws.Credentials{AccessKeyID: "emulator", SecretAccessKey: "emulator", Source: "emulator"}

// renewalMargin is how long before they run out credentials are renewed, unless
// that is over a third of the time that they have left.
const renewalMargin = 5 * time.Minute

// credentials returns a provider that does nothing until the first signed call.
func (c *Client) credentials(region string) *aws.CredentialsCache {
	chain := sync.OnceValue(func() aws.CredentialsProvider { return c.chain(region) })
	named := !c.config.Embedded && (c.config.Profile != "" || c.config.AssumeRole != nil)

	return aws.NewCredentialsCache(aws.CredentialsProviderFunc(func(ctx context.Context) (aws.Credentials, error) {
		if c.config.Unsigned {
			return aws.Credentials{}, &Error{Cause: NoCredentials, Message: "the call needs the admin API, and self-service signs no request"}
		}
		emulated, err := c.IsEmulator(ctx)
		if err != nil {
			return aws.Credentials{}, err
		}
		if emulated && !named {
			return placeholder, nil
		}
		found, err := retrieveAfresh(ctx, chain())
		if err == nil {
			if found.CanExpire {
				left := found.Expires.Sub(c.Now()) - time.Second // Now may be that slow
				found.Expires = time.Now().Add(left - min(renewalMargin, left/3))
			}
			return found, nil
		}
		// The SDK quotes what a credential_process printed, keys and all.
		message, _, _ := strings.Cut(err.Error(), " of process output")
		if emulated {
			c.config.Log.WarnContext(ctx, "The configured credentials did not load; the emulator needs none", "error", message)
			return placeholder, nil
		}
		return aws.Credentials{}, &Error{Cause: NoCredentials, Message: message}
	}))
}

// retrieveAfresh gets past the chain's own cache, which keeps credentials to their last second.
func retrieveAfresh(ctx context.Context, chain aws.CredentialsProvider) (aws.Credentials, error) {
	if cache, ok := chain.(*aws.CredentialsCache); ok {
		cache.Invalidate()
	}
	return chain.Retrieve(ctx)
}

func (c *Client) chain(region string) aws.CredentialsProvider {
	settings, err := c.settings, c.loadErr
	if err == nil && settings.Region == "" {
		// A profile's role and a web identity call STS in the region that the settings were loaded with.
		inRegion := c.config
		inRegion.Region = region
		settings, err = loadSettings(context.Background(), inRegion)
	}
	if err != nil {
		return aws.CredentialsProviderFunc(func(context.Context) (aws.Credentials, error) { return aws.Credentials{}, err })
	}
	role := c.config.AssumeRole
	if role == nil {
		return settings.Credentials
	}
	tokens := sts.NewFromConfig(settings, func(o *sts.Options) { o.APIOptions = append(o.APIOptions, c.userAgent()...) })
	return stscreds.NewAssumeRoleProvider(tokens, role.RoleARN, func(o *stscreds.AssumeRoleOptions) {
		o.RoleSessionName = cmp.Or(role.SessionName, "terraform-provider-cognito")
		if role.ExternalID != "" {
			o.ExternalID = &role.ExternalID
		}
	})
}

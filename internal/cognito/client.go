// Package cognito builds the AWS SDK's Cognito client: where it points, how it
// signs, paces and retries, and what its errors mean.
package cognito

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"sync"

	"github.com/aws/aws-sdk-go-v2/aws"
	awsmiddleware "github.com/aws/aws-sdk-go-v2/aws/middleware"
	v4 "github.com/aws/aws-sdk-go-v2/aws/signer/v4"
	"github.com/aws/aws-sdk-go-v2/config"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/smithy-go/middleware"
)

// Config says how to reach Cognito. Empty fields come from the AWS environment.
type Config struct {
	Region     string
	Profile    string
	AssumeRole *AssumeRole
	Endpoint   string
	// Embedded says that Endpoint is the provider's own emulator, so that
	// nothing is read from the AWS environment.
	Embedded bool
	// Unsigned says that no request will be signed, so no credentials are needed.
	Unsigned bool
	// Version and TerraformVersion go into the user agent.
	Version, TerraformVersion string
	Log                       *slog.Logger
}

// A Client reaches one Cognito endpoint, or AWS in any region. It is safe for
// concurrent use, and all its users share its pacing.
type Client struct {
	config Config
	// settings is the AWS environment. If that could not be loaded, it is what
	// the environment variables alone say, and loadErr is why.
	settings aws.Config
	loadErr  error
	endpoint string
	sender   *sender
	probe    probe

	mu       sync.Mutex
	byRegion map[string]*cip.Client
}

// New reads the AWS environment. It makes no request and loads no credentials.
func New(ctx context.Context, cfg Config) (*Client, error) {
	c := &Client{config: cfg, endpoint: cfg.Endpoint, byRegion: map[string]*cip.Client{}}
	if cfg.Embedded {
		c.probe.answer.Store(&health{Service: emulatorService})
	} else {
		c.settings, c.loadErr = loadSettings(ctx, cfg)
		c.endpoint = cmp.Or(cfg.Endpoint, aws.ToString(cip.NewFromConfig(c.settings).Options().BaseEndpoint))
	}
	if c.endpoint == "" {
		// The profile might have named another endpoint, so do not go on to AWS.
		if c.loadErr != nil && (!cfg.Unsigned || cfg.Profile != "") {
			return nil, &Error{Cause: NoCredentials, Message: c.loadErr.Error()}
		}
		c.probe.answer.Store(&health{})
	} else if err := CheckEndpoint(c.endpoint); err != nil {
		return nil, &Error{Cause: NotCognito, Message: "the endpoint from the AWS environment " + err.Error()}
	}
	c.endpoint = strings.TrimRight(c.endpoint, "/")
	c.sender = newSender(c.settings, c.endpoint == "", cfg.Log)
	return c, nil
}

func loadSettings(ctx context.Context, cfg Config) (aws.Config, error) {
	options := []func(*config.LoadOptions) error{config.WithRegion(cfg.Region), config.WithSharedConfigProfile(cfg.Profile)}
	if cfg.Unsigned {
		options = append(options, config.WithCredentialsProvider(aws.AnonymousCredentials{}))
	}
	settings, err := config.LoadDefaultConfig(ctx, options...)
	if err == nil {
		return settings, nil
	}
	env, _ := config.NewEnvConfig() // err already says what is wrong
	settings = aws.Config{Region: cmp.Or(cfg.Region, env.Region), ConfigSources: []any{env}}
	if env.BaseEndpoint != "" {
		settings.BaseEndpoint = &env.BaseEndpoint
	}
	return settings, err
}

// CheckEndpoint says what is wrong with an endpoint, without quoting it.
func CheckEndpoint(endpoint string) error {
	u, err := url.Parse(endpoint)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" || u.User != nil || u.RawQuery+u.Fragment != "" {
		return errBadEndpoint
	}
	return nil
}

// Endpoint returns the endpoint's URL, or "" for AWS.
func (c *Client) Endpoint() string { return c.endpoint }

// API returns the SDK client for a pool, whose ID may be empty. Every error of
// its calls wraps an *Error.
func (c *Client) API(poolID string) (*cip.Client, error) {
	region, err := c.region(poolID)
	if err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byRegion[region] == nil {
		c.byRegion[region] = cip.NewFromConfig(c.settings, func(o *cip.Options) { c.configure(o, region) })
	}
	return c.byRegion[region], nil
}

func (c *Client) region(poolID string) (string, error) {
	poolRegion, _, _ := strings.Cut(poolID, "_")
	region := cmp.Or(c.config.Region, c.settings.Region, poolRegion)
	switch {
	case c.endpoint != "":
		return cmp.Or(region, "us-east-1"), nil
	case region == "":
		return "", &Error{Cause: WrongRegion, Message: "no AWS region is set, and there is no user_pool_id to take it from"}
	case poolRegion != "" && poolRegion != region:
		return "", wrongRegion(poolID, poolRegion, region) // AWS would only say that the pool does not exist
	}
	return region, nil
}

func wrongRegion(poolID, poolRegion, region string) error {
	return &Error{Cause: WrongRegion, Message: fmt.Sprintf("pool %s is in %s, but the provider's region is %s", poolID, poolRegion, region)}
}

func (c *Client) configure(o *cip.Options, region string) {
	o.Region = region
	o.HTTPClient = c.sender
	credentials := c.credentials(region)
	o.Credentials = credentials
	o.HTTPSignerV4 = &lateSigner{credentials: credentials, signer: v4.NewSigner(), clock: &c.sender.clock}
	// The SDK's retryer would repeat LimitExceededException, and so turn a mail
	// limit into UsernameExistsException.
	o.Retryer, o.RetryMaxAttempts = aws.NopRetryer{}, 0
	o.ClientLogMode = 0 // bodies hold secrets
	if c.endpoint != "" {
		o.BaseEndpoint = &c.endpoint
		o.EndpointOptions.UseFIPSEndpoint = aws.FIPSEndpointStateDisabled
		o.EndpointOptions.UseDualStackEndpoint = aws.DualStackEndpointStateDisabled
	}
	o.APIOptions = append(o.APIOptions, c.userAgent()...)
	o.APIOptions = append(o.APIOptions, func(stack *middleware.Stack) error {
		return stack.Initialize.Add(middleware.InitializeMiddlewareFunc("explainErrors", explainErrors), middleware.Before)
	})
}

func (c *Client) userAgent() []func(*middleware.Stack) error {
	return []func(*middleware.Stack) error{
		awsmiddleware.AddUserAgentKeyValue("Terraform", cmp.Or(c.config.TerraformVersion, "unknown")),
		awsmiddleware.AddUserAgentKeyValue("terraform-provider-cognito", c.config.Version),
	}
}

// explainErrors follows one call through its attempts, and replaces the SDK's
// error with an *Error.
func explainErrors(
	ctx context.Context, in middleware.InitializeInput, next middleware.InitializeHandler,
) (middleware.InitializeOutput, middleware.Metadata, error) {
	ctx, record := startCall(ctx, middleware.GetOperationName(ctx))
	out, metadata, err := next.HandleInitialize(ctx, in)
	if err != nil {
		err = record.explain(ctx, err)
	} else if record.mayHaveWorked {
		metadata.Set(repeatedKey{}, true)
	}
	return out, metadata, err
}

type repeatedKey struct{}

// Repeated reports, given a result's metadata, whether an earlier attempt may
// have done the work, so that the result describes only its repeat.
func Repeated(result middleware.Metadata) bool { return result.Has(repeatedKey{}) }

// BadReply returns the error for a reply that Cognito would never give.
func (c *Client) BadReply(message string) error {
	return &Error{Cause: NotCognito, Endpoint: c.endpoint, Message: message}
}

// Optional returns nil for an empty string, which the API takes as a member that is not set.
func Optional(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

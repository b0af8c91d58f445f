// Package poolsettings reads the settings of a pool and its app clients, and
// says what they rule out. Settings that the credentials may not read rule
// nothing out, so whatever would have been checked is left to Cognito. Any
// other failure to read them is an error.
package poolsettings

import (
	"context"
	"fmt"
	"sync"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A Reader asks Cognito for each description once. It is safe for concurrent use.
type Reader struct {
	client *cognito.Client
	// known holds a *cached for each description.
	known sync.Map
}

// NewReader returns a Reader that has read nothing yet.
func NewReader(client *cognito.Client) *Reader { return &Reader{client: client} }

type cached[T any] struct {
	mu    sync.Mutex
	asked bool
	value T
}

// readOnce returns the zero value, and no error, if the credentials or the endpoint do not allow the call.
func readOnce[T any](r *Reader, poolID, what string, ask func(*cip.Client) (T, error)) (value T, err error) {
	entry, _ := r.known.LoadOrStore([2]string{poolID, what}, &cached[T]{})
	c := entry.(*cached[T])
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.asked {
		return c.value, nil
	}
	api, err := r.client.API(poolID)
	if err != nil {
		return value, err
	}
	value, err = ask(api)
	if err != nil && !cognito.IsDenied(err) {
		return value, err
	}
	c.asked, c.value = true, value
	return value, nil
}

// Pool reads a pool's settings.
func (r *Reader) Pool(ctx context.Context, poolID string) (Pool, error) {
	return readOnce(r, poolID, "pool", func(api *cip.Client) (Pool, error) {
		out, err := api.DescribeUserPool(ctx, &cip.DescribeUserPoolInput{UserPoolId: &poolID})
		if err == nil && out.UserPool == nil {
			err = r.client.BadReply("the reply to DescribeUserPool describes no pool")
		}
		if err != nil {
			return Pool{}, err
		}
		return Pool{Known: true, described: *out.UserPool}, nil
	})
}

// Client reads an app client's settings. It fails if Cognito says that the pool has no such client.
func (r *Reader) Client(ctx context.Context, poolID, clientID string) (Client, error) {
	return readOnce(r, poolID, "client "+clientID, func(api *cip.Client) (Client, error) {
		out, err := api.DescribeUserPoolClient(ctx, &cip.DescribeUserPoolClientInput{UserPoolId: &poolID, ClientId: &clientID})
		if err == nil && out.UserPoolClient == nil {
			err = r.client.BadReply("the reply to DescribeUserPoolClient describes no client")
		}
		if err != nil {
			return Client{}, err
		}
		return Client{Known: true, described: *out.UserPoolClient}, nil
	})
}

// CheckFactor refuses a second factor that the pool is known to lack. Cognito would
// enable it for a user all the same, and never ask for it.
func (r *Reader) CheckFactor(ctx context.Context, poolID string, factor profile.Factor) error {
	if factor == "" || factor == profile.NoFactor {
		return nil
	}
	config, err := readOnce(r, poolID, "MFA", func(api *cip.Client) (*cip.GetUserPoolMfaConfigOutput, error) {
		return api.GetUserPoolMfaConfig(ctx, &cip.GetUserPoolMfaConfigInput{UserPoolId: &poolID})
	})
	if config == nil {
		return err
	}
	offered := map[profile.Factor]bool{
		profile.FactorTOTP:  config.SoftwareTokenMfaConfiguration != nil && config.SoftwareTokenMfaConfiguration.Enabled,
		profile.FactorEmail: config.EmailMfaConfiguration != nil,
		profile.FactorSMS:   config.SmsMfaConfiguration != nil,
	}
	if config.MfaConfiguration == types.UserPoolMfaTypeOff || !offered[factor] {
		return &cognito.Error{Cause: cognito.FactorOff, Message: fmt.Sprintf("pool %s does not have MFA by %s", poolID, factor)}
	}
	return nil
}

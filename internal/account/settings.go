package account

import (
	"context"
	"slices"
	"sync"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A description is what Cognito has said of a pool or a client, asked once.
type description[T any] struct {
	mu    sync.Mutex
	asked bool
	value *T
}

// describe returns nil, and no error, where the credentials or the endpoint do
// not let us know. Whatever would have been checked is then left to Cognito.
func describe[T any](ctx context.Context, known *sync.Map, key string, ask func() (*T, error)) (*T, error) {
	entry, _ := known.LoadOrStore(key, &description[T]{})
	d := entry.(*description[T])
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.asked {
		return d.value, nil
	}
	value, err := ask()
	if err != nil && (cognito.Is(err, cognito.NoClient, cognito.NoPool, cognito.NoCredentials, cognito.Unreachable) || ctx.Err() != nil) {
		return nil, err
	}
	d.asked, d.value = true, value
	return value, nil
}

func (j *job) describePool(ctx context.Context) (*types.UserPoolType, error) {
	return describe(ctx, &j.descriptions, j.PoolID, func() (*types.UserPoolType, error) {
		out, err := j.api.DescribeUserPool(ctx, &cip.DescribeUserPoolInput{UserPoolId: &j.PoolID})
		if err != nil {
			return nil, err
		}
		return out.UserPool, nil
	})
}

func (j *job) describeClient(ctx context.Context) (*types.UserPoolClientType, error) {
	return describe(ctx, &j.descriptions, j.PoolID+"/"+j.ClientID, func() (*types.UserPoolClientType, error) {
		out, err := j.api.DescribeUserPoolClient(ctx, &cip.DescribeUserPoolClientInput{UserPoolId: &j.PoolID, ClientId: &j.ClientID})
		if err != nil {
			return nil, err
		}
		return out.UserPoolClient, nil
	})
}

// rulesOf returns an attribute's rules, or nil if they are not known.
func rulesOf(pool *types.UserPoolType, name string) *types.SchemaAttributeType {
	if pool == nil {
		return nil
	}
	for i, rules := range pool.SchemaAttributes {
		if aws.ToString(rules.Name) == name {
			return &pool.SchemaAttributes[i]
		}
	}
	return nil
}

// checkClient makes sure that the client belongs to the pool. If it did not,
// SignUp would put the user in a pool that the admin calls never look at.
func (j *job) checkClient(ctx context.Context) error {
	if j.SelfService || j.Method == ByAdminCreate {
		return nil
	}
	_, err := j.describeClient(ctx)
	return err
}

// CheckClient fails if Cognito says that the spec's client is not of its pool.
func (m *Manager) CheckClient(ctx context.Context, spec Spec) error {
	j, err := m.job(spec)
	if err != nil {
		return err
	}
	return j.checkClient(ctx)
}

// UsernameAttributes returns the contacts that a pool takes in place of a
// username, and whether Cognito would say.
func (m *Manager) UsernameAttributes(ctx context.Context, poolID string) (names []string, told bool, err error) {
	j, err := m.job(Spec{Login: authclient.Login{PoolID: poolID}})
	if err != nil {
		return nil, false, err
	}
	pool, err := j.describePool(ctx)
	if pool == nil {
		return nil, false, err
	}
	for _, contact := range profile.Contacts {
		if slices.Contains(pool.UsernameAttributes, types.UsernameAttributeType(contact)) {
			names = append(names, contact)
		}
	}
	return names, true, nil
}

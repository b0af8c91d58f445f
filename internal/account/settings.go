package account

import (
	"context"
	"sync"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
)

type clientCheck struct {
	mu     sync.Mutex
	passed bool
}

// checkClient makes sure, once, that the client belongs to the pool. If it did
// not, SignUp would put the user in a pool that the admin calls never look at.
// Credentials that may not describe the client go without the check.
func (j *job) checkClient(ctx context.Context) error {
	if j.SelfService || j.Method == ByAdminCreate {
		return nil
	}
	entry, _ := j.clientChecks.LoadOrStore(j.PoolID+"/"+j.ClientID, &clientCheck{})
	check := entry.(*clientCheck)
	check.mu.Lock()
	defer check.mu.Unlock()
	if check.passed {
		return nil
	}
	_, err := j.api.DescribeUserPoolClient(ctx, &cip.DescribeUserPoolClientInput{UserPoolId: &j.PoolID, ClientId: &j.ClientID})
	if cognito.Is(err, cognito.NoClient, cognito.NoPool) || ctx.Err() != nil {
		return err
	}
	check.passed = true
	return nil
}

// CheckClient fails if Cognito says that the spec's client is not of its pool.
func (m *Manager) CheckClient(ctx context.Context, spec Spec) error {
	j, err := m.job(spec)
	if err != nil {
		return err
	}
	return j.checkClient(ctx)
}

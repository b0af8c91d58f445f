package account

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/cognito"
)

// cleanupContext returns a context for finding out what a failed call did, which
// must go on after an interrupt or a timeout.
func cleanupContext(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
}

// notFoundGrace is how long Cognito may deny knowing a user whom it has just made.
const notFoundGrace = 5 * time.Second

// retryWhileNotFound repeats a step on a new user while Cognito says that there is no such user.
func retryWhileNotFound(ctx context.Context, step func() error) error {
	deadline := time.Now().Add(notFoundGrace)
	for wait := 50 * time.Millisecond; ; wait = min(2*wait, time.Second) {
		err := step()
		if !cognito.Is(err, cognito.NoUser) || time.Now().After(deadline) || cognito.Sleep(ctx, wait) != nil {
			return err
		}
	}
}

package rostersync

import (
	"context"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/roster"
)

// A rowWork is a row that needs work.
type rowWork struct {
	roster.Row
	account.Work
}

// precheck checks the work against the pool before the first write, so that a
// mistake that can be seen costs no user. Its refusals are *Failures.
func (r *run) precheck(ctx context.Context, work []rowWork) error {
	checker, failures := r.Accounts.NewPrechecker(), &Failures{Total: len(work), Foreseen: true}
	for _, c := range work {
		refusals, err := checker.Check(ctx, r.spec(c.Row), c.Work)
		if err != nil {
			return err
		}
		for _, refusal := range refusals {
			failures.group(c.Username, refusal)
		}
		if len(refusals) > 0 {
			failures.Failed++
		}
	}
	if failures.Failed == 0 {
		return nil
	}
	return failures
}

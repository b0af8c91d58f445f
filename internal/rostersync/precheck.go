package rostersync

import (
	"context"

	"golang.org/x/sync/errgroup"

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
func (r *run) precheck(ctx context.Context, rows []roster.Row, work []rowWork) error {
	if len(work) == 0 {
		return nil
	}
	pool, err := r.Accounts.Pool(ctx, r.Template.PoolID)
	if err != nil {
		return err
	}
	checker, found := r.Accounts.NewPrechecker(), make([][]error, len(work))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for i, c := range work {
		group.Go(func() (err error) {
			if err = ctx.Err(); err == nil {
				found[i], err = checker.Check(ctx, r.spec(c.Row), c.Work)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}

	failures, shared := &Failures{Total: len(work), Foreseen: true}, countAliases(pool, rows)
	for i, refusals := range found {
		if refusal := shared.check(work[i]); refusal != nil {
			refusals = append(refusals, refusal)
		}
		for _, refusal := range refusals {
			failures.group(work[i].Username, refusal)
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

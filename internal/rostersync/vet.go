package rostersync

import (
	"context"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/roster"
)

// A chore is a row that needs work.
type chore struct {
	roster.Row
	account.Work
}

// vet checks the chores against the pool before the first write, so that a
// mistake that can be seen costs no user. Its refusals are *Failures.
func (r *run) vet(ctx context.Context, chores []chore) error {
	vetter, failures := r.Accounts.NewVetter(), &Failures{Total: len(chores), Foreseen: true}
	for _, c := range chores {
		refusals, err := vetter.Vet(ctx, r.spec(c.Row), c.Work)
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

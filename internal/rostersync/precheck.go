package rostersync

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"sync/atomic"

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
	var sendsMail atomic.Bool
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for i, c := range work {
		if groupCtx.Err() != nil {
			break
		}
		group.Go(func() (err error) {
			if found[i], err = r.checkRow(groupCtx, checker, c); err != nil {
				return err
			}
			mails, err := r.Accounts.ExpectMail(groupCtx, r.spec(c.Row), c.Work)
			sendsMail.CompareAndSwap(false, mails)
			return err
		})
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	if sendsMail.Load() {
		if _, _, err := r.Accounts.CheckMail(ctx, r.Template.PoolID); err != nil {
			return err
		}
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

// ErrFederatedRow means that a row is a federated user's, whom only their identity provider can make.
var ErrFederatedRow = errors.New("the row is that of a federated user, who is made by their first sign-in, and is not in this pool")

func (r *run) checkRow(ctx context.Context, checker *account.Prechecker, work rowWork) (refusals []error, err error) {
	if work.Create && work.Federated {
		// A user of that name with a password would keep the real one from signing in.
		if sub, err := r.Accounts.SubOf(ctx, r.spec(work.Row)); sub == "" {
			return []error{ErrFederatedRow}, err
		}
	}
	return checker.Check(ctx, r.spec(work.Row), work.Work)
}

// maxPlannedLookups is the most new rows for which a plan asks whether their users exist.
const maxPlannedLookups = 100

// PlannedWork returns the work whose mail a plan can count. vacated says that the roster's users will have been deleted first.
func (s *Syncer) PlannedWork(rows []roster.Row, state State, vacated bool) iter.Seq2[account.Spec, account.Work] {
	added := 0
	for _, row := range rows {
		if state.Subs[row.Username] == "" {
			added++
		}
	}
	mayBeRespelled := len(rows)-added < len(state.Subs)
	countsNew := vacated || added <= maxPlannedLookups || (!s.Template.MayExist() && !mayBeRespelled)
	return func(yield func(account.Spec, account.Work) bool) {
		for _, row := range rows {
			written, kept := state.Written[row.Username]
			work := account.Work{Create: state.Subs[row.Username] == "", Vacant: vacated, From: written}
			if (!work.Create || !countsNew) && (!kept || row.Equal(written)) {
				continue
			}
			spec := s.spec(row)
			spec.Adopt = spec.Adopt || mayBeRespelled // a row that takes a leaving row's user is counted as one that adopts
			if !yield(spec, work) {
				return
			}
		}
	}
}

package rostersync

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	// workers is how many users are worked on at once. At the half second that
	// a sign-up with triggers can take, it is enough to use Cognito's quota.
	workers = 16

	progressInterval = 5 * time.Second
)

// A task is the work that one user needs.
type task struct {
	username string
	do       func(context.Context) error
}

// A run performs the tasks of one apply.
type run struct {
	*Syncer
	givesUp func(sub, contact, value string) bool

	mu         sync.Mutex
	result     Result
	failures   Failures
	unfinished map[string]bool
	lastReport time.Time
}

func (r *run) record(update func(*Result)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	update(&r.result)
}

// perform runs the phases in turn, until done or until a failure stops it.
func (r *run) perform(ctx context.Context, phases ...[]task) error {
	for _, phase := range phases {
		for _, t := range phase {
			r.unfinished[t.username] = true
		}
	}
	r.failures.Total = len(r.unfinished)
	r.report(ctx)
	for _, phase := range phases {
		var group errgroup.Group
		group.SetLimit(workers)
		for i, t := range phase {
			if i == 0 {
				// The first goes alone, so that a failure that all would share is met once.
				r.attempt(ctx, t)
				continue
			}
			group.Go(func() error {
				r.attempt(ctx, t)
				return nil
			})
		}
		_ = group.Wait() // failures are in r.failures
	}
	r.report(ctx)
	if len(r.unfinished) == 0 {
		return nil
	}
	r.failures.Unfinished = len(r.unfinished)
	return &r.failures
}

func (r *run) attempt(ctx context.Context, t task) {
	r.mu.Lock()
	stopped := r.failures.Stopped
	r.mu.Unlock()
	if stopped {
		return
	}
	err := t.do(ctx)

	r.mu.Lock()
	defer r.mu.Unlock()
	r.failures.note(t.username, err)
	r.failures.Stopped = r.failures.Stopped || ctx.Err() != nil
	if err == nil {
		delete(r.unfinished, t.username)
	}
	if time.Since(r.lastReport) >= progressInterval {
		r.report(ctx)
	}
}

func (r *run) report(ctx context.Context) {
	r.lastReport = time.Now()
	r.Log.InfoContext(ctx, "Roster progress", "user_pool_id", r.Template.PoolID,
		"done", r.failures.Total-len(r.unfinished), "failed", r.failures.Failed, "total", r.failures.Total)
}

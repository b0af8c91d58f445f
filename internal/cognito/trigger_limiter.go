package cognito

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
)

// registrations are the operations that may make or confirm a user although their trigger was
// throttled. Repeating one would hide that, so the sender leaves it to the caller.
var registrations = []string{"SignUp", "ConfirmSignUp", "AdminConfirmSignUp", "AdminCreateUser"}

// triggering lists the operations that the provider calls and that can run a Lambda trigger.
var triggering = slices.Concat(registrations, []string{
	"InitiateAuth", "AdminInitiateAuth", "RespondToAuthChallenge", "AdminRespondToAuthChallenge",
	"ResendConfirmationCode", "AdminUpdateUserAttributes", "UpdateUserAttributes", "GetUserAttributeVerificationCode",
})

const (
	// firstConcurrency is low because a throttled confirmation costs a user and a mail, and a new account's Lambda limit is 10.
	firstConcurrency = 4
	maxConcurrency   = 64
	// regrowAfter is how long each step up takes once a trigger has been throttled.
	regrowAfter = 30 * time.Second
	// wholeCapacity is what the calls under way share. Each takes an equal part.
	wholeCapacity = 1 << 20
)

// A triggerLimiter bounds how many calls that can run a trigger are under way. Lambda's limit
// is on concurrency, so a rate cannot keep to it. The bound grows by one for each round of
// calls that it held back, and halves when a trigger is throttled.
type triggerLimiter struct {
	capacity *semaphore.Weighted
	// turn lets one call at a time wait for capacity, so that each takes its part by the latest bound.
	turn *semaphore.Weighted

	mu             sync.Mutex
	bound, running int
	// heldBack counts the calls that have had to wait since the bound last changed.
	heldBack  int
	changedAt time.Time
	throttled bool
}

func newTriggerLimiter() *triggerLimiter {
	return &triggerLimiter{capacity: semaphore.NewWeighted(wholeCapacity), turn: semaphore.NewWeighted(1), bound: firstConcurrency}
}

type aloneKey struct{}

// Alone returns a context whose calls run a trigger only while no other call of this client
// does. It is for a confirmation that could not be undone if its trigger were throttled.
func Alone(ctx context.Context) context.Context { return context.WithValue(ctx, aloneKey{}, true) }

// enter waits for a call's place. The caller gives the place back with leave, saying whether a trigger was throttled.
func (l *triggerLimiter) enter(ctx context.Context, operation string) (leave func(throttled bool), err error) {
	if !slices.Contains(triggering, operation) {
		return func(bool) {}, nil
	}
	if err := l.turn.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer l.turn.Release(1)
	part := l.part(time.Now())
	if ctx.Value(aloneKey{}) != nil {
		part = wholeCapacity
	}
	if err := l.capacity.Acquire(ctx, part); err != nil {
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.running++
	entered := time.Now()
	return func(throttled bool) {
		l.note(entered, throttled)
		l.capacity.Release(part)
	}, nil
}

// part returns the next call's share of the capacity, after raising the bound if that is due.
func (l *triggerLimiter) part(now time.Time) int64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.running >= l.bound {
		l.heldBack++
	}
	if l.heldBack >= l.bound && l.bound < maxConcurrency && (!l.throttled || now.Sub(l.changedAt) >= regrowAfter) {
		l.bound, l.heldBack, l.changedAt = l.bound+1, 0, now
	}
	return wholeCapacity / int64(l.bound)
}

func (l *triggerLimiter) note(entered time.Time, throttled bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	// Calls that were under way together bring the same news.
	if throttled && (!l.throttled || entered.After(l.changedAt)) {
		l.bound, l.heldBack, l.changedAt, l.throttled = max(min(l.bound, l.running)/2, 1), 0, time.Now(), true
	}
	l.running--
}

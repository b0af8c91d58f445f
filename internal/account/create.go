package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"terraform-provider-cognito/internal/cognito"
)

// Create makes a confirmed user, resumes one that an interrupted run left, or
// adopts one.
//
// With an error it still returns the user if one of our making now exists and
// Remove could remove them. It never returns somebody else's user with an error.
func (m *Manager) Create(ctx context.Context, spec Spec) (*User, error) {
	j, err := m.job(spec)
	if err != nil {
		return nil, err
	}
	// Looking first shows that we could read and remove the user before we make
	// one, and it is what later tells our lost SignUp from somebody else's.
	existing, err := j.access.find(ctx)
	if err == nil {
		err = j.checkClient(ctx)
	}
	if err != nil {
		return nil, err
	}

	var u *User
	if existing != nil {
		u, err = j.meet(ctx, existing, ErrExists)
	} else {
		u, err = j.register(ctx)
	}
	if err != nil && u != nil && j.SelfService {
		return j.salvage(ctx, u, err)
	}
	return u, err
}

// meet deals with a user who has the name already. It returns refusal for one
// who is not to be touched.
func (j *job) meet(ctx context.Context, u *User, refusal error) (*User, error) {
	if u.Status == Unconfirmed && (j.SelfService || j.tryPassword(ctx, u, j.Password) == rightPassword) {
		return u, j.complete(ctx, u, nil)
	}
	if !j.Adopt {
		return nil, refusal
	}
	if len(j.Groups) > 0 {
		if err := (admin{j}).readGroups(ctx, u, j.Groups); err != nil {
			return nil, err
		}
	}
	if err := j.converge(ctx, u, Change{SetPassword: true}); err != nil {
		return nil, fmt.Errorf("adopting the existing user: %w", err)
	}
	u.Adopted = true
	return u, nil
}

// complete takes a user of our making the rest of the way. sent is nil if it is
// not known that a code is on its way.
func (j *job) complete(ctx context.Context, u *User, sent *delivery) error {
	if u.Status == Unconfirmed {
		if err := j.confirm(ctx, u, sent); err != nil {
			return err
		}
	}
	// A trigger may have changed the user, and the pool may have respelled them.
	err := patiently(ctx, func() error {
		now, err := j.access.read(ctx, u.Identity)
		if err == nil {
			*u = *now
		}
		return err
	})
	if errors.Is(err, ErrUnobservable) && j.OnDestroy == Retain {
		u.Name, u.Profile = cmp.Or(u.Name, j.Username), j.Profile
		return nil
	}
	if err != nil {
		return err
	}
	if u.Status == Unconfirmed {
		u.Status = Confirmed // the read lags behind the confirmation
	}
	return patiently(ctx, func() error { return j.converge(ctx, u, Change{}) })
}

// salvage decides what a failed self-service create leaves in the caller's
// hands. An unconfirmed user cannot sign in, so cannot be deleted.
func (j *job) salvage(ctx context.Context, u *User, failure error) (*User, error) {
	if u.Status == Confirmed && u.Name != "" {
		return u, failure
	}
	ctx, cancel := afterthought(ctx)
	defer cancel()
	if now, _ := j.access.find(ctx); now != nil && now.Status == Confirmed {
		return now, failure
	}
	if u.Status == Confirmed {
		return u, failure
	}
	return nil, fmt.Errorf("%w\n\nThe unconfirmed user stays in the pool, as self-service cannot delete one; the next apply resumes with it", failure)
}

// afterthought returns a context for finding out what a failed call did, which
// must go on after an interrupt or a timeout.
func afterthought(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
}

// newUserPatience is how long Cognito may deny knowing a user whom it has just made.
const newUserPatience = 5 * time.Second

// patiently repeats a step on a new user while Cognito says that there is no such user.
func patiently(ctx context.Context, step func() error) error {
	deadline := time.Now().Add(newUserPatience)
	for wait := 50 * time.Millisecond; ; wait = min(2*wait, time.Second) {
		err := step()
		if !cognito.Is(err, cognito.NoUser) || time.Now().After(deadline) || cognito.Sleep(ctx, wait) != nil {
			return err
		}
	}
}

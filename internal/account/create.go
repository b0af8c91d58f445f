package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
)

// Create makes a confirmed user, resumes one that an interrupted run left, or
// takes one over.
//
// With an error it still returns the user if they are ours and in the pool. It
// never returns somebody else's user with an error, but for one whom self-service
// has enrolled in adopting them, and whom nobody could reach without the secret.
func (m *Manager) Create(ctx context.Context, spec Spec) (*User, error) {
	j, err := m.exclusiveJob(ctx, spec, "")
	if err != nil {
		return nil, err
	}
	defer j.finish()
	u, err := j.create(ctx)
	if u == nil {
		return nil, err
	}
	if err := j.claim(u.Identity); err != nil {
		return nil, err
	}
	if u.Origin, u.Withheld = j.origin, j.withheld; err != nil && u.Origin == Made {
		if cognito.Is(err, cognito.ImmutableAttribute) && len(j.withheld) > 0 {
			err = fmt.Errorf("%w: %w", poolsettings.ErrOnlyAtCreation, err)
		}
		u, err = j.undo(ctx, u, err)
	}
	if err == nil {
		u.LacksFactor = j.lacksFactor(ctx, u)
	}
	if self, ok := j.access.(*selfService); ok && u != nil && self.password != j.Password {
		u.FormerPassword = self.password
	}
	return u, err
}

func (j *job) create(ctx context.Context) (*User, error) {
	// Looking first shows that we could read and remove the user before we make
	// one, and it is what later tells our lost SignUp from somebody else's.
	existing, err := j.access.find(ctx)
	if err == nil {
		err = j.checkClient(ctx)
	}
	switch {
	case err != nil:
		return nil, err
	case existing != nil:
		return j.meet(ctx, existing, ErrExists)
	}
	return j.register(ctx)
}

// meet deals with a user who has the name already. It returns refusal for one
// who is not to be touched.
func (j *job) meet(ctx context.Context, u *User, refusal error) (*User, error) {
	if err := j.holdSub(ctx, u.Sub); err != nil {
		return nil, err
	}
	switch {
	case j.claims.isOwned(u.Sub):
		return nil, ErrClaimed
	case j.SelfService && u.MayBeUnconfirmed:
		// A failed create left this user, and its state is the proof.
		return u, j.takeOver(ctx, u)
	case j.claims.isBequeathed(u.Sub):
		j.origin = Inherited
		return u, j.takeOver(ctx, u)
	case u.Status == Unconfirmed:
		verdict := j.tryPassword(ctx, u, j.Password)
		if verdict == rightPassword {
			return u, j.complete(ctx, u, nil, Change{})
		}
		if verdict == cannotTell {
			refusal = ErrUnproven
		}
	}
	if !j.Adopt {
		if j.Tolerant {
			j.claims.wanted.Store(u.Sub, true)
		}
		return nil, refusal
	}
	j.origin = Adopted
	switch err := j.takeOver(ctx, u); {
	case err == nil:
		return u, nil
	case j.SelfService && j.TOTPSecret != "":
		return u, fmt.Errorf("adopting the existing user: %w\n\nThe user has been enrolled, so it is in the state with its secret, to be retained", err)
	default:
		return nil, fmt.Errorf("adopting the existing user: %w", err)
	}
}

func (j *job) takeOver(ctx context.Context, u *User) error {
	if len(j.Groups) > 0 {
		if err := (admin{j}).readGroups(ctx, u, j.Groups); err != nil {
			return err
		}
	}
	return j.converge(ctx, u, Change{SetPassword: true})
}

// complete takes a user who has just signed up the rest of the way. sent is nil
// if it is not known that a code is on its way.
func (j *job) complete(ctx context.Context, u *User, sent *delivery, change Change) error {
	if u.Status == Unconfirmed {
		if err := j.confirm(ctx, u, sent); err != nil {
			return err
		}
	}
	// A trigger may have changed the user, and the pool may have respelled them.
	u.MayBeUnconfirmed = false
	err := j.reread(ctx, u)
	unseenAsWanted := err == nil && u.Unseen && (j.MFA == "" || j.MFA == profile.NoFactor) && len(j.postponed) == 0 && j.origin == Made
	if unseenAsWanted || (errors.Is(err, ErrUnobservable) && j.OnDestroy == Retain) {
		u.Name, u.Profile = cmp.Or(u.Name, j.Username), j.Profile
		return nil
	}
	if err != nil {
		return err
	}
	if u.Status == Unconfirmed {
		u.Status = Confirmed // the read lags behind the confirmation
	}
	return patiently(ctx, func() error { return j.converge(ctx, u, change) })
}

// undo deletes a half-made user, so that the next run takes them through the
// whole of sign-up and its triggers. Left for Terraform to destroy, they would
// stand in the way of a replacement that is created first. It returns the user
// if they could not be deleted.
func (j *job) undo(ctx context.Context, u *User, failure error) (*User, error) {
	ctx, cancel := afterthought(ctx)
	defer cancel()
	u.MayBeUnconfirmed = true
	err := j.reread(ctx, u)
	if err == nil {
		err = asGone(j.access.delete(ctx, u))
	}
	switch {
	case err == nil || errors.Is(err, ErrGone):
		return nil, failure
	case errors.Is(err, errStranded):
		return u, fmt.Errorf("%w\n\nThe unconfirmed user stays in the pool, as self-service cannot delete one; the next apply resumes with it", failure)
	}
	return u, fmt.Errorf("%w\n\nThe half-made user could not be deleted again, so it is in the state", failure)
}

// reread updates a user who has just signed up.
func (j *job) reread(ctx context.Context, u *User) error {
	return patiently(ctx, func() error {
		now, err := j.access.read(ctx, u.Identity)
		if err == nil {
			*u = *now
		}
		return err
	})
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

package account

import (
	"context"
	"errors"
	"fmt"
	"time"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/poolsettings"
)

// A creation is the operation of making a user, or of taking over one who exists.
type creation struct {
	*operation
	// withheld lists the attributes that the client may not write, and SignUp so went without.
	withheld []string
	// vacantAt is when Cognito first said that nobody has the name, by its own clock.
	vacantAt time.Time
	// lookFailure is what kept self-service from seeing whether somebody has the name.
	lookFailure error
	// signedUp says that the creation has tried to make the user.
	signedUp bool
}

// Create makes a confirmed user, resumes one that an interrupted run left, or
// takes one over.
//
// With an error it still returns the user if they are ours and in the pool. It
// never returns somebody else's user with an error, but for one whom self-service
// has enrolled in adopting them, and whom nobody could reach without the secret.
func (m *Manager) Create(ctx context.Context, spec Spec) (*User, error) {
	// Cognito confirms a user even if their trigger is throttled, and never runs it again. So
	// the user is deleted and made anew, a few times only, since each time may cost a mail.
	const firstWait, lastWait = 250 * time.Millisecond, 8 * time.Second
	for wait := firstWait; ; wait *= 2 {
		u, err := m.createOnce(ctx, spec)
		if u != nil || !cognito.Is(err, cognito.TriggerThrottled) || errors.Is(err, ErrMissedTrigger) || errors.Is(err, errMayExist) ||
			wait > lastWait || cognito.Sleep(ctx, wait) != nil {
			return u, err
		}
	}
}

func (m *Manager) createOnce(ctx context.Context, spec Spec) (*User, error) {
	op, err := m.lockedOperation(ctx, spec, Identity{})
	if err != nil {
		return nil, err
	}
	defer op.close(ctx)
	op.creates = true
	c := &creation{operation: op}
	u, err := c.create(ctx)
	if u == nil {
		return nil, err
	}
	// After a lost reply, the user who has our password may be one that another resource has just made.
	if u.Sub != "" && errors.Is(m.owners.CheckAdopt(ownership.User{Sub: u.Sub}), ownership.ErrOwned) {
		return nil, ownership.ErrOwned
	}
	if err != nil && c.origin == Made {
		if cognito.Is(err, cognito.ImmutableAttribute) && len(c.withheld) > 0 {
			err = fmt.Errorf("%w: %w", poolsettings.ErrOnlyAtCreation, err)
		}
		if u, err = c.rollBack(ctx, u, err); u == nil {
			return nil, err
		}
	}
	m.owners.RecordWrite(spec.Owner, spec.ref(u.Identity))
	u.Origin, u.Withheld = c.origin, c.withheld
	if err == nil {
		u.LacksFactor = mfaSetter{op}.lacksFactor(ctx, u)
	}
	if self, ok := c.access.(*selfService); ok && self.password != c.Password {
		u.FormerPassword = self.password
	}
	return u, err
}

func (c *creation) create(ctx context.Context) (*User, error) {
	// Looking first shows that we could read and remove the user before we make
	// one, and it is what later tells our lost SignUp from somebody else's.
	existing, err := c.find(ctx)
	if err == nil {
		err = c.checkClient(ctx)
	}
	switch {
	case err != nil:
		return nil, err
	case existing != nil:
		return c.handleExisting(ctx, existing, ErrExists)
	}
	return c.signUpOrCreate(ctx)
}

// handleExisting deals with a user who has the name already. It returns refusal for one
// who is not to be touched.
func (c *creation) handleExisting(ctx context.Context, u *User, refusal error) (*User, error) {
	if err := c.lock.AddSub(ctx, u.Sub); err != nil {
		return nil, err
	}
	if err := c.owners.CheckAdopt(c.ref(u.Identity)); err != nil {
		return nil, err
	}
	_, retained := c.owners.FindRetained(c.ref(u.Identity))
	switch {
	case c.SelfService && u.MayBeUnconfirmed:
		// A failed create left this user, and its state is the proof.
		return u, c.takeOver(ctx, u)
	case retained && u.Sub != "":
		c.origin = Inherited
		return u, c.takeOver(ctx, u)
	case u.Status == Unconfirmed:
		result := c.tryPassword(ctx, u, c.Password)
		if result == rightPassword {
			return u, confirmer{c.operation}.complete(ctx, u, nil, Change{})
		}
		if result == cannotTell {
			refusal = ErrUnproven
		}
	}
	if !c.Adopt {
		return nil, refusal
	}
	c.origin = Adopted
	switch err := c.takeOver(ctx, u); {
	case err == nil:
		return u, nil
	case c.SelfService && c.TOTPSecret != "":
		return u, fmt.Errorf("adopting the existing user: %w\n\nThe user has been enrolled, so it is in the state with its secret, to be retained", err)
	case !c.SelfService && (u.PasswordSet || cognito.Details(err).MayHaveWorked):
		return nil, fmt.Errorf("adopting the existing user: %w\n\nThe user may already have the new password, so if this apply had -replace, give the next one that too", err)
	default:
		return nil, fmt.Errorf("adopting the existing user: %w", err)
	}
}

func (c *creation) takeOver(ctx context.Context, u *User) error {
	if len(c.Groups) > 0 {
		if err := (admin{c.operation}).readGroups(ctx, u, c.Groups); err != nil {
			return err
		}
	}
	return c.converge(ctx, u, Change{SetPassword: true})
}

// rollBack deletes a half-made user, so that the next run takes them through the
// whole of sign-up and its triggers. Left for Terraform to destroy, they would
// stand in the way of a replacement that is created first. It returns the user
// if they could not be deleted.
func (c *creation) rollBack(ctx context.Context, u *User, failure error) (*User, error) {
	ctx, cancel := cleanupContext(ctx)
	defer cancel()
	u.MayBeUnconfirmed = true
	err := c.reread(ctx, u)
	if err == nil {
		err = c.asGone(ctx, u.PoolID, c.access.delete(ctx, u))
	}
	switch {
	case err == nil || errors.Is(err, ErrGone):
		return nil, failure
	case errors.Is(err, errUndeletable):
		return u, fmt.Errorf("%w\n\nThe unconfirmed user stays in the pool, as self-service cannot delete one; the next apply resumes with it", failure)
	}
	return u, fmt.Errorf("%w\n\nThe half-made user could not be deleted again, so it is in the state", failure)
}

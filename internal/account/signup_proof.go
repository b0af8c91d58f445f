package account

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A passwordCheck says whether a password is a user's.
type passwordCheck int

const (
	cannotTell passwordCheck = iota
	rightPassword
	wrongPassword
)

// tryPassword tests a password by signing in.
func (c *creation) tryPassword(ctx context.Context, u *User, password string) passwordCheck {
	if password == "" {
		return cannotTell
	}
	name := c.SignInName(u.Name)
	challenged, err := c.auth.CheckPassword(ctx, name, password)
	switch {
	case err == nil && (!challenged || u.Status != Unconfirmed): // an unconfirmed user can be offered a one-time code
		return rightPassword
	case cognito.Is(err, cognito.WrongPassword):
		return wrongPassword
	case cognito.Is(err, cognito.UserUnconfirmed):
		// Some clients say this for any password. Only one that refuses a decoy has checked ours.
		if _, err := c.auth.CheckPassword(ctx, name, profile.GeneratePassword()); cognito.Is(err, cognito.WrongPassword) {
			return rightPassword
		}
	}
	return cannotTell
}

// userFromFailedCall returns the user that our failed call made, with this password and
// these attributes, or nil if nothing shows that it made one.
func (c *creation) userFromFailedCall(ctx context.Context, password string, sent map[string]string, failure error) (*User, error) {
	ctx, cancel := cleanupContext(ctx)
	defer cancel()
	wasVacant := !c.vacantAt.IsZero()
	u, err := c.findAfterFailure(ctx, failure)
	if u == nil && !cognito.Is(err, cognito.NoUser) {
		return nil, err
	}
	if u != nil && (u.Name == "" || u.checkName(c.Username) == nil) {
		result := c.tryPassword(ctx, u, password)
		if result == rightPassword || (result == cannotTell && wasVacant && c.matchesSignUp(u, sent)) {
			return u, nil
		}
	}
	return nil, nil //nolint:nilnil // The call made nobody.
}

// findAfterFailure looks for whoever has the name after a failed registration. A call
// that we stopped waiting for may still be at work.
func (c *creation) findAfterFailure(ctx context.Context, failure error) (u *User, err error) {
	if !c.SelfService {
		err = retryWhileNotFound(ctx, func() (err error) {
			u, err = admin{c.operation}.get(ctx, c.Username)
			return err
		})
		return u, err
	}
	// These looks are sign-ins, so they are fewer than would lock a stranger out.
	for _, wait := range []time.Duration{0, time.Second, 3 * time.Second} {
		if err = cognito.Sleep(ctx, wait); err == nil {
			u, err = c.find(ctx)
		}
		if u != nil || err != nil || cognito.Details(failure).Code != "" {
			break
		}
	}
	return u, err
}

// matchesSignUp reports whether a user came to be after the name was seen to be
// vacant, with what we sent. Self-service can see neither, and what protects somebody
// else's user there is that only a code sent to our own address confirms them.
func (c *creation) matchesSignUp(u *User, sent map[string]string) bool {
	if c.SelfService {
		return true
	}
	for name, value := range sent {
		if !u.Has(name, value) {
			return false
		}
	}
	return !u.Created.Before(c.vacantAt.Truncate(time.Second))
}

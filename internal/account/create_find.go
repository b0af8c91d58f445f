package account

import (
	"context"
	"errors"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
)

// find returns the user of the spec's name, or nil. In self-service it finds
// only a user whose password is the spec's, or who is unconfirmed.
func (c *creation) find(ctx context.Context) (*User, error) {
	if self, ok := c.access.(*selfService); ok {
		return c.findBySigningIn(ctx, self)
	}
	return c.findAsAdmin(ctx)
}

func (c *creation) findAsAdmin(ctx context.Context) (*User, error) {
	u, err := admin{c.operation}.get(ctx, c.Username)
	if c.noteVacancy(err) {
		return nil, nil //nolint:nilnil // No user is the hoped-for answer.
	}
	if err == nil {
		err = u.checkName(c.Username)
	}
	if err != nil {
		return nil, err
	}
	return u, nil
}

func (c *creation) findBySigningIn(ctx context.Context, s *selfService) (*User, error) {
	// If this resource replaces one that left its user in the pool, the user still has the old credentials.
	left, retained := c.owners.FindRetained(c.ref(Identity{}))
	old := left.Credentials
	oldID := Identity{Name: left.StoredName, Sub: left.Sub, PoolID: left.PoolID, MayBeUnconfirmed: old.MayBeUnconfirmed}
	s.signInWith(old.Password)
	s.TOTPSecret, s.passwordOnly = old.TOTPSecret, !s.Adopt && !c.signedUp && !retained
	u, err := s.read(ctx, Identity{})
	s.TOTPSecret, s.passwordOnly = "", false
	c.noteVacancy(err)
	if err == nil && old.TOTPSecret != "" && u.Sub == left.Sub {
		s.auth.SetSecret(old.TOTPSecret)
	}
	switch {
	case err == nil && u.NeedsMFASetup && retained:
		u.Identity = oldID
		return u, nil
	case old.MayBeUnconfirmed && (cognito.Is(err, cognito.UserUnconfirmed) || errors.Is(err, ErrUnobservable)):
		return unconfirmedUser(oldID), nil
	case cognito.Is(err, cognito.UserUnconfirmed):
		return unconfirmedUser(Identity{PoolID: s.PoolID}), nil
	case s.Adopt && errors.Is(err, authclient.ErrChallenge):
	case cognito.Is(err, cognito.TriggerThrew) && !c.signedUp:
		// A pre authentication trigger may throw for every name that it does not know.
		c.lookFailure = err
		fallthrough
	case errors.Is(err, ErrUnobservable) && s.OnDestroy == Retain,
		errors.Is(err, authclient.ErrChallenge), errors.Is(err, ErrGone),
		cognito.Is(err, cognito.WrongPassword, cognito.NotAuthorized, cognito.TooManyAttempts):
		// If the name is taken, SignUp will say so.
		s.password, s.token = s.Password, nil
		return nil, nil //nolint:nilnil // No user is the hoped-for answer.
	case err == nil:
		err = u.checkName(s.Username)
	}
	if err != nil {
		return nil, err
	}
	return u, nil
}

// noteVacancy reports whether a look for the name found that nobody has it.
func (c *creation) noteVacancy(look error) bool {
	vacant := cognito.Is(look, cognito.NoUser)
	if vacant && c.vacantAt.IsZero() {
		c.vacantAt = c.client.Now()
	}
	return vacant
}

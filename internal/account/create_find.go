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
	b := s.inheritance()
	s.signInWith(b.password)
	s.TOTPSecret = b.totpSecret
	s.passwordOnly = !s.Adopt && !c.signedUp && b == bequest{}
	u, err := s.read(ctx, Identity{})
	s.passwordOnly = false
	c.noteVacancy(err)
	if s.TOTPSecret = ""; err == nil && b.totpSecret != "" && u.Sub == b.Sub {
		s.auth.SetSecret(b.totpSecret)
	}
	if err == nil && u.NeedsMFASetup && b != (bequest{}) {
		u.Identity = b.Identity
		return u, nil
	}
	switch {
	case b.MayBeUnconfirmed && (cognito.Is(err, cognito.UserUnconfirmed) || errors.Is(err, ErrUnobservable)):
		return unconfirmedUser(b.Identity), nil
	case cognito.Is(err, cognito.UserUnconfirmed):
		return unconfirmedUser(Identity{PoolID: s.PoolID}), nil
	case s.Adopt && errors.Is(err, authclient.ErrChallenge):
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

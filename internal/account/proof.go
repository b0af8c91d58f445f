package account

import (
	"context"
	"errors"

	"terraform-provider-cognito/internal/cognito"
)

// A verdict says whether a password is a user's.
type verdict int

const (
	cannotTell verdict = iota
	rightPassword
	wrongPassword
)

// tryPassword tests a password by signing in. Cognito says that a user is
// unconfirmed, or sets a challenge, only after the right password.
func (j *job) tryPassword(ctx context.Context, u *User, password string) verdict {
	_, err := j.signIn(ctx, j.signInName(u.Identity), password)
	switch {
	case err == nil, errors.Is(err, ErrChallenge), cognito.Is(err, cognito.UserUnconfirmed):
		return rightPassword
	case cognito.Is(err, cognito.WrongPassword):
		return wrongPassword
	}
	return cannotTell
}

// ourUser returns the user that our failed call made, or nil. The name was
// vacant just before the call, so a user who has it now is ours, unless the
// password shows otherwise.
func (j *job) ourUser(ctx context.Context, password string) (u *User, err error) {
	ctx, cancel := afterthought(ctx)
	defer cancel()
	if j.SelfService {
		return j.access.find(ctx)
	}
	err = patiently(ctx, func() (err error) {
		u, err = admin{j}.get(ctx, j.Username)
		return err
	})
	if cognito.Is(err, cognito.NoUser) || (err == nil && j.tryPassword(ctx, u, password) == wrongPassword) {
		return nil, nil //nolint:nilnil // The call made nobody.
	}
	return u, err
}

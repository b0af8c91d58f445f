package account

import (
	"context"
	"errors"
	"fmt"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// enrol sees to it that the user has an authenticator whose secret we know. Only
// the user can register one, so it signs in as them.
func (m mfaSetter) enrol(ctx context.Context, u *User) error {
	if m.Password == "" {
		return ErrNoPassword
	}
	m.auth.AdminFlow = !m.SelfService
	defer func() { m.auth.AdminFlow = false }()
	return authclient.RepeatIfReplyLost(func() error {
		s, err := m.access.signInToEnrol(ctx, u)
		if err != nil || s.ProvedTOTP {
			return err
		}
		if s, err = m.auth.RegisterTOTP(ctx, s); err != nil || s.Tokens != nil || !m.SelfService {
			return err
		}
		return m.access.(*selfService).finishSetup(ctx, s)
	})
}

// signInToEnrol clears the way, once the password has been seen to work. An
// authenticator whose secret we lack is deleted.
func (a admin) signInToEnrol(ctx context.Context, u *User) (authclient.Step, error) {
	name := a.SignInName(u.Name)
	start := func() (authclient.Step, error) {
		s, err := a.auth.SendPassword(ctx, name, a.Password)
		if cognito.Is(err, cognito.WrongPassword) && !u.PasswordSet { // it has been changed elsewhere
			if err = a.operation.setPassword(ctx, u); err == nil {
				s, err = a.auth.SendPassword(ctx, name, a.Password)
			}
		}
		if err != nil || len(u.factors) == 0 {
			return s, err
		}
		if err := mfaSetter(a).prefer(ctx, u, profile.NoFactor); err != nil {
			return s, err
		}
		return a.auth.SendPassword(ctx, name, a.Password)
	}
	s, err := a.auth.SignInWith(ctx, false, start)
	if !errors.Is(err, authclient.ErrNoSecret) && !errors.Is(err, authclient.ErrWrongSecret) {
		return s, err
	}
	if err := a.deleteToken(ctx, u); err != nil {
		return s, fmt.Errorf("removing an authenticator whose secret is not known: %w", err)
	}
	return a.auth.SignInWith(ctx, false, start)
}

func (a admin) deleteToken(ctx context.Context, u *User) error {
	_, err := a.api.AdminDeleteSoftwareToken(ctx, &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &a.PoolID, Username: &u.Name})
	if err != nil && !cognito.Is(err, cognito.NoToken) {
		return err
	}
	a.auth.SetSecret("")
	return nil
}

func (s *selfService) signInToEnrol(ctx context.Context, u *User) (authclient.Step, error) {
	if s.token == nil {
		if err := s.open(ctx, u.Identity); err != nil && !errors.Is(err, authclient.ErrNeedsSetup) {
			return authclient.Step{}, err
		}
	}
	return s.reached, nil
}

// finishSetup ends the sign-in during which the authenticator was registered.
func (s *selfService) finishSetup(ctx context.Context, setup authclient.Step) error {
	reached, err := s.auth.Respond(ctx, setup, map[string]string{})
	if err == nil && reached.Tokens != nil { // else the next read signs in
		reached.ProvedTOTP = true
		s.reached, s.token = reached, reached.Tokens.AccessToken
	}
	return err
}

// enrolAndRead enrols a self-service user who gets no token otherwise, and then reads them.
func (m mfaSetter) enrolAndRead(ctx context.Context, u *User) error {
	if err := m.enrol(ctx, u); err != nil {
		return err
	}
	return m.reread(ctx, u)
}

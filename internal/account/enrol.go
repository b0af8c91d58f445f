package account

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// keep makes a secret the job's, and hands it over.
func (j *job) keep(secret string) {
	if j.TOTPSecret, j.spentStep = secret, (time.Time{}); j.NoteSecret != nil {
		j.NoteSecret(secret)
	}
}

// enrol sees to it that the user has an authenticator whose secret we know. Only
// the user can register one, so it signs in as them.
func (j *job) enrol(ctx context.Context, u *User) error {
	if j.Password == "" {
		return ErrNoPassword
	}
	j.enrolling = true
	defer func() { j.enrolling = false }()
	return again(func() error {
		s, err := j.access.signInToEnrol(ctx, u)
		if err != nil || s.provedTOTP {
			return err
		}
		if s, err = j.registerToken(ctx, s); err != nil || s.tokens != nil || !j.SelfService {
			return err
		}
		return j.access.(*selfService).finishSetup(ctx, s)
	})
}

// registerToken takes a sign-in that has tokens, or stands at MFA_SETUP.
func (j *job) registerToken(ctx context.Context, s step) (step, error) {
	var token *string
	if err := s.unfinished(); err == nil {
		token, s.session = s.tokens.AccessToken, nil
	} else if !errors.Is(err, ErrNeedsSetup) {
		return s, err
	}
	associated, err := j.api.AssociateSoftwareToken(ctx, &cip.AssociateSoftwareTokenInput{AccessToken: token, Session: s.session})
	if err != nil {
		return s, err
	}
	secret := aws.ToString(associated.SecretCode)
	if CheckTOTPSecret(secret) != nil {
		return s, j.notCognito("the reply to AssociateSoftwareToken has no Base32 secret")
	}
	if token == nil {
		s.session = associated.Session
	}
	// The secret counts from its verification, whose reply may never come. No other is in use now.
	j.keep(secret)
	// Verifying spends a code. The last step's is still good, and leaves the user the current one.
	for _, age := range []time.Duration{totpStep, 0} {
		var verified *cip.VerifySoftwareTokenOutput
		code, _ := codeAt(secret, j.client.Now().Add(-age)) // it has been checked
		verified, err = j.api.VerifySoftwareToken(ctx, &cip.VerifySoftwareTokenInput{AccessToken: token, Session: s.session, UserCode: &code})
		if err == nil && verified.Status == types.VerifySoftwareTokenResponseTypeError {
			err = &cognito.Error{Cause: cognito.CodeMismatch, Operation: "VerifySoftwareToken", Message: "the status is ERROR"}
		}
		if err == nil {
			s.session = verified.Session
		}
		if !cognito.Is(err, cognito.CodeMismatch) {
			return s, err
		}
	}
	return s, fmt.Errorf("%w: %w", ErrClock, err)
}

// signInToEnrol clears the way, once the password has been seen to work. An
// authenticator whose secret we lack is deleted.
func (a admin) signInToEnrol(ctx context.Context, u *User) (step, error) {
	name := a.signInName(u.Identity)
	start := func() (step, error) {
		s, err := a.offerPassword(ctx, name, a.Password)
		if cognito.Is(err, cognito.WrongPassword) && !u.PasswordSet { // it has been changed elsewhere
			if err = a.job.setPassword(ctx, u); err == nil {
				s, err = a.offerPassword(ctx, name, a.Password)
			}
		}
		if err != nil || len(u.factors) == 0 {
			return s, err
		}
		if err := a.prefer(ctx, u, profile.NoFactor); err != nil {
			return s, err
		}
		return a.offerPassword(ctx, name, a.Password)
	}
	s, err := a.signInFrom(ctx, false, start)
	if !errors.Is(err, ErrNoSecret) && !errors.Is(err, ErrWrongSecret) {
		return s, err
	}
	if err := a.deleteToken(ctx, u); err != nil {
		return s, fmt.Errorf("removing an authenticator whose secret is not known: %w", err)
	}
	return a.signInFrom(ctx, false, start)
}

func (a admin) deleteToken(ctx context.Context, u *User) error {
	_, err := a.api.AdminDeleteSoftwareToken(ctx, &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &a.PoolID, Username: &u.Name})
	if err != nil && !cognito.Is(err, cognito.NoToken) {
		return err
	}
	a.keep("")
	return nil
}

func (s *selfService) signInToEnrol(ctx context.Context, u *User) (step, error) {
	if s.token == nil {
		if err := s.open(ctx, u.Identity); err != nil && !errors.Is(err, ErrNeedsSetup) {
			return step{}, err
		}
	}
	return s.reached, nil
}

// finishSetup ends the sign-in during which the authenticator was registered.
func (s *selfService) finishSetup(ctx context.Context, setup step) error {
	reached, err := s.respond(ctx, setup, map[string]string{})
	if err == nil && reached.tokens != nil { // else the next read signs in
		reached.provedTOTP = true
		s.reached, s.token = reached, reached.tokens.AccessToken
	}
	return err
}

// uncover enrols a self-service user who gets no token otherwise, and then reads them.
func (j *job) uncover(ctx context.Context, u *User) error {
	if err := j.enrol(ctx, u); err != nil {
		return err
	}
	return j.reread(ctx, u)
}

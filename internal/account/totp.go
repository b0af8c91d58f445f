package account

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/pquerna/otp/totp"

	"terraform-provider-cognito/internal/cognito"
)

const totpStep = 30 * time.Second

// CheckTOTPSecret refuses a secret that gives no code. It does not quote it.
func CheckTOTPSecret(secret string) error {
	_, err := codeAt(secret, time.Now())
	return err
}

func codeAt(secret string, at time.Time) (string, error) {
	code, err := totp.GenerateCode(strings.ReplaceAll(secret, " ", ""), at)
	if err != nil || strings.TrimSpace(secret) == "" {
		return "", errors.New("must be Base32, as an authenticator takes it: the letters A to Z and the digits 2 to 7")
	}
	return code, nil
}

// answerTOTP gives the current code. A code works once, and Cognito takes that of
// the next step too, so it waits only when both are spent.
func (j *job) answerTOTP(ctx context.Context, s step) (_ step, err error) {
	if j.TOTPSecret == "" {
		return s, ErrNoSecret
	}
	const steps = 5
	for range steps {
		at := j.client.Now().Truncate(totpStep)
		if !at.After(j.spentStep) {
			at = j.spentStep.Add(totpStep)
		}
		if err := cognito.Sleep(ctx, at.Add(-totpStep).Sub(j.client.Now())); err != nil {
			return s, fmt.Errorf("waiting for a TOTP code that has not been used: %w", err)
		}
		code, _ := codeAt(j.TOTPSecret, at) // the secret is Cognito's, or has been checked
		s, err = j.respond(ctx, s, map[string]string{"SOFTWARE_TOKEN_MFA_CODE": code})
		if cognito.Is(err, cognito.CodeMismatch) {
			return s, fmt.Errorf("%w: %w", ErrWrongSecret, err)
		}
		if j.spentStep = at; !cognito.Is(err, cognito.CodeExpired) {
			break
		}
	}
	s.provedTOTP = err == nil
	return s, err
}

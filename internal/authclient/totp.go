package authclient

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
func (c *Client) answerTOTP(ctx context.Context, s Step) (_ Step, err error) {
	if c.TOTPSecret == "" {
		return s, ErrNoSecret
	}
	const steps = 5
	for range steps {
		at := c.client.Now().Truncate(totpStep)
		if !at.After(c.spentStep) {
			at = c.spentStep.Add(totpStep)
		}
		if err := cognito.Sleep(ctx, at.Add(-totpStep).Sub(c.client.Now())); err != nil {
			return s, fmt.Errorf("waiting for a TOTP code that has not been used: %w", err)
		}
		code, _ := codeAt(c.TOTPSecret, at) // the secret is Cognito's, or has been checked
		s, err = c.Respond(ctx, s, map[string]string{"SOFTWARE_TOKEN_MFA_CODE": code})
		if cognito.Is(err, cognito.CodeMismatch) {
			return s, fmt.Errorf("%w: %w", ErrWrongSecret, err)
		}
		if c.spentStep = at; !cognito.Is(err, cognito.CodeExpired) {
			break
		}
	}
	s.ProvedTOTP = err == nil
	return s, err
}

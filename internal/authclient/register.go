package authclient

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
)

// SetSecret changes the TOTP secret that the client signs in with, and tells OnSecret.
func (c *Client) SetSecret(secret string) {
	c.TOTPSecret, c.spentStep = secret, time.Time{}
	if c.OnSecret != nil {
		c.OnSecret(secret)
	}
}

// RegisterTOTP gives the user a new authenticator. It takes a sign-in that has tokens, or stands at MFA_SETUP.
func (c *Client) RegisterTOTP(ctx context.Context, s Step) (Step, error) {
	var token *string
	if err := s.Err(); err == nil {
		token, s.session = s.Tokens.AccessToken, nil
	} else if !errors.Is(err, ErrNeedsSetup) {
		return s, err
	}
	associated, err := c.api.AssociateSoftwareToken(ctx, &cip.AssociateSoftwareTokenInput{AccessToken: token, Session: s.session})
	if err != nil {
		return s, err
	}
	secret := aws.ToString(associated.SecretCode)
	if CheckTOTPSecret(secret) != nil {
		return s, c.client.BadReply("the reply to AssociateSoftwareToken has no Base32 secret")
	}
	if token == nil {
		s.session = associated.Session
	}
	// The secret counts from its verification, whose reply may never come. No other is in use now.
	c.SetSecret(secret)
	// Verifying spends a code. The last step's is still good, and leaves the user the current one.
	for _, age := range []time.Duration{totpStep, 0} {
		var verified *cip.VerifySoftwareTokenOutput
		code, _ := codeAt(secret, c.client.Now().Add(-age)) // it has been checked
		verified, err = c.api.VerifySoftwareToken(ctx, &cip.VerifySoftwareTokenInput{AccessToken: token, Session: s.session, UserCode: &code})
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

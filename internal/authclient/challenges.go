package authclient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// errTooLate means that a code was sent before its source was looked at.
var errTooLate = errors.New("the code was sent too early to be found")

// A responder answers the challenges that follow a password, or stand in for one.
type responder struct {
	*Client
	// inbox is nil until a code is expected.
	inbox   *codesource.Inbox
	started time.Time
}

// SignIn goes on until there are tokens, or a challenge that it has no answer to.
func (c *Client) SignIn(ctx context.Context, name, password string) (s Step, err error) {
	return c.SignInWith(ctx, password == "" || c.MFA == profile.FactorEmail || c.MFA == profile.FactorSMS, func() (Step, error) {
		if password == "" {
			return c.askForOneTimeCode(ctx, name)
		}
		return c.SendPassword(ctx, name, password)
	})
}

// SignInWith is SignIn with a first step of the caller's, which may be run more than once.
func (c *Client) SignInWith(ctx context.Context, expectsCode bool, start func() (Step, error)) (s Step, err error) {
	try := func() (err error) {
		r := &responder{Client: c, started: time.Now()}
		if expectsCode {
			if r.inbox, err = c.codes.Open(ctx); err != nil && !errors.Is(err, codesource.ErrNoSource) {
				return err
			}
		}
		if s, err = start(); err == nil {
			s, err = r.answerAll(ctx, s)
		}
		return err
	}
	if err = RepeatIfReplyLost(try); errors.Is(err, errTooLate) {
		expectsCode = true
		err = RepeatIfReplyLost(try)
	}
	return s, err
}

func (r *responder) answerAll(ctx context.Context, s Step) (_ Step, err error) {
	const mostChallenges = 4
	for n := 0; n < mostChallenges && err == nil; n++ {
		switch s.challenge {
		case types.ChallengeNameTypeSelectMfaType:
			s, err = r.Respond(ctx, s, map[string]string{"ANSWER": r.choose(s.parameters["MFAS_CAN_CHOOSE"] + s.parameters["MFAS_CAN_SELECT"])})
		case types.ChallengeNameTypeSoftwareTokenMfa:
			s, err = r.answerTOTP(ctx, s)
		case types.ChallengeNameTypeEmailOtp:
			s, err = r.answerCode(ctx, s, profile.Email)
		case types.ChallengeNameTypeSmsMfa, types.ChallengeNameTypeSmsOtp:
			s, err = r.answerCode(ctx, s, profile.PhoneNumber)
		default:
			return s, nil
		}
	}
	return s, err
}

// choose picks among second factors: one that needs no message if it can, then the expected one.
func (r *responder) choose(offered string) string {
	order := []profile.Factor{r.MFA, profile.FactorEmail, profile.FactorSMS}
	if r.TOTPSecret != "" || r.MFA == profile.FactorTOTP {
		order = []profile.Factor{profile.FactorEmail, profile.FactorSMS}
	}
	if r.TOTPSecret != "" {
		order = slices.Insert(order, 0, profile.FactorTOTP)
	}
	for _, factor := range order {
		if name := profile.CognitoNames[factor]; name != "" && strings.Contains(offered, name) {
			return name
		}
	}
	return profile.CognitoNames[profile.FactorTOTP]
}

func (r *responder) answerCode(ctx context.Context, s Step, contact string) (Step, error) {
	source, err := r.codes(ctx)
	if errors.Is(err, codesource.ErrNoSource) {
		err = fmt.Errorf("%w: Cognito asks for %s", ErrNoSignInCode, s.challenge)
	}
	if err != nil {
		return s, err
	}
	to := r.Recipient(r.Username, r.Destination(contact))
	if to.Destination == "" && source.NeedsDestination() {
		return s, ErrNoDestination
	}
	if s.oneTime {
		to.Digits = 8
	}
	if r.inbox = cmp.Or(r.inbox, source.OpenSince(r.started)); r.inbox == nil {
		return s, errTooLate
	}
	err = SubmitCodes(ctx, r.inbox, to, func(code string) (err error) {
		s, err = r.Respond(ctx, s, map[string]string{string(s.challenge) + "_CODE": code})
		return err
	})
	return s, err
}

// SubmitCodes submits codes as they come, until one is not a mismatch. A source may
// show a stale code first.
func SubmitCodes(ctx context.Context, inbox *codesource.Inbox, to codesource.Recipient, submit func(code string) error) error {
	var refusal error
	for range codesource.MaxGuesses {
		code, err := inbox.Next(ctx, to)
		if err != nil && refusal != nil {
			return fmt.Errorf("%w; after that, %w", refusal, err)
		}
		if err != nil {
			return err
		}
		if refusal = submit(code); !cognito.Is(refusal, cognito.CodeMismatch) {
			break
		}
	}
	return refusal
}

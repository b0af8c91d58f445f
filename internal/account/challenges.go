package account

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
	"terraform-provider-cognito/internal/profile"
)

// errTooLate means that a code was sent before its source was looked at.
var errTooLate = errors.New("the code was sent too early to be found")

// A signingIn answers the challenges that follow a password, or stand in for one.
type signingIn struct {
	*job
	// inbox is nil until a code is expected.
	inbox   *codesource.Inbox
	started time.Time
}

// signInFully goes on until there are tokens, or a challenge that it has no answer to.
func (j *job) signInFully(ctx context.Context, name, password string) (s step, err error) {
	return j.signInFrom(ctx, password == "" || j.MFA == profile.FactorEmail || j.MFA == profile.FactorSMS, func() (step, error) {
		if password == "" {
			return j.askForOneTimeCode(ctx, name)
		}
		return j.offerPassword(ctx, name, password)
	})
}

func (j *job) signInFrom(ctx context.Context, expectsCode bool, start func() (step, error)) (s step, err error) {
	try := func() (err error) {
		in := &signingIn{job: j, started: time.Now()}
		if expectsCode {
			if in.inbox, err = j.openSource(ctx); err != nil && !errors.Is(err, ErrNoCodeSource) {
				return err
			}
		}
		if s, err = start(); err == nil {
			s, err = in.answerAll(ctx, s)
		}
		return err
	}
	if err = again(try); errors.Is(err, errTooLate) {
		expectsCode = true
		err = again(try)
	}
	return s, err
}

func (in *signingIn) answerAll(ctx context.Context, s step) (_ step, err error) {
	const mostChallenges = 4
	for n := 0; n < mostChallenges && err == nil; n++ {
		switch s.challenge {
		case types.ChallengeNameTypeSelectMfaType:
			s, err = in.respond(ctx, s, map[string]string{"ANSWER": in.choose(s.parameters["MFAS_CAN_CHOOSE"] + s.parameters["MFAS_CAN_SELECT"])})
		case types.ChallengeNameTypeSoftwareTokenMfa:
			s, err = in.answerTOTP(ctx, s)
		case types.ChallengeNameTypeEmailOtp:
			s, err = in.answerCode(ctx, s, profile.Email)
		case types.ChallengeNameTypeSmsMfa, types.ChallengeNameTypeSmsOtp:
			s, err = in.answerCode(ctx, s, profile.PhoneNumber)
		default:
			return s, nil
		}
	}
	return s, err
}

// choose picks among second factors: one that needs no message if it can, then the spec's.
func (in *signingIn) choose(offered string) string {
	order := []profile.Factor{in.MFA, profile.FactorEmail, profile.FactorSMS}
	if in.TOTPSecret != "" || in.MFA == profile.FactorTOTP {
		order = []profile.Factor{profile.FactorEmail, profile.FactorSMS}
	}
	if in.TOTPSecret != "" {
		order = slices.Insert(order, 0, profile.FactorTOTP)
	}
	for _, factor := range order {
		if name := profile.CognitoNames[factor]; name != "" && strings.Contains(offered, name) {
			return name
		}
	}
	return profile.CognitoNames[profile.FactorTOTP]
}

func (in *signingIn) answerCode(ctx context.Context, s step, contact string) (step, error) {
	source, err := in.codes(ctx)
	if errors.Is(err, ErrNoCodeSource) {
		err = fmt.Errorf("%w: Cognito asks for %s", ErrNoSignInCode, s.challenge)
	}
	if err != nil {
		return s, err
	}
	to := in.recipient(in.Username, in.destination(contact))
	if to.Destination == "" && source.NeedsDestination() {
		return s, ErrNoDestination
	}
	if s.oneTime {
		to.Digits = 8
	}
	if in.inbox = cmp.Or(in.inbox, source.OpenSince(in.started)); in.inbox == nil {
		return s, errTooLate
	}
	err = redeem(ctx, in.inbox, to, func(code string) (err error) {
		s, err = in.respond(ctx, s, map[string]string{string(s.challenge) + "_CODE": code})
		return err
	})
	return s, err
}

// destination returns the user's email or phone number, or "" if that is not known.
func (j *job) destination(contact string) string {
	if profile.ContactKind(j.Username) == contact {
		return cmp.Or(j.contacts[contact], j.Attributes[contact], j.Username)
	}
	return cmp.Or(j.contacts[contact], j.Attributes[contact])
}

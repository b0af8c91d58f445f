package emulator_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/aws/smithy-go"
	"github.com/google/uuid"
	"pgregory.net/rapid"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// The states in which a real user can be, by the calls that lead there.
var userStates = map[string]func(p *Pool, name string){
	"unconfirmed": func(*Pool, string) {},
	"confirmed":   func(p *Pool, name string) { p.OK(p.Confirm(name, p.Code(name))) },
	"unverified":  func(p *Pool, name string) { p.OK(adminConfirm(p, name)) },
	"disabled":    func(p *Pool, name string) { p.OK(p.Disable(name)) },
	"invited": func(p *Pool, name string) {
		p.OK(p.API.AdminSetUserPassword(ctx, &cip.AdminSetUserPasswordInput{UserPoolId: &p.ID, Username: &name, Password: new(Password)}))
	},
	"reset": func(p *Pool, name string) {
		p.OK(p.Confirm(name, p.Code(name)))
		p.OK(p.API.AdminResetUserPassword(ctx, &cip.AdminResetUserPasswordInput{UserPoolId: &p.ID, Username: &name}))
		p.Advance(2 * time.Hour)
	},
}

// outcome is all that a call shows its caller.
func outcome[T any](out T, err error) string {
	if refusal, ok := errors.AsType[smithy.APIError](err); ok {
		return refusal.ErrorCode() + ": " + refusal.ErrorMessage()
	}
	switch out := any(out).(type) {
	case *cip.ForgotPasswordOutput:
		return describe(out.CodeDeliveryDetails)
	case *cip.ResendConfirmationCodeOutput:
		return describe(out.CodeDeliveryDetails)
	}
	return fmt.Sprint(err)
}

// probes are the calls open to somebody who has neither a password nor a code.
// SignUp is not among them: Cognito always says that a name is taken.
var probes = map[string]func(p *Pool, name string) string{
	"password":       func(p *Pool, name string) string { return outcome(p.SignIn(name, "wrong")) },
	"confirm":        func(p *Pool, name string) string { return outcome(p.Confirm(name, "wrong")) },
	"resend":         func(p *Pool, name string) string { return outcome(resend(p, name)) },
	"forgot":         func(p *Pool, name string) string { return outcome(forgot(p, name)) },
	"confirm forgot": func(p *Pool, name string) string { return outcome(confirmForgot(p, name, "wrong", newPassword)) },
	"new password": func(p *Pool, name string) string {
		return outcome(respond(p, "NEW_PASSWORD_REQUIRED", new(strings.Repeat("s", 40)), map[string]string{"USERNAME": name, "NEW_PASSWORD": newPassword}))
	},
	"choice": func(p *Pool, name string) string {
		out, err := p.Initiate(name, "USER_AUTH")
		if err != nil {
			return outcome(out, err)
		}
		return fmt.Sprint(out.ChallengeName, out.AvailableChallenges)
	},
	"SRP": func(p *Pool, name string) string {
		challenge := func(name string) (salt, id string) {
			out := Must(p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{
				ClientId: &p.ClientID, AuthFlow: "USER_SRP_AUTH", AuthParameters: map[string]string{"USERNAME": name, "SRP_A": "2"},
			}))(p.T).ChallengeParameters
			return out["SALT"], out["USER_ID_FOR_SRP"]
		}
		salt, id := challenge(name)
		saltAgain, idAgain := challenge(id)
		parsed, _ := uuid.Parse(id)
		return fmt.Sprint(salt == saltAgain, id == idAgain, id == name, parsed.Version())
	},
	"SRP answer": func(p *Pool, name string) string {
		return outcome(respond(p, "PASSWORD_VERIFIER", nil, srpAnswer(p, name, "wrong")))
	},
}

func TestAHidingClientAnswersAlikeForARealAndAnUnknownName(t *testing.T) {
	e := start(t)
	oneOf := func(r *rapid.T, names iter.Seq[string]) string {
		return rapid.SampledFrom(slices.Sorted(names)).Draw(r, "choice")
	}
	rapid.Check(t, func(r *rapid.T) {
		in, known, stranger := cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}, "ann", "abe"
		if rapid.Bool().Draw(r, "email as username") {
			in.UsernameAttributes, known, stranger = []types.UsernameAttributeType{"email"}, "ann@example.com", "abe@example.com"
		}
		p := e.NewPool(in)
		p.OK(p.SignUp(known, "email", "ann@example.com"))
		userStates[oneOf(r, maps.Keys(userStates))](p, known)
		hidden := hiding(p)
		for range 6 {
			probe, times := oneOf(r, maps.Keys(probes)), rapid.SampledFrom([]int{1, 1, 3, 17}).Draw(r, "times")
			if strings.HasPrefix(probe, "SRP") {
				times = 1
			}
			for range times {
				if ours, theirs := probes[probe](hidden, known), probes[probe](hidden, stranger); ours != theirs {
					r.Fatalf("%s gives a user\n%s\nand an unknown name\n%s", probe, ours, theirs)
				}
				if probe == "password" || probe == "SRP answer" {
					p.Advance(16 * time.Minute) // a short lock could end between two calls, so locks have a test of their own
				}
			}
			p.Advance(rapid.SampledFrom([]time.Duration{0, 0, 2 * time.Hour, 25 * time.Hour}).Draw(r, "wait"))
		}
	})
}

func TestAnUnknownNameIsLockedOutLikeAnyOther(t *testing.T) {
	p := hiding(start(t).Default())
	for n := 1; n <= 12; n++ {
		p.Advance(time.Second << max(n-6, 0))
		p.Refuses("NotAuthorized", wrongPassword)(p.SignIn("nobody", "wrong"))
	}
	p.Refuses("NotAuthorized", "Password attempts exceeded")(p.SignIn("nobody", "wrong"))
}

func TestAHidingClientTellsAllToWhoeverHasTheSecret(t *testing.T) {
	p := hiding(start(t).Default())
	p.Confirmed("ann")
	p.Refuses("NotAuthorized", "User cannot be confirmed. Current status is CONFIRMED")(p.Confirm("ann", p.Code("ann")))
	p.OK(p.Disable("ann"))
	p.Refuses("NotAuthorized", "User is disabled.")(p.SignIn("ann", Password))
	p.OK(p.SignUp("bob", "email", "b@c.d"))
	p.Advance(25 * time.Hour)
	p.Refuses("ExpiredCode", expired)(p.Confirm("bob", p.Code("bob")))
}

func TestAnUnknownNameHasTheContactsAndTheIDThatAUserWould(t *testing.T) {
	e := start(t)
	both := []types.VerifiedAttributeType{"email", "phone_number"}
	byEmail := hiding(e.NewPool(cip.CreateUserPoolInput{UsernameAttributes: []types.UsernameAttributeType{"email"}, AutoVerifiedAttributes: both, SmsConfiguration: Texting}))
	Contains(t, outcome(forgot(byEmail, "nobody@example.com")), "SMS")

	byPhone := hiding(e.NewPool(cip.CreateUserPoolInput{UsernameAttributes: []types.UsernameAttributeType{"phone_number"}, AutoVerifiedAttributes: VerifiesEmail}))
	Contains(t, outcome(resend(byPhone, phone)), "EMAIL")

	p := hiding(e.NewPool(cip.CreateUserPoolInput{UsernameAttributes: []types.UsernameAttributeType{"email"}, AutoVerifiedAttributes: VerifiesEmail}))
	Equal(t, outcome(forgot(p, *Must(p.SignUp("zoe@example.com"))(t).UserSub)), "z***@e*** EMAIL email")

	Equal(t, uuid.Validate(srpAnswer(hiding(aliasPool(e, nil)), "nobody@example.com", "wrong")["USERNAME"]), nil)
}

package signin

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The way in for the hosted pages, which consult no ExplicitAuthFlows and remember no device.

// SignedUp stands for the challenge at which a sign-up through the pages waits for its confirmation.
const SignedUp = "SIGNED_UP"

// A Step is where a sign-in through the pages stands: at a challenge, or with a user who has proved all.
type Step struct {
	api.AuthOutput
	User *directory.User
}

func hosted(t *txn.Tx, c *directory.Client, name string, given map[string]string) *attempt {
	given["USERNAME"], given["SECRET_HASH"] = name, c.SecretHashOf(name)
	return &attempt{tx: t, Progress: txn.Progress{Client: c, Hosted: true}, given: given}
}

func (a *attempt) step(out *api.AuthOutput, err error) (Step, error) {
	switch {
	case err != nil:
		return Step{}, err
	case out.ChallengeName == "":
		return Step{User: a.User}, nil
	}
	return Step{AuthOutput: *out}, nil
}

// StartWithPassword starts a sign-in through the pages.
func StartWithPassword(t *txn.Tx, c *directory.Client, name, password string) (Step, error) {
	a := hosted(t, c, name, map[string]string{"PASSWORD": password})
	a.Flow = passwordFlow
	return a.step(a.start(&api.InitiateAuthInput{}))
}

// StartWithChoice starts one in which the user chooses a first factor.
func StartWithChoice(t *txn.Tx, c *directory.Client, name string) (Step, error) {
	a := hosted(t, c, name, map[string]string{})
	a.Flow = choiceFlow
	return a.step(a.start(&api.InitiateAuthInput{}))
}

// Answer answers a challenge that the pages have been given.
func Answer(t *txn.Tx, c *directory.Client, name, challenge, session string, answers map[string]string) (Step, error) {
	a := hosted(t, c, name, answers)
	return a.step(a.answer(challenge, session))
}

// AfterSignUp returns a session at SignedUp for a user who has just chosen this password, or else "".
func AfterSignUp(t *txn.Tx, c *directory.Client, name, password string) string {
	a := hosted(t, c, name, map[string]string{})
	if a.identify() != nil || !a.User.Password.Matches(a.User.Identity(), password) {
		return ""
	}
	a.Flow, a.First, a.Password = passwordFlow, directory.PasswordFactor, a.User.Password
	return a.ask(txn.Session{Challenge: SignedUp}, nil).Session
}

func (a *attempt) takeSignUp() (*api.AuthOutput, error) {
	a.spend()
	if err := a.preAuthentication(nil); err != nil {
		return nil, err
	}
	return a.next()
}

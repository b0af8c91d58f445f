package signin

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/emulator/users"
)

// USER_AUTH, in which the user chooses a first factor.

const oneTimeDigits = 8

// choices returns the challenges with which the user can start.
func (a *attempt) choices() []string {
	choices := []string{}
	if a.User.HasPassword() {
		choices = append(choices, passwordSRP, directory.PasswordFactor)
	}
	if !a.User.NeedsMFA() {
		choices = append(choices, a.User.OneTimeFactors()...)
	}
	return choices
}

func (a *attempt) startChoice(welcome string) (*api.AuthOutput, error) {
	if !a.User.Enabled && !a.Client.HidesUsers() {
		return nil, txn.ErrDisabled
	}
	if welcome != "" {
		if err := a.takeWelcome(welcome); err != nil {
			return nil, err
		}
	}
	switch preferred := a.given["PREFERRED_CHALLENGE"]; {
	case a.First != "":
		return a.next()
	case !slices.Contains(a.choices(), preferred):
		return a.offer(selectChallenge), nil
	case preferred == directory.PasswordFactor && a.given["PASSWORD"] == "", preferred == passwordSRP && a.given["SRP_A"] == "":
		return a.offer(preferred), nil
	default:
		return a.choose(preferred)
	}
}

// takeWelcome counts the code that confirmed a user as their first factor, if it could have been one.
func (a *attempt) takeWelcome(id string) error {
	proved, err := a.tx.TakeWelcome(id, a.Client, a.User)
	if err != nil {
		return err
	}
	for _, factor := range a.User.OneTimeFactors() {
		if a.User.MayUseOneTime(factor) && a.User.Attributes.Get(directory.ContactOf(factor)) == proved {
			a.First = factor
		}
	}
	return nil
}

func (a *attempt) offer(challenge string) *api.AuthOutput {
	out := a.ask(txn.Session{Challenge: challenge}, map[string]string{})
	out.AvailableChallenges = a.choices()
	return out
}

func (a *attempt) takeChoice() (*api.AuthOutput, error) { return a.choose(a.given["ANSWER"]) }

// choosing takes an answer that names its factor as the challenge.
func choosing(factor string) func(*attempt) (*api.AuthOutput, error) {
	return func(a *attempt) (*api.AuthOutput, error) { return a.choose(factor) }
}

func (a *attempt) choose(factor string) (*api.AuthOutput, error) {
	if !slices.Contains(a.choices(), factor) {
		return nil, api.InvalidParameter.New("The selected challenge is not available.")
	}
	if err := txn.Need(a.given, map[string][]string{directory.PasswordFactor: {"PASSWORD"}, passwordSRP: {"SRP_A"}}[factor]...); err != nil {
		return nil, err
	}
	a.spend()
	switch factor {
	case directory.PasswordFactor:
		return a.takePassword()
	case passwordSRP:
		return a.askForPasswordClaim(a.given["SRP_A"])
	}
	out, err := a.askForCode(factor, a.User.Attributes.Get(directory.ContactOf(factor)), oneTimeDigits)
	if err == nil {
		out.AvailableChallenges = a.choices()
	}
	return out, err
}

// afterOneTimeCode also confirms the user, whose contact has just been proved.
func (a *attempt) afterOneTimeCode(factor string) (*api.AuthOutput, error) {
	a.spend()
	a.First = factor
	if a.User.Status == directory.Unconfirmed {
		if err := users.Confirm(a.tx, a.User, a.origin()); err != nil {
			return nil, err
		}
	}
	return a.next()
}

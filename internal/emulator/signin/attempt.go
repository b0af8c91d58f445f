package signin

import (
	"bytes"
	"cmp"
	"encoding/json"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// An attempt is one request's part of a sign-in. Each challenge records what
// it has proved, and leaves it to next to say what follows.
type attempt struct {
	tx *txn.Tx
	txn.Progress
	// given holds the request's AuthParameters or ChallengeResponses.
	given map[string]string
	// metadata is an answer's ClientMetadata. That of InitiateAuth reaches few triggers.
	metadata map[string]string
	// session is the one being answered, or nil.
	session *txn.Session
}

// next returns the challenge that is due, or else tokens. Nothing else gives them.
func (a *attempt) next() (*api.AuthOutput, error) {
	defining := a.Flow == customFlow && !a.Approved
	// A client that hides who exists tells a user's status only to one who has proved something.
	if !defining || a.First != "" || !a.Client.HidesUsers() {
		if err := a.checkStanding(); err != nil {
			return nil, err
		}
	}
	switch {
	case a.owesNewPassword() && !defining:
		return a.askForNewPassword()
	case a.owesSecondFactor() && !a.owesNewPassword():
		return a.askForSecondFactor()
	case defining:
		return a.define()
	case a.owesDeviceProof():
		return a.askForDevice(), nil
	}
	return a.finish()
}

// checkStanding refuses a user who may not have tokens, whatever they prove.
func (a *attempt) checkStanding() error {
	switch u := a.User; {
	case u.IsStandIn():
		return txn.ErrWrongPassword
	case !u.Enabled:
		return txn.ErrDisabled
	case u.Status == directory.Unconfirmed:
		return errUnconfirmed
	case a.byPassword() && u.Status == directory.ResetRequired:
		return errResetRequired
	case a.byPassword() && a.passwordChanged(), a.First != "" && !a.byPassword() && u.NeedsMFA():
		return txn.ErrInvalidSession
	}
	return nil
}

func (a *attempt) byPassword() bool { return a.First == directory.PasswordFactor }

func (a *attempt) owesNewPassword() bool {
	return a.byPassword() && a.User.Status == directory.ForceChangePassword
}

// owesSecondFactor is false in a custom flow that asks for no password.
func (a *attempt) owesSecondFactor() bool {
	return a.byPassword() && !a.Second && a.User.NeedsMFA() && !a.deviceVouches()
}

func (a *attempt) finish() (*api.AuthOutput, error) {
	if a.Hosted {
		return &api.AuthOutput{}, a.postAuthentication(false)
	}
	newDevice := a.settleDevice()
	if err := a.postAuthentication(newDevice != nil); err != nil {
		return nil, err
	}
	out, err := tokens.Issue(a.tx, a.Client, a.User, tokens.Terms{Device: a.Device}, a.metadata, cmp.Or(a.Source, "Authentication"))
	if err == nil {
		out.AuthenticationResult.NewDeviceMetadata = newDevice
	}
	return out, err
}

// ask sets a challenge.
func (a *attempt) ask(s txn.Session, parameters map[string]string) *api.AuthOutput {
	s.Progress = a.Progress
	return &api.AuthOutput{ChallengeName: s.Challenge, Session: a.tx.OpenSession(&s), ChallengeParameters: parameters}
}

// spend ends the session being answered. It must come before the lock is
// released, so that of two answers at once only one counts.
func (a *attempt) spend() {
	if a.session != nil {
		a.session.Used = true
	}
}

// origin is what a trigger learns of the request.
func (a *attempt) origin() txn.Origin {
	return txn.Origin{ClientID: a.Client.ClientID, Metadata: a.metadata}
}

// passwordChanged reports whether the password that the sign-in rests on has been replaced.
func (a *attempt) passwordChanged() bool { return !bytes.Equal(a.Password.X, a.User.Password.X) }

// encoded gives a list or map as a challenge's parameters hold one: as JSON inside a string.
func encoded[T []string | map[string]string](value T) string {
	text, _ := json.Marshal(value) // strings always encode
	return string(text)
}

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
	u := a.User
	switch {
	case !u.Enabled:
		return nil, txn.ErrDisabled
	case u.Status == directory.Unconfirmed:
		return nil, errUnconfirmed
	case u.Status == directory.ResetRequired && a.First == directory.PasswordFactor:
		return nil, errResetRequired
	case u.Status == directory.ForceChangePassword && a.First == directory.PasswordFactor:
		return a.askForNewPassword()
	case u.NeedsMFA() && a.First != directory.PasswordFactor:
		return nil, txn.ErrInvalidSession // a one-time code never leads to MFA
	case u.NeedsMFA() && !a.Second:
		return a.askForSecondFactor()
	}
	return a.finish()
}

func (a *attempt) finish() (*api.AuthOutput, error) {
	if err := a.postAuthentication(); err != nil {
		return nil, err
	}
	return tokens.Issue(a.tx, a.Client, a.User, a.metadata, cmp.Or(a.Source, "Authentication"))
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

package signin

import (
	"errors"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

const mfaDigits = 6

var errWrongCode = api.CodeMismatch.New("Invalid code or auth state for the user.")

// askForCode sends a code, which lives as long as its session.
func (a *attempt) askForCode(challenge, destination string, digits int) (*api.AuthOutput, error) {
	contact := directory.ContactOf(challenge)
	value, err := a.tx.SendDigits(a.User, a.origin(), txn.Letter{Purpose: txn.ForSignIn, Contact: contact, Destination: destination}, digits)
	if err != nil {
		return nil, err
	}
	sent := txn.Delivery(contact, destination)
	return a.ask(txn.Session{Challenge: challenge, Code: directory.Code{Value: value, Contact: contact, Destination: destination}}, map[string]string{
		"CODE_DELIVERY_DELIVERY_MEDIUM": sent.DeliveryMedium, "CODE_DELIVERY_DESTINATION": sent.Destination, "USER_ID_FOR_SRP": a.User.Name,
	}), nil
}

// takeCode takes a code that was sent, which also verifies where it went.
func (a *attempt) takeCode() (*api.AuthOutput, error) {
	u, challenge, sent := a.User, a.session.Challenge, a.session.Code
	inTurn := a.byPassword() || a.Flow == choiceFlow // a custom flow may have named it too early
	if err := a.judgeCode(inTurn && a.given[challenge+"_CODE"] == sent.Value, errWrongCode); err != nil {
		return nil, err
	}
	if !u.Enabled {
		return nil, txn.ErrDisabled
	}
	if !a.stillServes(challenge, sent) {
		return nil, txn.ErrInvalidSession
	}
	if !u.Attributes.Verified(sent.Contact) {
		if err := a.tx.SetAttributes(u, u.Attributes.With(sent.Contact, sent.Destination).With(directory.VerifiedFlag(sent.Contact), "true"), false); err != nil {
			return nil, err
		}
		a.tx.ModifyUser(u)
	}
	if a.First == "" {
		return a.afterOneTimeCode(challenge)
	}
	return a.afterSecondFactor()
}

// stillServes reports whether the user would be sent this code now too.
func (a *attempt) stillServes(challenge string, sent directory.Code) bool {
	switch u := a.User; {
	case !u.Attributes.Has(sent.Contact):
		return a.SetsUp && a.maySetUp(challenge)
	case u.Attributes.Get(sent.Contact) != sent.Destination:
		return false
	case a.First == "":
		return u.MayUseOneTime(challenge)
	default:
		return slices.Contains(u.SecondFactors(), challenge)
	}
}

// judgeCode counts a wrong code towards the lockout, as a wrong password is.
func (a *attempt) judgeCode(right bool, mismatch error) error {
	err := a.tx.JudgePassword(a.User, right)
	if errors.Is(err, txn.ErrWrongPassword) {
		return mismatch
	}
	return err
}

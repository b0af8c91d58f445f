package signin

import (
	"errors"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

func (a *attempt) askForSecondFactor() (*api.AuthOutput, error) {
	switch factors := a.User.SecondFactors(); len(factors) {
	case 0:
		return a.askForSetup()
	case 1:
		return a.askFor(factors[0])
	default:
		return a.ask(txn.Session{Challenge: selectMFAType}, map[string]string{"MFAS_CAN_CHOOSE": encoded(factors), "USER_ID_FOR_SRP": a.User.Name}), nil
	}
}

func (a *attempt) takeMFAChoice() (*api.AuthOutput, error) {
	if !slices.Contains(a.User.SecondFactors(), a.given["ANSWER"]) {
		return nil, api.InvalidParameter.New("The selected MFA type is not available.")
	}
	a.spend()
	return a.askFor(a.given["ANSWER"])
}

// askFor sets the challenge of a second factor that the user has.
func (a *attempt) askFor(factor string) (*api.AuthOutput, error) {
	if factor != directory.SoftwareTokenMFA {
		return a.askForCode(factor, a.User.Attributes.Get(directory.ContactOf(factor)), mfaDigits)
	}
	parameters := map[string]string{"USER_ID_FOR_SRP": a.User.Name}
	if name := a.User.Token().Name; name != "" {
		parameters["FRIENDLY_DEVICE_NAME"] = name
	}
	return a.ask(txn.Session{Challenge: factor}, parameters), nil
}

func (a *attempt) takeTOTP() (*api.AuthOutput, error) {
	u := a.User
	if !slices.Contains(u.SecondFactors(), directory.SoftwareTokenMFA) {
		return nil, txn.ErrInvalidSession
	}
	if !a.byPassword() {
		return nil, directory.ErrWrongTOTP // a custom flow has named it too early
	}
	refusal := a.tx.SpendTOTP(u.Token(), a.given["SOFTWARE_TOKEN_MFA_CODE"])
	if refusal == nil || errors.Is(refusal, directory.ErrWrongTOTP) {
		refusal = a.judgeCode(refusal == nil, directory.ErrWrongTOTP)
	}
	if refusal != nil {
		return nil, refusal
	}
	a.tx.SaveUser(u)
	return a.afterSecondFactor()
}

func (a *attempt) afterSecondFactor() (*api.AuthOutput, error) {
	a.spend()
	a.Second = true
	a.record(a.session.Challenge, true, nil)
	return a.next()
}

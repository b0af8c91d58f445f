package signin

import (
	"cmp"
	"errors"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The setting up of a second factor, during a sign-in or with an access token.

func (a *attempt) askForSetup() (*api.AuthOutput, error) {
	factors := a.User.FactorsToSetUp()
	if len(factors) == 0 {
		return nil, api.InvalidParameter.New("The user has no MFA method: their only contact is the pool's first recovery method, and TOTP is off.")
	}
	a.SetsUp = true
	return a.ask(txn.Session{Challenge: mfaSetup}, map[string]string{"MFAS_CAN_SETUP": encoded(factors), "USER_ID_FOR_SRP": a.User.Name}), nil
}

// maySetUp is false once the user has a second factor, or a password would be enough to replace it.
func (a *attempt) maySetUp(factor string) bool {
	return len(a.User.SecondFactors()) == 0 && slices.Contains(a.User.FactorsToSetUp(), factor)
}

func (a *attempt) takeSetup() (*api.AuthOutput, error) {
	address := cmp.Or(a.given["EMAIL"], a.given["email"])
	switch {
	case a.Second:
		return a.afterSecondFactor()
	case address == "" || !a.maySetUp(directory.EmailOTP):
		return nil, api.InvalidParameter.New("No MFA method has been set up. Answer with the Session of VerifySoftwareToken, or with EMAIL where that is offered.")
	}
	accepted, err := a.User.Pool.AcceptAttributes(nil, []api.Attribute{{Name: directory.Email, Value: address}})
	if err != nil {
		return nil, err
	}
	a.spend()
	return a.askForCode(directory.EmailOTP, accepted.Get(directory.Email), mfaDigits)
}

// enrolling finds whom an authenticator is for.
func enrolling(t *txn.Tx, accessToken, session string) (a *attempt, err error) {
	a = &attempt{tx: t}
	switch {
	case (accessToken == "") == (session == ""):
		err = api.InvalidParameter.New("Give either an AccessToken or a Session, and not both.")
	case accessToken != "":
		a.Client, a.User, err = tokens.Bearer(t, accessToken)
	default:
		if a.Progress, err = t.SessionOwner(session); err == nil {
			err = a.resume(session, mfaSetup)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case !a.User.Pool.Offers(directory.SoftwareTokenMFA):
		return nil, api.SoftwareTokenMFANotFound.New("Software Token MFA has not been enabled by the userPool")
	case a.session != nil && !a.maySetUp(directory.SoftwareTokenMFA):
		return nil, txn.ErrInvalidSession
	}
	return a, nil
}

// renew returns the session for the next step of setting up, if this one came with one.
func (a *attempt) renew() string {
	if a.session == nil {
		return ""
	}
	a.spend()
	return a.ask(txn.Session{Challenge: mfaSetup}, nil).Session
}

func associateSoftwareToken(t *txn.Tx, in *api.AssociateSoftwareTokenInput) (*api.AssociateSoftwareTokenOutput, error) {
	a, err := enrolling(t, in.AccessToken, in.Session)
	if err != nil {
		return nil, err
	}
	secret := a.User.AssociateToken()
	t.SaveUser(a.User)
	return &api.AssociateSoftwareTokenOutput{SecretCode: secret, Session: a.renew()}, nil
}

func verifySoftwareToken(t *txn.Tx, in *api.VerifySoftwareTokenInput) (*api.VerifySoftwareTokenOutput, error) {
	a, err := enrolling(t, in.AccessToken, in.Session)
	if err != nil {
		return nil, err
	}
	u := a.User
	token := u.Token()
	if pending := directory.CopyOf(u.MFA).Pending; pending != "" {
		token = &directory.SoftwareToken{Secret: pending}
	}
	if token == nil {
		return nil, api.InvalidParameter.New("User has not set up software token mfa")
	}
	switch err := t.SpendTOTP(token, in.UserCode); {
	case errors.Is(err, directory.ErrWrongTOTP):
		return nil, api.EnableSoftwareTokenMFA.New("Code mismatch")
	case err != nil:
		return nil, err
	}
	token.Name = in.FriendlyDeviceName
	u.MFA.Token, u.MFA.Pending, a.Second = token, "", true
	t.SaveUser(u)
	return &api.VerifySoftwareTokenOutput{Status: "SUCCESS", Session: a.renew()}, nil
}

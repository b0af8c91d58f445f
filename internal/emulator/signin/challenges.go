package signin

import (
	"cmp"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The names of challenges.
const (
	passwordVerifier       = "PASSWORD_VERIFIER"
	newPasswordRequired    = "NEW_PASSWORD_REQUIRED"
	selectMFAType          = "SELECT_MFA_TYPE"
	mfaSetup               = "MFA_SETUP"
	selectChallenge        = "SELECT_CHALLENGE"
	passwordSRP            = "PASSWORD_SRP"
	customChallenge        = "CUSTOM_CHALLENGE"
	deviceSRP              = "DEVICE_SRP_AUTH"
	devicePasswordVerifier = "DEVICE_PASSWORD_VERIFIER"
)

var firstFactors = []string{directory.PasswordFactor, passwordSRP, directory.EmailOTP, directory.SMSOTP, directory.WebAuthn}

// A challenge says what its answer needs beside USERNAME, and what takes it.
type challenge struct {
	needs []string
	take  func(*attempt) (*api.AuthOutput, error)
}

var challenges = map[string]challenge{
	passwordVerifier:           {claimParts, (*attempt).takePasswordClaim},
	newPasswordRequired:        {[]string{"NEW_PASSWORD"}, (*attempt).takeNewPassword},
	selectMFAType:              {[]string{"ANSWER"}, (*attempt).takeMFAChoice},
	mfaSetup:                   {nil, (*attempt).takeSetup},
	directory.SoftwareTokenMFA: {[]string{"SOFTWARE_TOKEN_MFA_CODE"}, (*attempt).takeTOTP},
	directory.SMSMFA:           {[]string{"SMS_MFA_CODE"}, (*attempt).takeCode},
	directory.EmailOTP:         {[]string{"EMAIL_OTP_CODE"}, (*attempt).takeCode},
	directory.SMSOTP:           {[]string{"SMS_OTP_CODE"}, (*attempt).takeCode},
	selectChallenge:            {[]string{"ANSWER"}, (*attempt).takeChoice},
	directory.PasswordFactor:   {nil, choosing(directory.PasswordFactor)},
	passwordSRP:                {nil, choosing(passwordSRP)},
	directory.WebAuthn:         {nil, choosing(directory.WebAuthn)},
	customChallenge:            {[]string{"ANSWER"}, (*attempt).takeCustomAnswer},
	deviceSRP:                  {[]string{"DEVICE_KEY", "SRP_A"}, (*attempt).takeDeviceKey},
	devicePasswordVerifier:     {claimParts, (*attempt).takeDeviceClaim},
	SignedUp:                   {nil, (*attempt).takeSignUp},
}

func respondToAuthChallenge(t *txn.Tx, in *api.RespondToAuthChallengeInput) (*api.AuthOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	a := &attempt{tx: t, Progress: txn.Progress{Client: c}, given: in.ChallengeResponses, metadata: in.ClientMetadata}
	return a.answer(in.ChallengeName, in.Session)
}

func (a *attempt) answer(name, id string) (*api.AuthOutput, error) {
	answered, served := challenges[name]
	if !served {
		return nil, api.InvalidParameter.New("%s is not a challenge that can be answered.", name)
	}
	// A choice may be made by naming the factor as the challenge.
	if a.tx.ChallengeOf(id) == selectChallenge && slices.Contains(firstFactors, name) {
		name, answered = selectChallenge, challenge{nil, choosing(name)}
	}
	if err := a.identify(answered.needs...); err != nil {
		return nil, err
	}
	if slices.Equal(answered.needs, claimParts) {
		if err := checkTimestamp(a.given["TIMESTAMP"]); err != nil {
			return nil, err
		}
		id = a.given[secretBlock]
	}
	if name == deviceSRP {
		id = cmp.Or(id, a.given["DEVICE_KEY"])
	}
	if err := a.resume(id, name); err != nil {
		return nil, err
	}
	if err := a.noteDevice(true); err != nil {
		return nil, err
	}
	return answered.take(a)
}

// resume takes up a sign-in at the challenge that is being answered.
func (a *attempt) resume(id, challenge string) (err error) {
	if id == "" {
		return txn.ErrMissingParameter("Session")
	}
	if a.session, err = a.tx.FindSession(id, challenge, a.Client, a.User); err != nil {
		return err
	}
	if a.session.Hosted != a.Hosted {
		return txn.ErrInvalidSession
	}
	a.Progress = a.session.Progress
	switch {
	case a.First == "":
	case a.byPassword() && a.passwordChanged():
		return txn.ErrInvalidSession
	case !a.User.Enabled:
		return txn.ErrDisabled
	}
	return nil
}

func adminRespondToAuthChallenge(t *txn.Tx, in *api.AdminRespondToAuthChallengeInput) (*api.AuthOutput, error) {
	if _, err := t.PoolClient(in.UserPoolID, in.ClientID); err != nil {
		return nil, err
	}
	return respondToAuthChallenge(t, &api.RespondToAuthChallengeInput{
		ClientID: in.ClientID, ChallengeName: in.ChallengeName, Session: in.Session,
		ChallengeResponses: in.ChallengeResponses, ClientMetadata: in.ClientMetadata,
	})
}

package signin

import (
	"encoding/base64"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

const secretBlock = "PASSWORD_CLAIM_SECRET_BLOCK"

// claimParts are what the answer to an SRP challenge needs.
var claimParts = []string{secretBlock, "PASSWORD_CLAIM_SIGNATURE", "TIMESTAMP"}

var errUnconfirmed = api.UserNotConfirmed.New("User is not confirmed.")

func (a *attempt) takePassword() (*api.AuthOutput, error) {
	a.Password = a.User.Password
	return a.afterPassword(a.Password.Matches(a.User.Identity(), a.given["PASSWORD"]))
}

func (a *attempt) askForPasswordClaim(clientKey string) (*api.AuthOutput, error) {
	u := a.User
	if !u.Enabled && !a.Client.HidesUsers() {
		return nil, txn.ErrDisabled
	}
	a.Password = u.Password
	credential := u.Password
	if !u.HasPassword() {
		credential = u.Pool.NewStandIn(u.Name).Password // anybody could answer for an empty one
	}
	out, err := a.askForClaim(passwordVerifier, credential.Verifier, clientKey)
	if err == nil {
		out.ChallengeParameters["USER_ID_FOR_SRP"] = u.Name
	}
	return out, err
}

// askForClaim sets an SRP challenge, whose session is its secret block.
func (a *attempt) askForClaim(challenge string, derive func() srp.Verifier, clientKey string) (_ *api.AuthOutput, err error) {
	s := txn.Session{Challenge: challenge}
	var verifier srp.Verifier
	a.tx.Unlocked(func() {
		verifier = derive()
		s.Exchange, err = srp.NewServer(verifier, clientKey)
	})
	if err != nil {
		return nil, api.InvalidParameter.New("Invalid SRP_A: %v.", err)
	}
	out := a.ask(s, map[string]string{"SALT": verifier.SaltText(), "SRP_B": s.Exchange.PublicKey(), "USERNAME": a.User.Name})
	out.ChallengeParameters["SECRET_BLOCK"] = out.Session
	if a.Flow == srpFlow && challenge == passwordVerifier {
		out.Session = ""
	}
	return out, nil
}

func checkTimestamp(stamp string) error {
	if at, err := time.Parse(srp.TimestampLayout, stamp); err != nil || at.Format(srp.TimestampLayout) != stamp {
		return api.InvalidParameter.New("TIMESTAMP format should be EEE MMM d HH:mm:ss z yyyy in english.")
	}
	return nil
}

// checkClaim reports whether the answer to an SRP challenge is right.
func (a *attempt) checkClaim(of srp.Identity) (right bool, err error) {
	a.spend()
	block, _ := base64.StdEncoding.DecodeString(a.given[secretBlock]) // it is a session's ID, so it decodes
	claim := srp.Claim{Identity: of, SecretBlock: block, Timestamp: a.given["TIMESTAMP"]}
	a.tx.Unlocked(func() { right = a.session.Exchange.Verify(claim, a.given["PASSWORD_CLAIM_SIGNATURE"]) })
	return right, a.tx.CheckAlive(a.User)
}

func (a *attempt) takePasswordClaim() (*api.AuthOutput, error) {
	right, err := a.checkClaim(a.User.Identity())
	if err != nil {
		return nil, err
	}
	return a.afterPassword(right && !a.passwordChanged())
}

// afterPassword ends the password step of a sign-in, by either protocol. A client
// that does not hide who exists tells a user's status whatever the password.
func (a *attempt) afterPassword(right bool) (*api.AuthOutput, error) {
	u, hides := a.User, a.Client.HidesUsers()
	switch {
	case !u.Enabled && (right || !hides):
		return nil, txn.ErrDisabled
	case u.Status == directory.Unconfirmed && !hides:
		return nil, errUnconfirmed
	case u.Status == directory.ResetRequired && (right || !hides):
		return nil, errResetRequired
	}
	if err := a.tx.JudgePassword(u, right); err != nil {
		return nil, err
	}
	a.First = directory.PasswordFactor
	a.record(passwordVerifier, true, nil)
	return a.next()
}

var errResetRequired = api.PasswordResetRequired.New("Password reset required for the user")

package signin

import (
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

func initiateAuth(t *txn.Tx, in *api.InitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(in.AuthFlow, "ADMIN_") {
		return nil, errWrongAuthCall
	}
	return startAuth(t, c, in.AuthFlow, in.AuthParameters)
}

func adminInitiateAuth(t *txn.Tx, in *api.AdminInitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if in.AuthFlow == "USER_PASSWORD_AUTH" {
		return nil, errWrongAuthCall
	}
	return startAuth(t, c, in.AuthFlow, in.AuthParameters)
}

var errWrongAuthCall = api.InvalidParameter.New("Initiate Auth method not supported.")

// startAuth takes no ClientMetadata: Cognito passes that of InitiateAuth to
// none of the triggers that the emulator runs.
func startAuth(t *txn.Tx, c *directory.Client, flow string, parameters map[string]string) (*api.AuthOutput, error) {
	switch flow {
	case "ADMIN_NO_SRP_AUTH":
		flow = "ADMIN_USER_PASSWORD_AUTH"
	case "REFRESH_TOKEN":
		flow = "REFRESH_TOKEN_AUTH"
	}
	switch {
	case c.Allows(flow):
	case flow == "ADMIN_USER_PASSWORD_AUTH":
		return nil, api.InvalidParameter.New("Auth flow not enabled for this client")
	default:
		return nil, api.InvalidParameter.New("%s flow not enabled for this client", flow)
	}
	a := &attempt{tx: t, Progress: txn.Progress{Client: c}, given: parameters}
	switch flow {
	case "USER_PASSWORD_AUTH", "ADMIN_USER_PASSWORD_AUTH":
		if err := a.identify("PASSWORD"); err != nil {
			return nil, err
		}
		return a.takePassword()
	case "USER_SRP_AUTH":
		if err := a.identify("SRP_A"); err != nil {
			return nil, err
		}
		return a.askForPasswordClaim(a.given["SRP_A"])
	case "REFRESH_TOKEN_AUTH":
		return tokens.RefreshAuth(t, c, parameters)
	}
	return nil, api.UnsupportedOperation.New("The Cognito emulator does not serve the flow %s.", flow)
}

// identify finds the user that the request names, as UserOf does.
func (a *attempt) identify(needed ...string) (err error) {
	if err := txn.Need(a.given, append([]string{"USERNAME"}, needed...)...); err != nil {
		return err
	}
	a.User, err = a.tx.UserOf(a.Client, a.given["USERNAME"], a.given["SECRET_HASH"], api.ErrUserNotFound)
	return err
}

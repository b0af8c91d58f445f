package signin

import (
	"cmp"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The flows, by today's names.
const (
	passwordFlow = "USER_PASSWORD_AUTH"
	adminFlow    = "ADMIN_USER_PASSWORD_AUTH"
	srpFlow      = "USER_SRP_AUTH"
	choiceFlow   = "USER_AUTH"
	customFlow   = "CUSTOM_AUTH"
	refreshFlow  = "REFRESH_TOKEN_AUTH"
)

var (
	olderNames = map[string]string{"ADMIN_NO_SRP_AUTH": adminFlow, "REFRESH_TOKEN": refreshFlow}

	errWrongAuthCall = api.InvalidParameter.New("Initiate Auth method not supported.")
)

func initiateAuth(t *txn.Tx, in *api.InitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(in.AuthFlow, "ADMIN_") {
		return nil, errWrongAuthCall
	}
	return startAuth(t, c, in)
}

func adminInitiateAuth(t *txn.Tx, in *api.AdminInitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if in.AuthFlow == passwordFlow {
		return nil, errWrongAuthCall
	}
	return startAuth(t, c, &api.InitiateAuthInput{AuthFlow: in.AuthFlow, AuthParameters: in.AuthParameters, ClientMetadata: in.ClientMetadata, Session: in.Session})
}

func checkFlow(c *directory.Client, flow string) error {
	switch {
	case flow == customFlow && !c.Allows(flow):
		return api.InvalidParameter.New("CUSTOM_AUTH is not enabled for the client.")
	case flow == customFlow && txn.Lambdas(c.Pool).DefineAuthChallenge == "":
		return api.InvalidParameter.New("Custom auth lambda trigger is not configured for the user pool.")
	case c.Allows(flow):
		return nil
	case flow == adminFlow:
		return api.InvalidParameter.New("Auth flow not enabled for this client")
	}
	return api.InvalidParameter.New("%s flow not enabled for this client", flow)
}

func startAuth(t *txn.Tx, c *directory.Client, in *api.InitiateAuthInput) (*api.AuthOutput, error) {
	flow := cmp.Or(olderNames[in.AuthFlow], in.AuthFlow)
	if err := checkFlow(c, flow); err != nil {
		return nil, err
	}
	if flow == refreshFlow {
		return tokens.RefreshAuth(t, c, in.AuthParameters)
	}
	a := &attempt{tx: t, Progress: txn.Progress{Client: c, Flow: flow}, given: in.AuthParameters}
	return a.start(in)
}

// firstParameters are what each flow needs beside USERNAME.
var firstParameters = map[string][]string{passwordFlow: {"PASSWORD"}, adminFlow: {"PASSWORD"}, srpFlow: {"SRP_A"}}

func (a *attempt) start(in *api.InitiateAuthInput) (*api.AuthOutput, error) {
	if err := a.migrate(in.ClientMetadata); err != nil {
		return nil, err
	}
	if err := a.identify(firstParameters[a.Flow]...); err != nil {
		return nil, err
	}
	// A request with no password has an answer to follow, and clients look for the refusal there.
	if err := a.noteDevice(a.given["PASSWORD"] != ""); err != nil {
		return nil, err
	}
	if err := a.preAuthentication(in.ClientMetadata); err != nil {
		return nil, err
	}
	switch a.Flow {
	case customFlow:
		return a.startCustom()
	case srpFlow:
		return a.askForPasswordClaim(a.given["SRP_A"])
	case choiceFlow:
		return a.startChoice(in.Session)
	}
	return a.takePassword()
}

// identify finds the user that the request names, as UserOf does.
func (a *attempt) identify(needed ...string) (err error) {
	if err := txn.Need(a.given, append([]string{"USERNAME"}, needed...)...); err != nil {
		return err
	}
	a.User, err = a.tx.UserOf(a.Client, a.given["USERNAME"], a.given["SECRET_HASH"], api.ErrUserNotFound)
	return err
}

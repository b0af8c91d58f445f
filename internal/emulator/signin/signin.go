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
	switch flow {
	case "USER_PASSWORD_AUTH", "ADMIN_USER_PASSWORD_AUTH":
		return passwordAuth(t, c, parameters)
	case "USER_SRP_AUTH":
		return startSRP(t, c, parameters)
	case "REFRESH_TOKEN_AUTH":
		return tokens.RefreshAuth(t, c, parameters)
	}
	return nil, api.UnsupportedOperation.New("The Cognito emulator does not serve the flow %s.", flow)
}

// signingInUser finds the user that the parameters name, as userOf does.
func signingInUser(t *txn.Tx, c *directory.Client, parameters map[string]string, needed ...string) (*directory.User, error) {
	if err := txn.Need(parameters, append([]string{"USERNAME"}, needed...)...); err != nil {
		return nil, err
	}
	return t.UserOf(c, parameters["USERNAME"], parameters["SECRET_HASH"], api.ErrUserNotFound)
}

func passwordAuth(t *txn.Tx, c *directory.Client, parameters map[string]string) (*api.AuthOutput, error) {
	u, err := signingInUser(t, c, parameters, "PASSWORD")
	if err != nil {
		return nil, err
	}
	return afterPassword(t, c, u, u.Password.Matches(u.Identity(), parameters["PASSWORD"]), nil)
}

var errUnconfirmed = api.UserNotConfirmed.New("User is not confirmed.")

// afterPassword ends the password step of a sign-in, by either protocol. A client
// that does not hide who exists tells a user's status whatever the password.
func afterPassword(t *txn.Tx, c *directory.Client, u *directory.User, right bool, metadata map[string]string) (*api.AuthOutput, error) {
	switch {
	case !u.Enabled && (right || !c.HidesUsers()):
		return nil, txn.ErrDisabled
	case u.Status == directory.Unconfirmed && !c.HidesUsers():
		return nil, errUnconfirmed
	case u.Status == directory.ResetRequired && (right || !c.HidesUsers()):
		return nil, api.PasswordResetRequired.New("Password reset required for the user")
	}
	if err := t.JudgePassword(u, right); err != nil {
		return nil, err
	}
	switch {
	case u.Status == directory.Unconfirmed:
		return nil, errUnconfirmed
	case u.Pool.MFAConfiguration == directory.MFAOn:
		return nil, api.UnsupportedOperation.New("This pool requires MFA, which the Cognito emulator does not serve.")
	case u.Status == directory.ForceChangePassword && t.Now > u.PasswordExpires:
		return nil, api.NotAuthorized.New("Temporary password has expired and must be reset by an administrator.")
	case u.Status == directory.ForceChangePassword:
		return askForNewPassword(t, c, u), nil
	}
	return tokens.Issue(t, c, u, metadata, "Authentication")
}

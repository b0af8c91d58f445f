package pools

import (
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

func errMissingParameter(name string) error {
	return api.InvalidParameter.New("Missing required parameter %s", name)
}

// need refuses parameters that lack any of the names.
func need(parameters map[string]string, names ...string) error {
	for _, name := range names {
		if parameters[name] == "" {
			return errMissingParameter(name)
		}
	}
	return nil
}

func (t *tx) initiateAuth(in *api.InitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.client(in.ClientID)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(in.AuthFlow, "ADMIN_") {
		return nil, errWrongAuthCall
	}
	return t.startAuth(c, in.AuthFlow, in.AuthParameters)
}

func (t *tx) adminInitiateAuth(in *api.AdminInitiateAuthInput) (*api.AuthOutput, error) {
	c, err := t.poolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if in.AuthFlow == "USER_PASSWORD_AUTH" {
		return nil, errWrongAuthCall
	}
	return t.startAuth(c, in.AuthFlow, in.AuthParameters)
}

var errWrongAuthCall = api.InvalidParameter.New("Initiate Auth method not supported.")

// startAuth takes no ClientMetadata: Cognito passes that of InitiateAuth to
// none of the triggers that the emulator runs.
func (t *tx) startAuth(c *directory.Client, flow string, parameters map[string]string) (*api.AuthOutput, error) {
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
		return t.passwordAuth(c, parameters)
	case "USER_SRP_AUTH":
		return t.startSRP(c, parameters)
	case "REFRESH_TOKEN_AUTH":
		return t.refreshAuth(c, parameters)
	}
	return nil, api.UnsupportedOperation.New("The Cognito emulator does not serve the flow %s.", flow)
}

// signingInUser finds the user that the parameters name, as userOf does.
func (t *tx) signingInUser(c *directory.Client, parameters map[string]string, needed ...string) (*directory.User, error) {
	if err := need(parameters, append([]string{"USERNAME"}, needed...)...); err != nil {
		return nil, err
	}
	return t.userOf(c, parameters["USERNAME"], parameters["SECRET_HASH"], api.ErrUserNotFound)
}

func (t *tx) passwordAuth(c *directory.Client, parameters map[string]string) (*api.AuthOutput, error) {
	u, err := t.signingInUser(c, parameters, "PASSWORD")
	switch {
	case err != nil:
		return nil, err
	case u == nil:
		return nil, errWrongPassword
	}
	return t.afterPassword(c, u, u.Password.Matches(u.Identity(), parameters["PASSWORD"]), nil)
}

var errUnconfirmed = api.UserNotConfirmed.New("User is not confirmed.")

// afterPassword ends the password step of a sign-in, by either protocol. A client
// that does not hide who exists tells a user's status whatever the password.
func (t *tx) afterPassword(c *directory.Client, u *directory.User, right bool, metadata map[string]string) (*api.AuthOutput, error) {
	switch {
	case !u.Enabled:
		return nil, errDisabled
	case u.Status == directory.Unconfirmed && !c.HidesUsers():
		return nil, errUnconfirmed
	case u.Status == directory.ResetRequired && (right || !c.HidesUsers()):
		return nil, api.PasswordResetRequired.New("Password reset required for the user")
	}
	if err := t.judgePassword(u, right); err != nil {
		return nil, err
	}
	switch {
	case u.Status == directory.Unconfirmed:
		return nil, errUnconfirmed
	case u.Pool.MFAConfiguration == "ON":
		return nil, api.UnsupportedOperation.New("This pool requires MFA, which the Cognito emulator does not serve.")
	case u.Status == directory.ForceChangePassword && t.now > u.PasswordExpires:
		return nil, api.NotAuthorized.New("Temporary password has expired and must be reset by an administrator.")
	case u.Status == directory.ForceChangePassword:
		return t.askForNewPassword(c, u), nil
	}
	return t.signIn(c, u, metadata, "Authentication")
}

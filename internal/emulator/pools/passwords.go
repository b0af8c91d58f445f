package pools

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

var errNoRecovery = api.InvalidParameter.New("Cannot reset password for the user as there is no registered/verified email or phone_number")

// replacePassword sets a lasting password, which makes any user confirmed.
func (t *tx) replacePassword(u *directory.User, password string) error {
	if err := u.SetPassword(password, directory.PolicyRefusal); err != nil {
		return err
	}
	u.Status = directory.Confirmed
	u.DropCode(directory.ResetCode)
	u.DropCode(directory.ConfirmationCode)
	t.modifyUser(u)
	return nil
}

func (t *tx) adminSetUserPassword(in *api.AdminSetUserPasswordInput) (api.Empty, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return done, err
	}
	if in.Permanent {
		return done, t.replacePassword(u, in.Password)
	}
	if err := t.setTemporaryPassword(u, in.Password, directory.PolicyRefusal); err != nil {
		return done, err
	}
	t.modifyUser(u)
	return done, nil
}

func (t *tx) changePassword(in *api.ChangePasswordInput) (api.Empty, error) {
	_, u, err := t.bearer(in.AccessToken)
	if err != nil {
		return done, err
	}
	if in.PreviousPassword == "" {
		return done, errMissingParameter("PreviousPassword")
	}
	if err := t.judgePassword(u, u.Password.Matches(u.Identity(), in.PreviousPassword)); err != nil {
		return done, err
	}
	return done, t.replacePassword(u, in.ProposedPassword)
}

// recoveryContact returns the attribute that gets a reset code, or "".
func recoveryContact(u *directory.User) string {
	order := []string{directory.PhoneNumber, directory.Email}
	if setting := u.Pool.AccountRecoverySetting; setting != nil && len(setting.RecoveryMechanisms) > 0 {
		order = nil
		byPriority := func(a, b api.RecoveryOption) int { return a.Priority - b.Priority }
		for _, mechanism := range slices.SortedFunc(slices.Values(setting.RecoveryMechanisms), byPriority) {
			order = append(order, map[string]string{"verified_email": directory.Email, "verified_phone_number": directory.PhoneNumber}[mechanism.Name])
		}
	}
	if i := slices.IndexFunc(order, u.Attributes.Verified); i >= 0 {
		return order[i]
	}
	return ""
}

func recoveryIsAdminOnly(p *directory.Pool) bool {
	return p.AccountRecoverySetting != nil &&
		slices.ContainsFunc(p.AccountRecoverySetting.RecoveryMechanisms, func(m api.RecoveryOption) bool { return m.Name == "admin_only" })
}

// checkResettable returns the contact that can receive a user's reset code.
func checkResettable(u *directory.User) (contact string, err error) {
	switch contact = recoveryContact(u); {
	case !u.Enabled:
		return "", errDisabled
	case u.Status == directory.ForceChangePassword:
		return "", api.NotAuthorized.New("User password cannot be reset in the current state.")
	case contact == "" || u.Status == directory.Unconfirmed:
		return "", errNoRecovery
	}
	return contact, nil
}

func (t *tx) forgotPassword(in *api.SendCodeInput) (*api.DeliveryOutput, error) {
	c, u, err := t.clientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return nil, err
	case recoveryIsAdminOnly(c.Pool):
		return nil, api.NotAuthorized.New("Contact administrator to reset password.")
	case u == nil:
		return fakeDelivery(c.Pool, in.Username), nil
	}
	contact, err := checkResettable(u)
	if err != nil && c.HidesUsers() {
		return fakeDelivery(c.Pool, in.Username), nil
	}
	if err != nil {
		return nil, err
	}
	if err := t.attempt(u, forgotLimit); err != nil {
		return nil, err
	}
	details, err := t.sendCode(u, origin{c.ClientID, in.ClientMetadata}, forPasswordReset, contact, u.Attributes.Get(contact))
	return &api.DeliveryOutput{CodeDeliveryDetails: details}, err
}

func (t *tx) confirmForgotPassword(in *api.ConfirmForgotPasswordInput) (api.Empty, error) {
	c, u, err := t.clientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return done, err
	case u == nil, !u.Enabled && c.HidesUsers():
		return done, api.ErrCodeMismatch
	case !u.Enabled:
		return done, errDisabled
	}
	if err := t.attempt(u, confirmForgotLimit); err != nil {
		return done, err
	}
	if _, err := t.checkCode(u, directory.ResetCode, in.ConfirmationCode); err != nil {
		return done, err
	}
	if err := t.replacePassword(u, in.Password); err != nil {
		return done, err
	}
	return done, t.postConfirmation(u, origin{c.ClientID, in.ClientMetadata}, "ConfirmForgotPassword")
}

func (t *tx) adminResetUserPassword(in *api.TriggeringUserRef) (api.Empty, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return done, err
	}
	contact, err := checkResettable(u)
	if err != nil {
		return done, err
	}
	u.Status = directory.ResetRequired
	t.modifyUser(u)
	_, err = t.sendCode(u, origin{metadata: in.ClientMetadata}, forPasswordReset, contact, u.Attributes.Get(contact))
	return done, err
}

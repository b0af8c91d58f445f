package users

import (
	"cmp"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
)

var errNoRecovery = api.InvalidParameter.New("Cannot reset password for the user as there is no registered/verified email or phone_number")

func adminSetUserPassword(t *txn.Tx, in *api.AdminSetUserPasswordInput) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return txn.Done, err
	}
	if in.Permanent {
		return txn.Done, t.ReplacePassword(u, in.Password)
	}
	if err := t.SetTemporaryPassword(u, in.Password, directory.PolicyRefusal); err != nil {
		return txn.Done, err
	}
	t.ModifyUser(u)
	return txn.Done, nil
}

func changePassword(t *txn.Tx, in *api.ChangePasswordInput) (api.Empty, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return txn.Done, err
	}
	if !u.HasPassword() && in.PreviousPassword == "" {
		return txn.Done, t.ReplacePassword(u, in.ProposedPassword)
	}
	if in.PreviousPassword == "" {
		return txn.Done, txn.ErrMissingParameter("PreviousPassword")
	}
	if err := t.JudgePassword(u, u.Password.Matches(u.Identity(), in.PreviousPassword)); err != nil {
		return txn.Done, err
	}
	return txn.Done, t.ReplacePassword(u, in.ProposedPassword)
}

// recoveryContact returns the attribute that gets a reset code, or "". It is
// never the one that gets the user's MFA codes.
func recoveryContact(u *directory.User) string {
	order := u.Pool.RecoveryContacts()
	if len(order) == 0 {
		order = []string{directory.PhoneNumber, directory.Email}
	}
	if u.Pool.SMSConfiguration == nil && slices.Contains(order, directory.Email) {
		order = slices.Insert(order, 0, directory.Email)
	}
	if factors := u.SecondFactors(); len(factors) == 1 {
		order = slices.DeleteFunc(order, func(contact string) bool { return contact == directory.ContactOf(factors[0]) })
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

func checkResettable(u *directory.User) error {
	switch {
	case !u.Enabled:
		return txn.ErrDisabled
	case u.Status == directory.ForceChangePassword:
		return api.NotAuthorized.New("User password cannot be reset in the current state.")
	case recoveryContact(u) == "" || u.Status == directory.Unconfirmed:
		return errNoRecovery
	}
	return nil
}

func forgotPassword(t *txn.Tx, in *api.SendCodeInput) (*api.DeliveryOutput, error) {
	if c := t.FindClient(in.ClientID); c != nil {
		if err := Migrate(t, c, in.Username, in.SecretHash, trigger.MigrationRequest{ClientMetadata: in.ClientMetadata}); err != nil {
			return nil, err
		}
	}
	c, u, err := t.ClientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return nil, err
	case recoveryIsAdminOnly(c.Pool):
		return nil, api.NotAuthorized.New("Contact administrator to reset password.")
	}
	if u, err = t.UnlessHidden(c, u, in.Username, checkResettable(u)); err != nil {
		return nil, err
	}
	contact := cmp.Or(recoveryContact(u), u.Contact())
	if err := t.Attempt(u, txn.ForgotLimit); err != nil {
		return nil, err
	}
	details, err := t.SendCode(u, txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}, txn.ForPasswordReset, contact, u.Attributes.Get(contact))
	return &api.DeliveryOutput{CodeDeliveryDetails: details}, err
}

func confirmForgotPassword(t *txn.Tx, in *api.ConfirmForgotPasswordInput) (api.Empty, error) {
	c, u, err := t.ClientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return txn.Done, err
	case c.HidesUsers() && checkResettable(u) != nil && !t.WasSent(u, in.ConfirmationCode):
		u = t.StandInFor(u, in.Username) // as in ForgotPassword
	case !u.Enabled:
		return txn.Done, txn.ErrDisabled
	}
	if err := t.Attempt(u, txn.ConfirmForgotLimit); err != nil {
		return txn.Done, err
	}
	if _, err := t.CheckCode(u, directory.ResetCode, in.ConfirmationCode); err != nil {
		return txn.Done, err
	}
	if err := t.ReplacePassword(u, in.Password); err != nil {
		return txn.Done, err
	}
	return txn.Done, t.PostConfirmation(u, txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}, "ConfirmForgotPassword")
}

func adminResetUserPassword(t *txn.Tx, in *api.TriggeringUserRef) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return txn.Done, err
	}
	if err := checkResettable(u); err != nil {
		return txn.Done, err
	}
	contact := recoveryContact(u)
	u.Status = directory.ResetRequired
	t.ModifyUser(u)
	_, err = t.SendCode(u, txn.Origin{Metadata: in.ClientMetadata}, txn.ForPasswordReset, contact, u.Attributes.Get(contact))
	return txn.Done, err
}

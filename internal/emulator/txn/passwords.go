package txn

import (
	"time"

	"terraform-provider-cognito/internal/emulator/directory"
)

// ReplacePassword sets a lasting password, which makes any user confirmed.
func (t *Tx) ReplacePassword(u *directory.User, password string) error {
	if err := u.SetPassword(password, directory.PolicyRefusal); err != nil {
		return err
	}
	u.Status = directory.Confirmed
	u.DropCode(directory.ResetCode)
	u.DropCode(directory.ConfirmationCode)
	t.ModifyUser(u)
	return nil
}

// SetTemporaryPassword sets a password that the user must change at sign-in.
func (t *Tx) SetTemporaryPassword(u *directory.User, password, refusal string) error {
	if err := u.SetPassword(password, refusal); err != nil {
		return err
	}
	days := u.Pool.Policies.PasswordPolicy.TemporaryPasswordValidityDays
	u.Status, u.PasswordExpires = directory.ForceChangePassword, t.Now.Add(time.Duration(days)*24*time.Hour)
	return nil
}

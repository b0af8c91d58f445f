package pools

import (
	"time"

	"terraform-provider-cognito/internal/emulator/directory"
)

func (t *tx) setTemporaryPassword(u *directory.User, password, refusal string) error {
	if err := u.SetPassword(password, refusal); err != nil {
		return err
	}
	days := u.Pool.Policies.PasswordPolicy.TemporaryPasswordValidityDays
	u.Status, u.PasswordExpires = directory.ForceChangePassword, t.now.Add(time.Duration(days)*24*time.Hour)
	return nil
}

package directory

import (
	"slices"
	"strings"
	"unicode/utf8"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/srp"
)

const (
	// passwordSymbols are the characters that Cognito counts as symbols.
	passwordSymbols   = "^$*.[]{}()?\"!@#%&/\\,><':;|_~`=+- " //nolint:gosec // This is no credential.
	maxPasswordLength = 256

	// PolicyRefusal opens the refusal of a password in all calls but those that make a user.
	PolicyRefusal = "Password does not conform to policy"
)

// weakness returns the first way in which a password breaks the policy, or "".
func weakness(policy *api.PasswordPolicy, password string) string {
	lacks := func(low, high rune) bool {
		return !strings.ContainsFunc(password, func(r rune) bool { return low <= r && r <= high })
	}
	switch length := utf8.RuneCountInString(password); {
	case length < policy.MinimumLength:
		return "Password not long enough"
	case length > maxPasswordLength:
		return "Password too long"
	case policy.RequireUppercase && lacks('A', 'Z'):
		return "Password must have uppercase characters"
	case policy.RequireLowercase && lacks('a', 'z'):
		return "Password must have lowercase characters"
	case policy.RequireNumbers && lacks('0', '9'):
		return "Password must have numeric characters"
	case policy.RequireSymbols && !strings.ContainsAny(password, passwordSymbols):
		return "Password must have symbol characters"
	}
	return ""
}

// CheckPassword applies the pool's policy. refusal opens the message.
func (u *User) CheckPassword(password, refusal string) error {
	policy := u.Pool.Policies.PasswordPolicy
	if why := weakness(policy, password); why != "" {
		return api.InvalidPassword.New("%s: %s", refusal, why)
	}
	if slices.ContainsFunc(u.passwordHistory(), func(c srp.Credential) bool { return c.Matches(u.Identity(), password) }) {
		return api.PasswordHistoryPolicyViolation.New("Password has previously been used.")
	}
	return nil
}

// passwordHistory returns the passwords that may not be used again, newest first.
func (u *User) passwordHistory() []srp.Credential {
	size := u.Pool.Policies.PasswordPolicy.PasswordHistorySize
	if size == 0 || !u.HasPassword() {
		return nil
	}
	history := append([]srp.Credential{u.Password}, u.OldPasswords...)
	return history[:min(size, len(history))]
}

// SetPassword checks and sets a lasting password. The caller saves the user.
func (u *User) SetPassword(password, refusal string) error {
	if err := u.CheckPassword(password, refusal); err != nil {
		return err
	}
	u.OldPasswords = u.passwordHistory()
	u.Password, u.PasswordExpires, u.Lockout = srp.NewCredential(u.Identity(), password), 0, Lockout{}
	return nil
}

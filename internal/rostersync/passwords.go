package rostersync

import (
	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// passwordsFor returns a password for each row, and keeps those that are known.
// It returns nil if the users share the template's.
func (s *Syncer) passwordsFor(rows []roster.Row, state State) map[string]string {
	if !s.UniquePasswords {
		return nil
	}
	passwords := make(map[string]string, len(rows))
	for _, row := range rows {
		if passwords[row.Username] = state.Passwords[row.Username]; passwords[row.Username] == "" {
			passwords[row.Username] = profile.GeneratePassword()
		}
	}
	return passwords
}

// spec is the syncer's, with the user's own password.
func (r *run) spec(row roster.Row) account.Spec {
	spec := r.Syncer.spec(row)
	spec.OnSecret, spec.GivesUp = r.noteSecret(row.Username), r.givesUp
	if r.UniquePasswords {
		spec.Password = r.result.Passwords[row.Username]
	}
	return spec
}

// keepPasswordsOfUnremoved keeps the passwords of those whom the run could not remove.
func (r *run) keepPasswordsOfUnremoved(former map[string]string) {
	for name := range r.result.Subs {
		if r.UniquePasswords && r.result.Passwords[name] == "" && former[name] != "" {
			r.result.Passwords[name] = former[name]
		}
	}
}

// noteMissingPassword records a user who has been left without the spec's password. wasDue says that it was to be set.
func (result *Result) noteMissingPassword(spec account.Spec, u *account.User, wasDue bool) {
	switch {
	case spec.Password == "":
	case u.Status == account.Federated && wasDue:
		result.Federated = append(result.Federated, spec.Username)
	case account.NeedsPassword(u.Status) && !wasDue:
		result.StillReset = append(result.StillReset, spec.Username)
	}
}

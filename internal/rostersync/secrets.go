package rostersync

import (
	"maps"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// keepsSecret reports whether applying a row is sure to leave the user's
// authenticator, or their lack of one, as it is.
func (state State) keepsSecret(row roster.Row) bool {
	hasSecret := state.Secrets[row.Username] != ""
	settled := state.Written[row.Username].MFA == row.MFA && !state.isOutOfSync(row.Username)
	switch {
	case state.Subs[row.Username] == "":
		return false
	case row.MFA == profile.FactorTOTP:
		return hasSecret && settled
	}
	return row.MFA == "" || !hasSecret || settled
}

// PlanSecrets returns the secrets that applying the rows will leave, with "" for one that
// is not known yet. foreseen is false if it is not even known who will have one.
func (state State) PlanSecrets(rows []roster.Row) (secrets map[string]string, foreseen bool) {
	secrets, leaving := map[string]string{}, maps.Clone(state.Secrets)
	hasOtherRows := false
	for _, row := range rows {
		secret := state.Secrets[row.Username]
		delete(leaving, row.Username)
		switch keeps := state.keepsSecret(row); {
		case keeps && secret != "":
			secrets[row.Username] = secret
		case keeps:
		case row.MFA == profile.FactorTOTP:
			secrets[row.Username] = ""
		case secret != "":
			return nil, false // deleting the authenticator may not be allowed
		default:
			hasOtherRows = true
		}
	}
	// A new row may be a leaving one respelled, and bring its secret along.
	return secrets, !hasOtherRows || len(leaving) == 0
}

// Enrolling returns the names of the rows whose existing users will be enrolled in TOTP.
func (state State) Enrolling(rows []roster.Row) (names []string) {
	for _, row := range rows {
		if row.MFA == profile.FactorTOTP && state.Subs[row.Username] != "" && !state.keepsSecret(row) {
			names = append(names, row.Username)
		}
	}
	return names
}

// noteSecret returns what records a user's secrets as they come.
func (r *run) noteSecret(name string) func(string) {
	return func(secret string) {
		r.record(func(result *Result) {
			if result.Secrets[name] = secret; secret == "" {
				delete(result.Secrets, name)
			}
		})
	}
}

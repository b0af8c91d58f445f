package rostersync

import (
	"maps"
	"slices"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// keepsSecret reports whether going from one row to another is sure to leave the
// user's authenticator, or their lack of one, as it is.
func (l State) keepsSecret(was, row roster.Row) bool {
	_, drifted := slices.BinarySearch(l.OutOfSync, row.Username)
	hasSecret, settled := l.Secrets[row.Username] != "", was.MFA == row.MFA && !drifted
	switch {
	case l.Subs[row.Username] == "":
		return false
	case row.MFA == profile.FactorTOTP:
		return hasSecret && settled
	}
	return row.MFA == "" || !hasSecret || settled
}

// PlanSecrets returns the secrets that a change will leave, with "" for one that
// is not known yet. foreseen is false if it is not even known who will have one.
func (l State) PlanSecrets(change Change) (secrets map[string]string, foreseen bool) {
	secrets, before, leaving := map[string]string{}, byName(change.From), maps.Clone(l.Secrets)
	newcomers := false
	for _, row := range change.To {
		secret := l.Secrets[row.Username]
		delete(leaving, row.Username)
		switch keeps := l.keepsSecret(before[row.Username], row); {
		case keeps && secret != "":
			secrets[row.Username] = secret
		case keeps:
		case row.MFA == profile.FactorTOTP:
			secrets[row.Username] = ""
		case secret != "":
			return nil, false // deleting the authenticator may not be allowed
		default:
			newcomers = true
		}
	}
	// A new row may be a leaving one respelled, and bring its secret along.
	return secrets, !newcomers || len(leaving) == 0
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

package account

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-cognito/internal/profile"
)

// The statuses that matter here.
const (
	Confirmed   = "CONFIRMED"
	Unconfirmed = "UNCONFIRMED"
	// Invited is the status of a user who has only a temporary password.
	Invited = "FORCE_CHANGE_PASSWORD"
	// Federated is the status of a user who signs in through an identity provider.
	Federated = "EXTERNAL_PROVIDER"
)

// NeedsPassword reports whether a status is one that only a lasting password ends, as RESET_REQUIRED and FORCE_CHANGE_PASSWORD are.
func NeedsPassword(status string) bool {
	return status != Confirmed && status != Unconfirmed && status != Federated
}

// An Identity tells our user from a later one of the same name.
type Identity struct {
	// Name is the username as Cognito stores it. If empty, the spec's is used.
	Name string
	// Sub, if empty, matches anyone.
	Sub string
	// PoolID is empty where self-service could not learn it.
	PoolID string
	// MayBeUnconfirmed is set while the user is not known to be confirmed. Without it,
	// self-service takes an unconfirmed user of the name for somebody else.
	MayBeUnconfirmed bool
}

// An Origin is how a user came to be a resource's.
type Origin int

// The origins.
const (
	// Made is a user whom Create signed up, or whose sign-up it resumed.
	Made Origin = iota
	// Adopted is somebody else's user, taken over as the spec allows.
	Adopted
	// Inherited is a user whom the replaced resource left in the pool.
	Inherited
)

// A User is what Cognito holds.
type User struct {
	Identity
	Status  string
	Created time.Time
	// Profile has all attributes but sub, and the groups that were asked about.
	profile.Profile
	// Origin is how Create came by the user.
	Origin Origin
	// Withheld lists the attributes that Create set only after the sign-up, since
	// the client may not write them.
	Withheld []string
	// PasswordSet says that Update set the spec's password.
	PasswordSet bool
	// Managed is set by an Update that fails. It is the From of the next Change.
	Managed profile.Profile
	// FormerPassword is set if a failed Create has left an inherited user with it.
	FormerPassword string
	// NeedsMFASetup marks a self-service user who gets no token until they have a second
	// factor. Nothing is known of them but that the password is theirs.
	NeedsMFASetup bool
	// LacksFactor says that Create left the user without the second factor that the pool requires.
	LacksFactor bool
	// factors lists the second ones that are enabled, by Cognito's names.
	factors []string
}

// Matches reports whether the user is confirmed or federated, and has all that is declared.
func (u *User) Matches(declared profile.Profile) bool {
	for name, value := range declared.Attributes {
		if !u.Has(name, value) {
			return false
		}
	}
	missing := func(group string) bool { return !slices.Contains(u.Groups, group) }
	return (u.Status == Confirmed || u.Status == Federated) && u.Enabled == declared.Enabled && (declared.MFA == "" || u.MFA == declared.MFA) &&
		!slices.ContainsFunc(declared.Groups, missing)
}

// managedAfterFailure returns what is managed after a change from one profile to another has
// stopped part way: all that was managed before, and what the change has written. A value
// that the user had before the change is not ours, even if it is the declared one.
func (u *User) managedAfterFailure(before, from, to profile.Profile) profile.Profile {
	joined := slices.DeleteFunc(slices.Clone(to.Groups), func(group string) bool { return slices.Contains(before.Groups, group) })
	managed := u.Project(profile.Profile{Attributes: from.Attributes, Groups: union(from.Groups, joined), MFA: cmp.Or(to.MFA, from.MFA)})
	for name, value := range to.Attributes {
		if _, wasManaged := from.Attributes[name]; u.Has(name, value) && (wasManaged || !before.Has(name, value)) {
			managed.Attributes[name] = value
		}
	}
	return managed
}

// checkName refuses a user whom Cognito found by an alias, unless the pool makes
// that attribute the username, in which case it stores the sub as the name.
func (u *User) checkName(name string) error {
	respelled := strings.EqualFold(u.Name, name) && u.Attributes[profile.PreferredUsername] != name
	if u.Name == name || u.Name == u.Sub || respelled {
		return nil
	}
	return fmt.Errorf("%w, whose username is %q", ErrAlias, u.Name)
}

// nameContact returns the contact that a username stands for, in a pool that keeps the sub
// as the username and signs users in by their email or phone number. Otherwise it returns "".
func (u *User) nameContact(username string) string {
	if u.Name == "" || u.Name != u.Sub {
		return ""
	}
	return profile.ContactKind(username)
}

// MovedContact returns the contact that a username stands for, if the user now has
// another value there and no declared attribute says what it should be. Otherwise it returns "".
func (u *User) MovedContact(username string, declared profile.Profile) string {
	contact := u.nameContact(username)
	if contact == "" || declared.Attributes[contact] != "" || strings.EqualFold(u.Attributes[contact], username) {
		return ""
	}
	return contact
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

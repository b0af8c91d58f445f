package account

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// The statuses that matter here.
const (
	Confirmed   = "CONFIRMED"
	Unconfirmed = "UNCONFIRMED"
)

// The attributes that have rules of their own.
const (
	Email       = "email"
	PhoneNumber = "phone_number"

	preferredUsername = "preferred_username"
)

var contacts = []string{Email, PhoneNumber}

func verifiedFlag(contact string) string { return contact + "_verified" }

// IsVerifiedFlag reports whether an attribute is email_verified or phone_number_verified.
func IsVerifiedFlag(name string) bool {
	return name == verifiedFlag(Email) || name == verifiedFlag(PhoneNumber)
}

// A Profile is the part of a user that is managed. Attributes and groups that
// it does not name are left alone.
type Profile struct {
	// Attributes with an empty value must be absent.
	Attributes map[string]string
	Groups     []string
	Enabled    bool
	MFA        Factor
}

// Respelled returns the profile with next's spelling of the same email. It is for
// a pool that ignores case, where that is no change, and an immutable email
// would refuse the write.
func (p Profile) Respelled(next Profile) Profile {
	if email := next.Attributes[Email]; email != "" && fold(email) == fold(p.Attributes[Email]) {
		p.Attributes = maps.Clone(p.Attributes)
		p.Attributes[Email] = email
	}
	return p
}

// An Identity tells our user from a later one of the same name.
type Identity struct {
	// Name is the username as Cognito stores it. If empty, the spec's is used.
	Name string
	// Sub, if empty, matches anyone.
	Sub string
	// PoolID is empty where self-service could not learn it.
	PoolID string
	// MayBeUnconfirmed is set while the user is not known to be confirmed. Else,
	// in self-service, an unconfirmed user of the name is a newcomer.
	MayBeUnconfirmed bool
}

// An Origin is how a user came to be a resource's.
type Origin int

// The origins.
const (
	// Made is a user whom this run signed up, or whose sign-up it resumed.
	Made Origin = iota
	// Adopted is somebody else's user, taken over as the spec allows.
	Adopted
	// Inherited is a user whom a resource that this run destroyed left in the pool.
	Inherited
)

// A User is what Cognito holds.
type User struct {
	Identity
	Status  string
	Created time.Time
	// Profile has all attributes but sub, and the groups that were asked about.
	Profile
	// Origin is how Create came by the user.
	Origin Origin
	// Withheld lists the attributes that Create set only after the sign-up, since
	// the client may not write them.
	Withheld []string
	// PasswordSet says that Change set the spec's password.
	PasswordSet bool
	// FormerPassword is set if a failed Create has left an inherited user with it.
	FormerPassword string
	// Unseen marks a self-service user who gets no token until they have a second
	// factor. Nothing is known of them but that the password is theirs.
	Unseen bool
	// LacksFactor says that Create left the user without the second factor that the pool requires.
	LacksFactor bool
	// factors lists the second ones that are enabled, by Cognito's names.
	factors []string
}

// Has reports whether an attribute has the declared value, as far as Cognito
// keeps it: pools that ignore case store some values in lower case.
func (u *User) Has(name, declared string) bool {
	stored := u.Attributes[name]
	switch {
	case stored == declared:
		return true
	case name == Email || name == preferredUsername:
		return stored == strings.ToLower(declared)
	case IsVerifiedFlag(name):
		return stored == "" && declared == "false"
	}
	return false
}

// Project returns what the user has of the declared attributes and groups,
// spelled as declared where that means the same.
func (u *User) Project(declared Profile) Profile {
	seen := Profile{Attributes: make(map[string]string, len(declared.Attributes)), Groups: []string{}, Enabled: u.Enabled}
	if declared.MFA != "" {
		seen.MFA = u.MFA
	}
	for name, value := range declared.Attributes {
		if u.Has(name, value) {
			seen.Attributes[name] = value
		} else if stored, ok := u.Attributes[name]; ok {
			seen.Attributes[name] = stored
		}
	}
	for _, group := range declared.Groups {
		if slices.Contains(u.Groups, group) {
			seen.Groups = append(seen.Groups, group)
		}
	}
	return seen
}

// Matches reports whether the user is confirmed and has all that is declared.
func (u *User) Matches(declared Profile) bool {
	for name, value := range declared.Attributes {
		if !u.Has(name, value) {
			return false
		}
	}
	missing := func(group string) bool { return !slices.Contains(u.Groups, group) }
	return u.Status == Confirmed && u.Enabled == declared.Enabled && (declared.MFA == "" || u.MFA == declared.MFA) &&
		!slices.ContainsFunc(declared.Groups, missing)
}

// Applied returns what is managed after a change from one profile to another
// has stopped part way: all that was managed before, and what has been added.
func (u *User) Applied(from, to Profile) Profile {
	applied := u.Project(Profile{Attributes: from.Attributes, Groups: union(from.Groups, to.Groups), MFA: cmp.Or(to.MFA, from.MFA)})
	for name, value := range to.Attributes {
		if u.Has(name, value) {
			applied.Attributes[name] = value
		}
	}
	return applied
}

// checkName refuses a user whom Cognito found by an alias, unless the pool makes
// that attribute the username, in which case it stores the sub as the name.
func (u *User) checkName(name string) error {
	respelled := fold(u.Name) == fold(name) && u.Attributes[preferredUsername] != name
	if u.Name == name || u.Name == u.Sub || respelled {
		return nil
	}
	return fmt.Errorf("%w, whose username is %q", ErrAlias, u.Name)
}

// signsInWith reports whether a contact is the name that the user was made
// with, in a pool that keeps the sub as the username.
func (u *User) signsInWith(contact, username string) bool {
	return u.Name == u.Sub && strings.EqualFold(u.Attributes[contact], username)
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// Package profile holds a user's attributes, groups and second factor as values,
// and the limits that the Cognito API puts on them. It makes no calls.
package profile

import (
	"maps"
	"slices"
	"strings"
)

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
	if email := next.Attributes[Email]; email != "" && strings.EqualFold(email, p.Attributes[Email]) {
		p.Attributes = maps.Clone(p.Attributes)
		p.Attributes[Email] = email
	}
	return p
}

// Has reports whether an attribute has the declared value, as far as Cognito
// keeps it: pools that ignore case store some values in lower case.
func (p Profile) Has(name, declared string) bool {
	stored := p.Attributes[name]
	switch {
	case stored == declared:
		return true
	case name == Email || name == PreferredUsername:
		return stored == strings.ToLower(declared)
	case IsVerifiedFlag(name):
		return stored == "" && declared == "false"
	}
	return false
}

// Project returns what the profile has of the declared attributes and groups,
// spelled as declared where that means the same.
func (p Profile) Project(declared Profile) Profile {
	seen := Profile{Attributes: make(map[string]string, len(declared.Attributes)), Groups: []string{}, Enabled: p.Enabled}
	if declared.MFA != "" {
		seen.MFA = p.MFA
	}
	for name, value := range declared.Attributes {
		if p.Has(name, value) {
			seen.Attributes[name] = value
		} else if stored, ok := p.Attributes[name]; ok {
			seen.Attributes[name] = stored
		}
	}
	for _, group := range declared.Groups {
		if slices.Contains(p.Groups, group) {
			seen.Groups = append(seen.Groups, group)
		}
	}
	return seen
}

// Equal reports whether two profiles declare the same. Their groups must be sorted.
func (p Profile) Equal(other Profile) bool {
	return p.Enabled == other.Enabled && p.MFA == other.MFA && maps.Equal(p.Attributes, other.Attributes) && slices.Equal(p.Groups, other.Groups)
}

// HasContact reports whether the profile has an email or a phone number.
func (p Profile) HasContact() bool {
	return p.Attributes[Email] != "" || p.Attributes[PhoneNumber] != ""
}

// Verified returns a contact of a declared profile, or "" if it is declared to be unverified.
func (p Profile) Verified(contact string) string {
	if p.Attributes[VerifiedFlag(contact)] == "false" {
		return ""
	}
	return p.Attributes[contact]
}

package profile

import "strings"

// The attributes that have rules of their own.
const (
	Email             = "email"
	PhoneNumber       = "phone_number"
	PreferredUsername = "preferred_username"
)

// Contacts lists the attributes that a code can be sent to.
var Contacts = []string{Email, PhoneNumber}

// VerifiedFlag names the attribute that says whether a contact is verified.
func VerifiedFlag(contact string) string { return contact + "_verified" }

// IsVerifiedFlag reports whether an attribute is email_verified or phone_number_verified.
func IsVerifiedFlag(name string) bool {
	return name == VerifiedFlag(Email) || name == VerifiedFlag(PhoneNumber)
}

// IsDeveloperOnly reports whether an attribute is one that no client may write.
func IsDeveloperOnly(name string) bool { return strings.HasPrefix(name, "dev:") }

// IsCustom reports whether an attribute is one that the pool defines for itself.
func IsCustom(name string) bool { return strings.HasPrefix(name, "custom:") || IsDeveloperOnly(name) }

// ContactKind returns Email or PhoneNumber if a name has the form of one, and else "".
func ContactKind(name string) string {
	switch {
	case strings.Contains(name, "@"):
		return Email
	case phonePattern.MatchString(name):
		return PhoneNumber
	}
	return ""
}

package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// The kinds of code. A user has at most one of each: the latest sent.
const (
	ConfirmationCode = "confirmation"
	ResetCode        = "reset"
)

// VerificationCode is the kind of the code that verifies a contact.
func VerificationCode(contact string) string { return "verify " + contact }

// A Code is one that was sent to a user.
type Code struct {
	Kind    string `json:"kind"`
	Value   string `json:"value"`
	Contact string `json:"contact"`
	// Destination is where the code went. It differs from the attribute's value
	// while a change waits for its verification.
	Destination string   `json:"destination"`
	Expires     api.Time `json:"expires"`
}

// CodeOf returns the last code of a kind, which may have expired.
func (u *User) CodeOf(kind string) (Code, bool) {
	if i := slices.IndexFunc(u.Codes, func(c Code) bool { return c.Kind == kind }); i >= 0 {
		return u.Codes[i], true
	}
	return Code{}, false
}

// DropCode forgets the code of a kind.
func (u *User) DropCode(kind string) {
	u.Codes = slices.DeleteFunc(u.Codes, func(c Code) bool { return c.Kind == kind })
	if len(u.Codes) == 0 {
		u.Codes = nil
	}
}

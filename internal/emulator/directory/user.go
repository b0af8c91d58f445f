package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/srp"
)

// The statuses that a user can have.
const (
	Unconfirmed         = "UNCONFIRMED"
	Confirmed           = "CONFIRMED"
	ForceChangePassword = "FORCE_CHANGE_PASSWORD"
	ResetRequired       = "RESET_REQUIRED"
)

// The attributes that have rules of their own.
const (
	Email             = "email"
	PhoneNumber       = "phone_number"
	PreferredUsername = "preferred_username"
	subject           = "sub"
)

// Contacts are the attributes that can receive a code, and so be verified.
var Contacts = []string{Email, PhoneNumber}

// VerifiedFlag returns constants for the two contacts, which every user would
// otherwise hold a copy of.
func VerifiedFlag(contact string) string {
	switch contact {
	case Email:
		return "email_verified"
	case PhoneNumber:
		return "phone_number_verified"
	}
	return ""
}

// A User is one user of a pool, with its credentials and codes.
type User struct {
	Name       string     `json:"name"`
	Sub        string     `json:"sub"`
	Status     string     `json:"status"`
	Enabled    bool       `json:"enabled"`
	Created    api.Time   `json:"created"`
	Modified   api.Time   `json:"modified"`
	Attributes Attributes `json:"attributes,omitempty"`
	Groups     []string   `json:"groups,omitempty"`

	Password     srp.Credential   `json:"password"`
	OldPasswords []srp.Credential `json:"old_passwords,omitempty"`
	// PasswordExpires is set for a temporary password.
	PasswordExpires api.Time `json:"password_expires,omitzero"`

	Codes    []Code     `json:"codes,omitempty"`
	Attempts []Attempts `json:"attempts,omitempty"`
	Lockout  Lockout    `json:"lockout,omitzero"`

	// MFA is nil until the user first has a second factor.
	MFA *UserMFA `json:"mfa,omitempty"`
	// Devices holds those that have been confirmed, by key.
	Devices map[string]*Device `json:"devices,omitempty"`

	// SignOuts counts global sign-outs. A token issued at a lower count is revoked.
	SignOuts uint32 `json:"sign_outs,omitzero"`
	// Families holds the sign-ins that have been revoked or rotated, by origin_jti.
	Families map[string]Family `json:"families,omitempty"`

	Pool    *Pool   `json:"-"`
	Welcome Welcome `json:"-"`
	// seq orders a pool's users by age.
	seq     uint64
	deleted bool
	standIn bool
}

// IsDeleted reports whether the user has left the pool, as they may while the lock is released.
func (u *User) IsDeleted() bool { return u.deleted }

// Number is the user's place in the pool's order of age.
func (u *User) Number() uint64 { return u.seq }

// Identity is what the user's SRP verifier is bound to.
func (u *User) Identity() srp.Identity { return srp.Identity{PoolID: u.Pool.ID, UserID: u.Name} }

// AllAttributes returns the attributes as replies show them, with sub.
func (u *User) AllAttributes() Attributes {
	return append(slices.Clip(u.Attributes), api.Attribute{Name: subject, Value: u.Sub})
}

// Describe returns the user as the API gives it.
func (u *User) Describe() api.User {
	return api.User{
		Username:             u.Name,
		Attributes:           u.AllAttributes(),
		UserCreateDate:       u.Created,
		UserLastModifiedDate: u.Modified,
		Enabled:              u.Enabled,
		UserStatus:           u.Status,
	}
}

// A Welcome is the session that a sign-up has given. It is kept with its user,
// so that a run of sign-ups pushes out nobody's challenge.
type Welcome struct {
	ID     [16]byte
	Client *Client
	Proved string
	// Expires is zero once it has been used.
	Expires api.Time
}

// Lockout is a user's run of wrong passwords.
type Lockout struct {
	Failures int      `json:"failures"`
	Until    api.Time `json:"until"`
	LastTry  api.Time `json:"last_try"`
}

// Attempts holds the times of a user's latest calls of one operation.
type Attempts struct {
	Operation string     `json:"operation"`
	Times     []api.Time `json:"times"`
}

// A Family is what is remembered of the tokens that descend from one sign-in.
type Family struct {
	Revoked    bool     `json:"revoked,omitzero"`
	Generation int      `json:"generation,omitzero"`
	Rotated    api.Time `json:"rotated,omitzero"`
	Expires    api.Time `json:"expires"`
}

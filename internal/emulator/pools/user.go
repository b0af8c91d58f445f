package pools

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/srp"
)

// The statuses that a user can have.
const (
	unconfirmed         = "UNCONFIRMED"
	confirmed           = "CONFIRMED"
	forceChangePassword = "FORCE_CHANGE_PASSWORD"
	resetRequired       = "RESET_REQUIRED"
)

// The attributes that have rules of their own.
const (
	email             = "email"
	phoneNumber       = "phone_number"
	preferredUsername = "preferred_username"
	subject           = "sub"
)

// contacts are the attributes that can receive a code, and so be verified.
var contacts = []string{email, phoneNumber}

// verifiedFlag returns constants for the two contacts, which every user would
// otherwise hold a copy of.
func verifiedFlag(contact string) string {
	switch contact {
	case email:
		return "email_verified"
	case phoneNumber:
		return "phone_number_verified"
	}
	return ""
}

type user struct {
	Name       string     `json:"name"`
	Sub        string     `json:"sub"`
	Status     string     `json:"status"`
	Enabled    bool       `json:"enabled"`
	Created    api.Time   `json:"created"`
	Modified   api.Time   `json:"modified"`
	Attributes attributes `json:"attributes,omitempty"`
	Groups     []string   `json:"groups,omitempty"`

	Password     srp.Credential   `json:"password"`
	OldPasswords []srp.Credential `json:"old_passwords,omitempty"`
	// PasswordExpires is set for a temporary password.
	PasswordExpires api.Time `json:"password_expires,omitzero"`

	Codes    []code     `json:"codes,omitempty"`
	Attempts []attempts `json:"attempts,omitempty"`
	Lockout  lockout    `json:"lockout,omitzero"`

	// SignOuts counts global sign-outs. A token issued at a lower count is revoked.
	SignOuts uint32 `json:"sign_outs,omitzero"`
	// Families holds the sign-ins that have been revoked or rotated, by origin_jti.
	Families map[string]family `json:"families,omitempty"`

	Pool *pool `json:"-"`
	// seq orders a pool's users by age.
	seq     uint64
	deleted bool
}

// isDeleted reports whether the user has left the pool, as they may while the lock is released.
func (u *user) isDeleted() bool { return u.deleted }

// number is the user's place in the pool's order of age.
func (u *user) number() uint64 { return u.seq }

func (u *user) identity() srp.Identity { return srp.Identity{PoolID: u.Pool.ID, UserID: u.Name} }

// allAttributes returns the attributes as replies show them, with sub.
func (u *user) allAttributes() attributes {
	return append(slices.Clip(u.Attributes), api.Attribute{Name: subject, Value: u.Sub})
}

func (u *user) describe() api.User {
	return api.User{
		Username:             u.Name,
		Attributes:           u.allAttributes(),
		UserCreateDate:       u.Created,
		UserLastModifiedDate: u.Modified,
		Enabled:              u.Enabled,
		UserStatus:           u.Status,
	}
}

// attributes is a user's attribute list. It is never changed in place, and
// holds no empty value. A short list takes less memory than a map.
type attributes []api.Attribute

func (a attributes) get(name string) string {
	for _, attribute := range a {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	return ""
}

func (a attributes) has(name string) bool {
	return slices.ContainsFunc(a, func(attribute api.Attribute) bool { return attribute.Name == name })
}

func (a attributes) verified(contact string) bool { return a.get(verifiedFlag(contact)) == "true" }

// with returns a copy in which name has this value, or is absent if it is empty.
func (a attributes) with(name, value string) attributes {
	next := make(attributes, 0, len(a)+1)
	for _, attribute := range a {
		if attribute.Name != name {
			next = append(next, attribute)
		}
	}
	if value != "" {
		next = append(next, api.Attribute{Name: name, Value: value})
	}
	return next
}

func (a attributes) only(keep func(name string) bool) attributes {
	return slices.DeleteFunc(slices.Clone(a), func(attribute api.Attribute) bool { return !keep(attribute.Name) })
}

func (a attributes) toMap() map[string]string {
	m := make(map[string]string, len(a))
	for _, attribute := range a {
		m[attribute.Name] = attribute.Value
	}
	return m
}

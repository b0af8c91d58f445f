package account

import (
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

// A Method is a way to make a confirmed user.
type Method string

// The methods.
const (
	// ByCode is SignUp, then ConfirmSignUp.
	ByCode Method = "code"
	// ByAdmin is SignUp, then AdminConfirmSignUp.
	ByAdmin Method = "admin"
	// ByAdminCreate is AdminCreateUser, then AdminSetUserPassword.
	ByAdminCreate Method = "admin_create"
)

// OnDestroy is what Remove does with a user.
type OnDestroy string

// The values of OnDestroy.
const (
	Delete  OnDestroy = "delete"
	Disable OnDestroy = "disable"
	Retain  OnDestroy = "retain"
)

// A Spec is the user that is wanted, and how to bring that about.
type Spec struct {
	authclient.Login
	profile.Profile
	// SelfService rules out the admin API.
	SelfService bool
	Method      Method
	// Code is a known confirmation code. It wins over the code source.
	Code string
	// Passwordless makes the user without a password, and the login then has none.
	Passwordless bool
	// Adopt takes over an existing user of the same name.
	Adopt     bool
	OnDestroy OnDestroy
	// Owner is the object in Terraform's state that has the user, or will have.
	Owner ownership.Owner
	// Replaced says that a Remove is the first or second half of a replacement.
	Replaced bool
	// GivesUp, unless nil, reports whether the same apply takes a contact from the user with this sub, so that it is free to be verified.
	GivesUp func(sub, contact, value string) bool
	// OnSecret hears at once of each TOTP secret that the user may have, and of "" when they have none.
	OnSecret func(secret string)
	Extras
}

// Extras are passed to the calls that take them, and have no lasting effect.
type Extras struct {
	authclient.Metadata
	ForceAliasCreation bool
	ValidationData     map[string]string
}

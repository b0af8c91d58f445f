package ownership

import (
	"context"
	"crypto/rand"
)

// An Owner identifies one object in Terraform's state, which keeps it in private
// state. A replacement is another object, and so another owner.
type Owner string

// NewOwner returns an Owner that no other object has.
func NewOwner() Owner { return Owner(rand.Text()) }

// An Intent is what an owner is doing with a user.
type Intent int

// The intents.
const (
	// Keep means that the owner has made, adopted or updated the user, or that its latest plan keeps the user.
	Keep Intent = iota
	// Import is Keep for an import that has not been applied, and perhaps never will be.
	Import
	// Destroy means that the owner's latest plan deletes or disables the user.
	Destroy
	// Create and Adopt mean that a plan asks for the name, without or with adopt_existing.
	Create
	Adopt
	// Refreshed means that the user is in the owner's state, and that no plan has
	// said more. No plan ever will for a tainted object, which is planned as a new one.
	Refreshed
	// FailedToCreate and FailedToAdopt mean that a roster declares the user, could not
	// get them, and reported no error. Terraform then destroys what the roster replaces.
	FailedToCreate
	FailedToAdopt
	// Retained means that a replacement has destroyed the owner and left the user in the pool.
	Retained
)

// A Claim is the record of one owner's interest in one user.
type Claim struct {
	User
	Intent Intent
	// Lookup is set for Adopt. It asks the pool whether this adoption would take another owner's user.
	Lookup func(ctx context.Context, other User) (bool, error)
	// Credentials is set for Retained, since self-service must sign in to take the user back.
	Credentials Credentials
}

// Credentials are what a destroyed owner knew of signing in as its user.
type Credentials struct {
	Password, TOTPSecret string
	MayBeUnconfirmed     bool
}

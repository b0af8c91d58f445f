// Package account manages one user's life in a pool: create or resume,
// readWithGroups, change, remove. It acts through the admin API, or in self-service by
// signing in as the user.
package account

import (
	"sync"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/poolsettings"
)

// A Manager acts on users for one run of Terraform. It is safe for concurrent use.
type Manager struct {
	client   *cognito.Client
	codes    codesource.Finder
	signIns  *authclient.Endpoint
	settings *poolsettings.Reader
	// unwritable holds each clientAttribute that a SignUp has had to do without.
	unwritable sync.Map
	turns      turns
	claims     claims
	plans      *plans
}

// NewManager returns a Manager.
func NewManager(client *cognito.Client, codes codesource.Finder) *Manager {
	return &Manager{client: client, codes: codes, settings: poolsettings.NewReader(client), signIns: authclient.NewEndpoint(client, codes), turns: turns{taken: map[string]chan struct{}{}}, plans: newPlans()}
}

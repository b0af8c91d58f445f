// Package account creates, reads, updates and removes one user of a pool. It acts
// through the admin API, or in self-service by signing in as the user.
package account

import (
	"sync"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/poolsettings"
)

// A Manager acts on users. It is safe for concurrent use.
type Manager struct {
	client  *cognito.Client
	codes   codesource.Finder
	signIns *authclient.Endpoint
	owners  *ownership.Registry
	locks   *ownership.Locks

	settings *poolsettings.Reader
	// unwritable holds each clientAttribute that a SignUp has had to do without.
	unwritable *sync.Map
}

// NewManager returns a Manager that records in owners whose users it writes.
func NewManager(client *cognito.Client, codes codesource.Finder, owners *ownership.Registry) *Manager {
	return &Manager{
		client: client, codes: codes, signIns: authclient.NewEndpoint(client, codes), owners: owners, locks: &ownership.Locks{},
		settings: poolsettings.NewReader(client), unwritable: &sync.Map{},
	}
}

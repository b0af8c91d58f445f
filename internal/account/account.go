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
	mail    *mailTally

	// firstSeen serves the checks that every new user needs, and that would otherwise cost a call for
	// each resource. A client never leaves its pool, and a pool's aliases never change. The other checks
	// only warn, or read the pool again before they refuse.
	firstSeen *poolsettings.Reader

	// The rest is what one request has learned, since a pool may change between two requests.
	settings *poolsettings.Reader
	// unwritable holds each clientAttribute that a SignUp has had to do without.
	unwritable *sync.Map
}

// NewManager returns a Manager that records in owners whose users it writes.
func NewManager(client *cognito.Client, codes codesource.Finder, owners *ownership.Registry) *Manager {
	m := &Manager{
		client: client, codes: codes, signIns: authclient.NewEndpoint(client, codes), owners: owners, locks: &ownership.Locks{},
		mail: newMailTally(), firstSeen: poolsettings.NewReader(client),
	}
	return m.ForRequest()
}

// ForRequest returns a Manager that shares this one's locks and owners, and reads the
// pools' settings afresh. One provider process may serve many runs of terraform test.
func (m *Manager) ForRequest() *Manager {
	fresh := *m
	fresh.settings, fresh.unwritable = poolsettings.NewReader(m.client), &sync.Map{}
	return &fresh
}

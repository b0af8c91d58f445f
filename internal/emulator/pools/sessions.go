package pools

import (
	"crypto/rand"
	"encoding/base64"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/srp"
)

// MaxSessions is how many challenges are remembered. The oldest go first.
const MaxSessions = 10_000

var errInvalidSession = api.NotAuthorized.New("Invalid session for the user.")

// A session is a challenge that waits for its answer. Sessions last minutes,
// and are not written to the state file.
type session struct {
	challenge string
	client    *directory.Client
	// user is nil in the mock challenge that an unknown name gets.
	user *directory.User
	// password is the user's when the challenge was set.
	password srp.Credential
	exchange *srp.Server
	expires  api.Time
	used     bool
}

type sessions struct {
	byID  map[string]*session
	order []string
}

func (t *tx) openSession(s *session) (id string) {
	raw := make([]byte, 48)
	rand.Read(raw)
	id = base64.StdEncoding.EncodeToString(raw)
	s.expires = t.now.Add(time.Duration(s.client.AuthSessionValidity) * time.Minute)

	all := &t.sessions
	if all.byID == nil {
		all.byID = map[string]*session{}
	}
	all.byID[id], all.order = s, append(all.order, id)
	if len(all.order) > MaxSessions {
		delete(all.byID, all.order[0])
		all.order = all.order[1:]
	}
	return id
}

// session finds the challenge that an answer is for.
func (t *tx) session(id, challenge string, c *directory.Client, u *directory.User) (*session, error) {
	switch s := t.sessions.byID[id]; {
	case s == nil || s.challenge != challenge || s.client != c || s.user != u:
		return nil, errInvalidSession
	case s.used:
		return nil, api.NotAuthorized.New("Invalid session for the user, session can only be used once.")
	case t.now > s.expires:
		return nil, api.NotAuthorized.New("Invalid session for the user, session is expired.")
	default:
		return s, nil
	}
}

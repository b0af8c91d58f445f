package txn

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

// ErrInvalidSession refuses a session that the emulator does not hold.
var ErrInvalidSession = api.NotAuthorized.New("Invalid session for the user.")

// Progress is what a sign-in has established so far.
type Progress struct {
	Client *directory.Client
	User   *directory.User
	// Password is the user's when it was asked for. A new one ends the sign-in.
	Password srp.Credential
	// First is the first factor that has been proved, or "".
	First string
	// Second says that a second factor has been proved.
	Second bool
	// SetsUp says that the user came with no second factor, and may add one.
	SetsUp bool
	// Source is what the token trigger is told of the sign-in.
	Source string
}

// A Session is a challenge that waits for its answer. Sessions last minutes,
// and are not written to the state file.
type Session struct {
	Progress
	Challenge string
	Exchange  *srp.Server
	// Code is the one that was sent for this challenge.
	Code    directory.Code
	expires api.Time
	Used    bool
}

// OpenSession keeps a sign-in that waits for the answer to a challenge.
func (t *Tx) OpenSession(s *Session) (id string) {
	raw := make([]byte, 48)
	rand.Read(raw)
	id = base64.StdEncoding.EncodeToString(raw)
	s.expires = t.Now.Add(time.Duration(s.Client.AuthSessionValidity) * time.Minute)
	t.sessions.add(id, s, MaxSessions)
	return id
}

// SessionOwner returns whose a session is, for the calls that name nobody.
func (t *Tx) SessionOwner(id string) (Progress, error) {
	s := t.sessions.byKey[id]
	if s == nil || t.clients[s.Client.ClientID] != s.Client {
		return Progress{}, ErrInvalidSession
	}
	t.About(s.User.Name)
	return Progress{Client: s.Client, User: s.User}, t.CheckAlive(s.User)
}

// FindSession finds the challenge that an answer is for.
func (t *Tx) FindSession(id, challenge string, c *directory.Client, u *directory.User) (*Session, error) {
	switch s := t.sessions.byKey[id]; {
	case s == nil || s.Challenge != challenge || s.Client != c || s.User != u:
		return nil, ErrInvalidSession
	case s.Used:
		return nil, api.NotAuthorized.New("Invalid session for the user, session can only be used once.")
	case t.Now > s.expires:
		return nil, api.NotAuthorized.New("Invalid session for the user, session is expired.")
	default:
		return s, nil
	}
}

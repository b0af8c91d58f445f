package txn

import (
	"encoding/base64"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/srp"
)

// MaxSessions is how many challenges are remembered. The oldest go first.
const MaxSessions = 10_000

var (
	// ErrInvalidSession refuses a session that the emulator does not hold.
	ErrInvalidSession = api.NotAuthorized.New("Invalid session for the user.")
	errUsedSession    = api.NotAuthorized.New("Invalid session for the user, session can only be used once.")
	errExpiredSession = api.NotAuthorized.New("Invalid session for the user, session is expired.")
)

// Progress is what a sign-in has established so far.
type Progress struct {
	Client *directory.Client
	User   *directory.User
	// Flow is the AuthFlow that it started with.
	Flow string
	// Hosted says that it goes through the hosted pages, and ends in a login in place of tokens.
	Hosted bool
	// Password is the user's when it was asked for. A new one ends the sign-in.
	Password srp.Credential
	// First is the first factor that has been proved, or "".
	First string
	// Second says that a second factor has been proved.
	Second bool
	// SetsUp says that the user came with no second factor, and may add one.
	SetsUp bool
	// Rounds is what a custom flow has answered, and Approved says that its function is content.
	Rounds   []trigger.Round
	Approved bool
	// ClientKey is the SRP_A with which a custom flow started.
	ClientKey string
	// Device is the key of the user's device that has been named, and ProvedDevice of one that has proved itself.
	Device, ProvedDevice string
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
	Code directory.Code
	// Custom is what the pool's function made of a custom challenge.
	Custom  *trigger.CreateResponse
	expires api.Time
	Used    bool
}

// OpenSession keeps a sign-in that waits for the answer to a challenge.
func (t *Tx) OpenSession(s *Session) (id string) {
	var raw [48]byte
	directory.FillRandom(raw[:])
	id = base64.StdEncoding.EncodeToString(raw[:])
	s.expires = t.sessionEnd(s.Client)
	t.sessions.add(id, s, MaxSessions)
	return id
}

// AlsoKnownAs lets a session be found by another name.
func (t *Tx) AlsoKnownAs(id, name string) { t.sessions.add(name, t.sessions.byKey[id], MaxSessions) }

// ChallengeOf returns the challenge that a session waits at, or "".
func (t *Tx) ChallengeOf(id string) string { return directory.CopyOf(t.sessions.byKey[id]).Challenge }

// SessionOwner returns whose a session is, for the calls that name nobody.
func (t *Tx) SessionOwner(id string) (Progress, error) {
	s := t.sessions.byKey[id]
	if s == nil || t.clients[s.Client.ClientID] != s.Client {
		return Progress{}, ErrInvalidSession
	}
	t.About(s.User.Name)
	return Progress{Client: s.Client, User: s.User, Hosted: s.Hosted}, t.CheckAlive(s.User)
}

// FindSession finds the challenge that an answer is for.
func (t *Tx) FindSession(id, challenge string, c *directory.Client, u *directory.User) (*Session, error) {
	switch s := t.sessions.byKey[id]; {
	case s == nil || s.Challenge != challenge || s.Client != c || s.User != u:
		return nil, ErrInvalidSession
	case s.Used:
		return nil, errUsedSession
	case t.Now > s.expires:
		return nil, errExpiredSession
	default:
		return s, nil
	}
}

func (t *Tx) sessionEnd(c *directory.Client) api.Time {
	return t.Now.Add(time.Duration(c.AuthSessionValidity) * time.Minute)
}

package txn

import (
	"crypto/rand"
	"time"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// What the hosted pages remember. None of it is written to the state file.

// MaxLogins is how many login cookies are remembered, and how many authorization codes. The oldest go first.
const MaxLogins = 10_000

// LoginLife is how long a login cookie lasts. Use does not extend it.
const LoginLife = time.Hour

const codeLife = 5 * time.Minute

// A Login is a user's sign-in through the hosted pages.
type Login struct {
	// Name is the one that the user typed.
	Name string
	User *directory.User
	At   api.Time
}

// A Consent is what a client may have of a login.
type Consent struct {
	Login
	Scopes          []string
	Nonce, Resource string
}

// An AuthorizationCode is a consent that waits to be exchanged for tokens.
type AuthorizationCode struct {
	Consent
	ClientID, RedirectURI, CodeChallenge string
	expires                              api.Time
}

func (t *Tx) isActive(u *directory.User) bool { return t.CheckAlive(u) == nil && u.Enabled }

// OpenLogin keeps a login, and returns the ID that its cookie holds.
func (t *Tx) OpenLogin(login Login) (id string) {
	id = rand.Text()
	t.logins.add(id, &login, MaxLogins)
	return id
}

// FindLogin returns nil for a login that has ended.
func (t *Tx) FindLogin(id string) *Login {
	if l := t.logins.byKey[id]; l != nil && t.Now < l.At.Add(LoginLife) && t.isActive(l.User) {
		return l
	}
	return nil
}

// CloseLogin ends a login.
func (t *Tx) CloseLogin(id string) { delete(t.logins.byKey, id) }

// OpenCode keeps a code, and returns its text.
func (t *Tx) OpenCode(code AuthorizationCode) string {
	text := uuid.NewString()
	code.expires = t.Now.Add(codeLife)
	t.codes.add(text, &code, MaxLogins)
	return text
}

// TakeCode uses a client's code up, and returns it, or nil if it is not good.
func (t *Tx) TakeCode(text string, c *directory.Client) *AuthorizationCode {
	code := t.codes.byKey[text]
	if code == nil || code.ClientID != c.ClientID {
		return nil
	}
	if delete(t.codes.byKey, text); t.Now > code.expires || !t.isActive(code.User) {
		return nil
	}
	return code
}

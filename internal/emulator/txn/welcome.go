package txn

import (
	"encoding/hex"

	"terraform-provider-cognito/internal/emulator/directory"
)

// OpenWelcome returns the session of SignUp or ConfirmSignUp, if the client allows
// USER_AUTH. proved is where the code went that confirmed the user, if one did.
func (t *Tx) OpenWelcome(c *directory.Client, u *directory.User, proved string) string {
	if !c.Allows("USER_AUTH") {
		return ""
	}
	w := directory.Welcome{Client: c, Proved: proved, Expires: t.sessionEnd(c)}
	if directory.FillRandom(w.ID[:]); u.Status != directory.Unconfirmed { // else it leads nowhere
		u.Welcome = w
	}
	return hex.EncodeToString(w.ID[:])
}

// TakeWelcome uses up the session of a sign-up, and returns what OpenWelcome was given.
func (t *Tx) TakeWelcome(id string, c *directory.Client, u *directory.User) (proved string, err error) {
	switch w := &u.Welcome; {
	case w.Client != c || id != hex.EncodeToString(w.ID[:]):
		return "", ErrInvalidSession
	case w.Expires == 0:
		return "", errUsedSession
	case t.Now > w.Expires:
		return "", errExpiredSession
	default:
		w.Expires = 0
		return w.Proved, nil
	}
}

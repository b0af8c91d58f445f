package pools

import (
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

const (
	failuresBeforeLock = 5
	longestLock        = 15 * time.Minute
)

var errWrongPassword = api.NotAuthorized.New("Incorrect username or password.")

// judgePassword records a try. From the fifth failure on, each locks the user
// for twice as long as the last. Tries made while locked are not failures, but
// do put off the reset that 15 idle minutes bring.
func (t *tx) judgePassword(u *directory.User, right bool) error {
	l := &u.Lockout
	if right && l.Failures == 0 {
		return nil
	}
	defer t.saveUser(u)
	if t.now >= l.LastTry.Add(longestLock) {
		*l = directory.Lockout{}
	}
	l.LastTry = t.now
	switch {
	case t.now < l.Until:
		return api.NotAuthorized.New("Password attempts exceeded")
	case right:
		*l = directory.Lockout{}
		return nil
	}
	l.Failures++
	if doublings := l.Failures - failuresBeforeLock; doublings >= 0 {
		l.Until = t.now.Add(min(time.Second<<min(doublings, 10), longestLock))
	}
	return errWrongPassword
}

package txn

import (
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

const (
	failuresBeforeLock = 5
	longestLock        = 15 * time.Minute
)

// ErrWrongPassword does not say which of the two was wrong.
var ErrWrongPassword = api.NotAuthorized.New("Incorrect username or password.")

// JudgePassword records a try. From the fifth failure on, each locks the user
// for twice as long as the last. Tries made while locked are not failures, but
// do put off the reset that 15 idle minutes bring.
func (t *Tx) JudgePassword(u *directory.User, right bool) error {
	l := &u.Lockout
	if right && l.Failures == 0 {
		return nil
	}
	defer t.SaveUser(u)
	if t.Now >= l.LastTry.Add(longestLock) {
		*l = directory.Lockout{}
	}
	l.LastTry = t.Now
	switch {
	case t.Now < l.Until:
		return api.NotAuthorized.New("Password attempts exceeded")
	case right:
		*l = directory.Lockout{}
		return nil
	}
	l.Failures++
	if doublings := l.Failures - failuresBeforeLock; doublings >= 0 {
		l.Until = t.Now.Add(min(time.Second<<min(doublings, 10), longestLock))
	}
	return ErrWrongPassword
}

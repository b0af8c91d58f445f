package pools

import (
	"terraform-provider-cognito/internal/emulator/directory"
)

func (t *tx) removeUser(u *directory.User) {
	u.Pool.Remove(u)
	t.forgetUser(u)
}

func (t *tx) forgetUser(u *directory.User) {
	delete(t.meters, read.quotaOf(u))
	delete(t.meters, write.quotaOf(u))
	t.forget(userKey(u))
}

// claimAliases makes sure that no other user holds an alias among next, and saves any who lose one.
func (t *tx) claimAliases(u *directory.User, next directory.Attributes, force bool) error {
	losers, err := u.TakeAliases(next, force)
	for _, loser := range losers {
		t.modifyUser(loser)
	}
	return err
}

// setAttributes gives a user a new attribute list, if its aliases are to be had.
// The caller saves the user.
func (t *tx) setAttributes(u *directory.User, next directory.Attributes, force bool) error {
	if err := t.claimAliases(u, next, force); err != nil {
		return err
	}
	u.ReplaceAttributes(next)
	return nil
}

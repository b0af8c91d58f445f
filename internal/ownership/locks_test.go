package ownership

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"terraform-provider-cognito/internal/emulator/emulatortest"
)

// isFree tries a lock with a context that has ended, so that it never waits.
func isFree(t *testing.T, locks *Locks, user User) bool {
	t.Helper()
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	lock, err := locks.Lock(ended, user)
	if err == nil {
		lock.Unlock()
	} else if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	return err == nil
}

func TestWhomALockKeepsOut(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		user User
		free bool
	}{
		"the same name":              {User{Username: "ann"}, false},
		"the name in another case":   {User{Username: "ANN"}, false},
		"the sub under another name": {User{Username: "ann@example.com", Sub: "1"}, false},
		"somebody else":              {User{Username: "bob", Sub: "2"}, true},
		"a name that is like a sub":  {User{Username: "1"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			locks := &Locks{}
			held, err := locks.Lock(t.Context(), User{Username: "ann"})
			emulatortest.ErrorIs(t, err, nil)
			emulatortest.ErrorIs(t, held.AddSub(t.Context(), "1"), nil)
			emulatortest.ErrorIs(t, held.AddSub(t.Context(), "1"), nil) // A lock does not wait for itself.
			if got := isFree(t, locks, c.user); got != c.free {
				t.Errorf("free is %v, and should be %v", got, c.free)
			}
			held.Unlock()
			if !isFree(t, locks, c.user) {
				t.Error("the user is still locked after both holders have gone")
			}
		})
	}
}

func TestOperationsOnOneUserTakeTurns(t *testing.T) {
	t.Parallel()
	const operations = 60
	locks, done := &Locks{}, 0
	var all sync.WaitGroup
	for i := range operations {
		all.Go(func() {
			lock, err := locks.Lock(t.Context(), User{Username: fmt.Sprint("name", i%3), Sub: "1"})
			if err != nil {
				t.Error(err)
				return
			}
			defer lock.Unlock()
			before := done
			time.Sleep(time.Millisecond) // Another holder would now count from the same number.
			done = before + 1
		})
	}
	all.Wait()
	if done != operations {
		t.Errorf("%d of %d operations were counted", done, operations)
	}
}

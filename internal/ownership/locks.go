package ownership

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Locks lets one operation at a time work on a user. The zero value is ready to use.
type Locks struct {
	// held maps each key in use to a channel that is closed when the key is free again.
	held sync.Map
}

// A Lock is one operation's hold on a user. It is for one goroutine.
type Lock struct {
	locks *Locks
	keys  []string
}

// Lock waits until no other operation has the user's name in any case, nor their sub if
// that is known. The pool plays no part, because self-service may not know it.
func (l *Locks) Lock(ctx context.Context, user User) (*Lock, error) {
	lock := &Lock{locks: l}
	err := lock.take(ctx, "name "+strings.ToLower(user.Username))
	if err == nil {
		err = lock.AddSub(ctx, user.Sub)
	}
	if err != nil {
		lock.Unlock()
		return nil, err
	}
	return lock, nil
}

// AddSub also keeps out the operations that reach the user by another name. Every operation
// takes one name, then one sub and then its contacts, so no two can wait for each other.
func (l *Lock) AddSub(ctx context.Context, sub string) error {
	if sub == "" {
		return nil
	}
	l.release(contactPrefix)
	return l.take(ctx, "sub "+sub)
}

const contactPrefix = "contact "

// AddContacts also keeps out the operations that would verify the same email or phone number.
// Either may be empty. A later AddSub gives them up again.
func (l *Lock) AddContacts(ctx context.Context, email, phoneNumber string) error {
	for _, contact := range lowerCase(email, phoneNumber) {
		if err := l.take(ctx, contactPrefix+contact); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lock) take(ctx context.Context, key string) error {
	for !slices.Contains(l.keys, key) {
		freed, busy := l.locks.held.LoadOrStore(key, make(chan struct{}))
		if !busy {
			l.keys = append(l.keys, key)
			break
		}
		select {
		case <-freed.(chan struct{}):
		case <-ctx.Done():
			return fmt.Errorf("waiting for another resource to finish with this user: %w", ctx.Err())
		}
	}
	return nil
}

// Unlock frees the user.
func (l *Lock) Unlock() { l.release("") }

// release frees the keys that have a prefix.
func (l *Lock) release(prefix string) {
	l.keys = slices.DeleteFunc(l.keys, func(key string) bool {
		if !strings.HasPrefix(key, prefix) {
			return false
		}
		freed, _ := l.locks.held.LoadAndDelete(key)
		close(freed.(chan struct{}))
		return true
	})
}

package account

import (
	"context"
	"fmt"
	"strings"
	"sync"
)

// turns lets one operation at a time work on a user.
type turns struct {
	mu sync.Mutex
	// taken holds, for each key in use, a channel that is closed when it is free again.
	taken map[string]chan struct{}
}

func (t *turns) take(ctx context.Context, key string) error {
	for {
		t.mu.Lock()
		freed, busy := t.taken[key]
		if !busy {
			t.taken[key] = make(chan struct{})
		}
		t.mu.Unlock()
		if !busy {
			return nil
		}
		select {
		case <-freed:
		case <-ctx.Done():
			return fmt.Errorf("waiting for another resource to finish with this user: %w", ctx.Err())
		}
	}
}

func (t *turns) free(key string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	close(t.taken[key])
	delete(t.taken, key)
}

// fold is the same for all spellings that a pool may take for one name.
func fold(name string) string { return strings.ToLower(name) }

// lockedOperation returns an operation that has the spec's name to itself, and the sub if
// that is known, until it is finished. The pool is left out of it, as
// self-service may not know the pool.
func (m *Manager) lockedOperation(ctx context.Context, spec Spec, sub string) (*operation, error) {
	op, err := m.newOperation(spec)
	if err != nil {
		return nil, err
	}
	if err = op.hold(ctx, "name "+fold(spec.Username)); err == nil {
		err = op.holdSub(ctx, sub)
	}
	if err != nil {
		op.finish()
		return nil, err
	}
	return op, nil
}

// holdSub keeps out the operations that reach the user by another name. An operation takes
// one name and then one sub, so none waits for another that waits for it.
func (op *operation) holdSub(ctx context.Context, sub string) error {
	if sub == "" {
		return nil
	}
	return op.hold(ctx, "sub "+sub)
}

func (op *operation) hold(ctx context.Context, key string) error {
	err := op.turns.take(ctx, key)
	if err == nil {
		op.held = append(op.held, key)
	}
	return err
}

func (op *operation) finish() {
	for _, key := range op.held {
		op.turns.free(key)
	}
}

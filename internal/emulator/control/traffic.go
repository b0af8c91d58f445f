package control

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/wire"
)

const (
	maxPendingFaults = 1000
	// maxCounted bounds the names in the call counts, which callers choose.
	maxCounted = 256
)

// A Fault makes the next requests for an operation fail.
type Fault struct {
	Operation string `json:"operation"`
	// Error is the exception to give. Drop closes the connection instead.
	Error string `json:"error,omitempty"`
	Drop  bool   `json:"drop,omitempty"`
	// Message replaces the exception's usual text.
	Message string `json:"message,omitempty"`
	// Count is how many requests fail. The default is 1.
	Count int `json:"count,omitempty"`
	// AfterEffect does the operation's work before failing.
	AfterEffect bool `json:"after_effect,omitempty"`
}

// Traffic counts requests and holds the faults that wait for them.
type Traffic struct {
	operations map[string]api.Operation

	mu      sync.Mutex
	calls   map[string]int
	pending map[string][]Fault
}

// NewTraffic watches requests for these operations.
func NewTraffic(operations map[string]api.Operation) *Traffic {
	t := &Traffic{operations: operations}
	t.reset()
	return t
}

func (t *Traffic) reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.calls, t.pending = map[string]int{}, map[string][]Fault{}
}

// Calls returns the number of requests received for each operation.
func (t *Traffic) Calls() map[string]int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return maps.Clone(t.calls)
}

// Inject queues a fault behind those that its operation already has.
func (t *Traffic) Inject(f Fault) error {
	_, served := t.operations[f.Operation]
	switch {
	case !served:
		return fmt.Errorf("operation %q is not one that the emulator serves; spell it as the API does, such as SignUp", f.Operation)
	case f.Drop == (f.Error != ""):
		return errors.New(`give either "error" or "drop":true`)
	case !f.Drop && !slices.Contains(exceptions, f.Error):
		return fmt.Errorf("error %q is not one of Cognito's; spell it in full, such as InternalErrorException", f.Error)
	case f.Count < 0:
		return errors.New("count must be at least 1")
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.pending[f.Operation]) >= maxPendingFaults {
		return fmt.Errorf("%s already has %d faults waiting; use count, or reset", f.Operation, maxPendingFaults)
	}
	f.Count = max(f.Count, 1)
	t.pending[f.Operation] = append(t.pending[f.Operation], f)
	return nil
}

// Intercept counts a request, and returns the fault that it is due, if any.
func (t *Traffic) Intercept(operation string) *wire.Fault {
	t.mu.Lock()
	defer t.mu.Unlock()
	if _, served := t.operations[operation]; served || t.calls[operation] > 0 || (len(t.calls) < maxCounted && len(operation) <= 128) {
		t.calls[operation]++
	}
	queue := t.pending[operation]
	if len(queue) == 0 {
		return nil
	}
	f := &queue[0]
	if f.Count--; f.Count == 0 {
		t.pending[operation] = queue[1:]
	}
	if f.Drop {
		return &wire.Fault{AfterEffect: f.AfterEffect}
	}
	return &wire.Fault{AfterEffect: f.AfterEffect, Error: api.ErrorType(f.Error).New("%s", cmp.Or(f.Message, f.usualMessage()))}
}

// usualMessage returns what Cognito says with the fault's exception, where that is known.
func (f *Fault) usualMessage() string {
	known := []*api.Error{api.ErrCodeMismatch, api.ErrExpiredCode, api.ErrThrottled, api.ErrUserNotFound, api.ErrUserExists, api.ErrAttemptLimit}
	if f.Operation == "SignUp" || f.Operation == "AdminCreateUser" {
		known = append([]*api.Error{api.ErrEmailLimit}, known...)
	}
	if i := slices.IndexFunc(known, func(e *api.Error) bool { return string(e.Type) == f.Error }); i >= 0 {
		return known[i].Message
	}
	return "The emulator injected this fault."
}

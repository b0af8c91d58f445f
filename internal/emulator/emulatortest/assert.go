package emulatortest

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aws/smithy-go"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// Must takes a call's results, and gives its value or ends the test: Must(f())(t).
func Must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// OK ends the test if a call failed.
func (e *Emulator) OK(_ any, err error) {
	e.T.Helper()
	if err != nil {
		e.T.Fatal(err)
	}
}

// Refuses returns a check that a call failed with this exception, named without
// its suffix, and with exactly this message unless that is empty.
func (e *Emulator) Refuses(exception, message string) func(any, error) {
	return func(_ any, err error) {
		e.T.Helper()
		refusal, ok := errors.AsType[smithy.APIError](err)
		if !ok || refusal.ErrorCode() != exception+"Exception" || (message != "" && refusal.ErrorMessage() != message) {
			e.T.Errorf("got %v\nwant %sException: %s", err, exception, message)
		}
	}
}

// Equal compares deeply, taking nil and empty for the same.
func Equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// Contains checks that text has all the parts, however its lines are wrapped.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	flat := strings.Join(strings.Fields(text), " ")
	for _, part := range parts {
		if !strings.Contains(flat, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

// Lacks checks that text has none of the parts.
func Lacks(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if i := strings.Index(text, part); i >= 0 {
			t.Errorf("found %q in: %s", part, text[max(0, i-200):min(len(text), i+200)])
		}
	}
}

// ErrorIs ends the test unless an error is the wanted one or wraps it. A nil want asks for no error.
func ErrorIs(t testing.TB, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("the error is %v, and should be %v", got, want)
	}
}

// Fails checks that there is an error, and that it has all the parts.
func Fails(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("got no error, want one with %q", parts)
	}
	Contains(t, err.Error(), parts...)
}

// File writes a file into a new temporary directory, and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

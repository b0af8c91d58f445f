// Package codesource gets the code that Cognito sent to a user: from the
// emulator, a command, a URL or an IMAP mailbox. No error of its quotes a code.
package codesource

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"
)

// Defaults for Options.
const (
	DefaultPattern = `\b(\d{6})\b`
	DefaultTimeout = 2 * time.Minute
)

const (
	firstPollInterval = 100 * time.Millisecond
	lastPollInterval  = 2 * time.Second
	// maxText bounds what is read of a command's output, a reply or a mail.
	maxText = 4 << 20
)

// The errors of a source wrap one of these, unless the context ended.
var (
	// ErrNoCode means that no new code came in time.
	ErrNoCode = errors.New("no code came")
	// ErrBroken means that the source failed in a way that waiting will not mend.
	ErrBroken = errors.New("the code source failed")
)

// Options are common to the command, URL and IMAP sources.
type Options struct {
	// Pattern finds the code: its first group, or else its whole match.
	Pattern *regexp.Regexp
	// Timeout is how long to wait for a code.
	Timeout time.Duration
}

// A Recipient is whom a code was sent to.
type Recipient struct {
	Username string
	// Destination is the email address or phone number.
	Destination      string
	PoolID, ClientID string
	// Digits is the code's length, if that is not 6.
	Digits int
}

// A query asks for the messages sent to a recipient since a mark.
type query struct {
	Recipient
	mark
}

// A mark is the moment before a code was sent.
type mark struct {
	sentAfter time.Time
	// nextUID is the least UID that a new mail can have.
	nextUID uint32
}

// A message may hold a code.
type message struct {
	text string
	// id, if set, says that text is the code itself, and tells it from an
	// earlier code with the same digits.
	id string
	// isMIME says that text is a mail as its server keeps it.
	isMIME bool
}

type finder interface {
	// find returns messages, newest first. An error that is notYet does not end the wait.
	find(ctx context.Context, q query) ([]message, error)
}

// notYet is a failure that the next poll may not meet.
type notYet struct{ error }

func (e notYet) Unwrap() error { return e.error }

// A Source is a place where codes arrive. It is safe for concurrent use.
type Source struct {
	name   string
	finder finder
	// instant says that a code is there as soon as it is sent, so there is no waiting.
	instant bool
	pattern *regexp.Regexp
	timeout time.Duration
}

func newSource(name string, f finder, o Options) *Source {
	return &Source{name: name, finder: f, pattern: o.Pattern, timeout: cmp.Or(o.Timeout, DefaultTimeout)}
}

func (s *Source) broken(err error) error {
	return fmt.Errorf("%w: %s: %s", ErrBroken, s.name, s.mask(err.Error()))
}

package codesource

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"terraform-provider-cognito/internal/mailcode"
)

// MaxGuesses bounds the codes tried for one sending. With the one resend, a
// create stays far below the 15 tries an hour at which Cognito blocks a user.
const MaxGuesses = 3

// runnerUpWait is how long a better mail is waited for before a lesser candidate is tried.
const runnerUpWait = 3 * time.Second

// An Inbox follows one user's codes, and gives out each only once.
type Inbox struct {
	source *Source
	mark   mark
	// seen holds every candidate so far, and whether it has been given.
	seen map[string]bool
	// guesses counts those given since the mark.
	guesses int
}

// Open returns an inbox. Call it before the call that sends the code.
func (s *Source) Open(ctx context.Context) (*Inbox, error) {
	inbox := &Inbox{source: s, seen: map[string]bool{}}
	return inbox, inbox.Mark(ctx)
}

// OpenSince returns an inbox for a code that has been sent already, or nil for
// a source that must be looked at before the sending.
func (s *Source) OpenSince(sent time.Time) *Inbox {
	if _, ok := s.finder.(*mailbox); ok {
		return nil
	}
	return &Inbox{source: s, seen: map[string]bool{}, mark: mark{sentAfter: sent}}
}

// NeedsDestination reports whether the source finds a user's mail by its address.
func (s *Source) NeedsDestination() bool {
	if p, ok := s.finder.(*page); ok {
		return strings.Contains(p.template, "{destination}")
	}
	_, ok := s.finder.(*mailbox)
	return ok
}

// Mark makes the inbox ignore all that has been sent so far.
func (i *Inbox) Mark(ctx context.Context) (err error) {
	i.mark, i.guesses = mark{sentAfter: time.Now()}, 0
	if box, ok := i.source.finder.(*mailbox); ok {
		if i.mark.nextUID, err = box.nextUID(ctx, i.source.timeout); err != nil {
			return cmp.Or(ctx.Err(), i.source.broken(err))
		}
	}
	return nil
}

// A guess is a candidate, with what tells it from an earlier one of the same digits.
type guess struct{ code, key string }

// Next waits for a code that it has not given before.
//
// What a source shows may be an old mail, and its other numbers must not use up
// the guesses before the new mail comes. So only a mail's best candidate is
// given at once. A lesser one waits a little, and for the last guess until the timeout.
func (i *Inbox) Next(ctx context.Context, to Recipient) (string, error) {
	s, started := i.source, time.Now()
	waiting, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	whom, last := cmp.Or(to.Destination, to.Username), "it had no new code"
	var runnerUp guess
	for interval := firstPollInterval; ; interval = min(2*interval, lastPollInterval) {
		messages, err := s.finder.find(waiting, query{to, i.mark})
		best, lesser := i.choose(messages, to)
		if runnerUp = cmp.Or(lesser, runnerUp); i.guesses < MaxGuesses-1 && time.Since(started) >= min(runnerUpWait, s.timeout/4) {
			best = cmp.Or(best, runnerUp)
		}
		if best.code != "" {
			return i.give(best), nil
		}
		passing, isPassing := errors.AsType[notYet](err)
		switch {
		case waiting.Err() != nil:
		case isPassing:
			last = s.mask(passing.Error())
		case err != nil:
			return "", s.broken(err)
		case s.instant:
			return "", fmt.Errorf("%w for %s: %s has no new message", ErrNoCode, whom, s.name)
		}
		select {
		case <-time.After(interval):
		case <-waiting.Done():
			if err := ctx.Err(); err != nil {
				return "", fmt.Errorf("still waiting for a code for %s from %s: %w", whom, s.name, err)
			}
			if runnerUp.code != "" {
				return i.give(runnerUp), nil
			}
			return "", fmt.Errorf("%w for %s from %s within its timeout of %s (%s)", ErrNoCode, whom, s.name, s.timeout, last)
		}
	}
}

func (i *Inbox) give(g guess) string {
	i.seen[g.key] = true
	i.guesses++
	return g.code
}

// choose returns, of the candidates not given yet, one to try at once and one for later.
func (i *Inbox) choose(messages []message, to Recipient) (best, lesser guess) {
	var sure, plausible guess
	for _, m := range messages {
		for rank, c := range i.source.candidates(m, to) {
			g := guess{c.Code, m.id + c.Code}
			given, known := i.seen[g.key]
			switch {
			case given:
				continue
			case c.Confidence == mailcode.Strong && (rank == 0 || !known): // a log may gain its new code at the end
				sure = cmp.Or(sure, g)
			case c.Confidence == mailcode.Plain && rank == 0:
				plausible = cmp.Or(plausible, g)
			default:
				lesser = cmp.Or(lesser, g)
			}
			i.seen[g.key] = false
		}
	}
	return cmp.Or(sure, plausible), lesser
}

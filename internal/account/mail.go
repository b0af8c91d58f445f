package account

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
)

// A mailTally counts the mails that one provider process will have Cognito's default sender
// send. That sender's daily limit is the whole account's, and password resets need it too.
type mailTally struct {
	mu sync.Mutex
	// expected holds a pool ID and a username for each mail, so a user who is planned twice counts once.
	expected map[[2]string]bool
	// mailing holds the pools in which a sign-up has been seen to send a mail.
	mailing map[string]bool
}

func newMailTally() *mailTally {
	return &mailTally{expected: map[[2]string]bool{}, mailing: map[string]bool{}}
}

func (t *mailTally) expect(poolID, username string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.expected[[2]string{poolID, username}] = true
}

func (t *mailTally) noteSent(poolID string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.mailing[poolID] = true
}

func (t *mailTally) read(poolID string) (expected int, mailing bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.expected), t.mailing[poolID]
}

// MayExist reports whether a user who is to be created may turn out to be there, and be taken over.
func (s *Spec) MayExist() bool { return s.Adopt || s.OnDestroy != Delete }

// ExpectMail counts the mail that the work would have the default sender send, and reports whether there is one.
func (m *Manager) ExpectMail(ctx context.Context, spec Spec, work Work) (bool, error) {
	if spec.SelfService {
		return false, nil // it cannot read the pool's settings
	}
	if limit, err := m.client.DailyMailLimit(ctx); limit == 0 || err != nil {
		return false, err
	}
	pool, err := m.firstSeen.Pool(ctx, spec.PoolID)
	if err != nil || !spec.causesMail(pool, work) {
		return false, err
	}
	if work.Create && spec.MayExist() {
		op, err := m.newOperation(spec)
		if err != nil {
			return false, err
		}
		u, err := (&creation{operation: op}).find(ctx)
		if errors.Is(err, ErrAlias) {
			return false, nil // the create will be refused
		}
		if err != nil || (u != nil && (u.Status != Unconfirmed || spec.Method != ByCode)) {
			return false, err
		}
	}
	m.mail.expect(spec.PoolID, spec.Username)
	return true, nil
}

func (s *Spec) causesMail(pool poolsettings.Pool, work Work) bool {
	email := s.Attributes[profile.Email]
	if !work.Create {
		return pool.MailsCodesByDefault() && email != "" && email != work.From.Attributes[profile.Email] && s.Verified(profile.Email) == ""
	}
	has := func(contact string) bool {
		return s.Attributes[contact] != "" || (profile.ContactKind(s.Username) == contact && len(pool.UsernameAttributes()) > 0)
	}
	// A user who has both contacts gets the code by SMS.
	byText := has(profile.PhoneNumber) && pool.Verifies(profile.PhoneNumber)
	return pool.MailsCodesByDefault() && s.Method != ByAdminCreate && has(profile.Email) && !byText
}

// CheckMail refuses to go on if all the mail that is expected is more than a day allows.
// Otherwise it returns how much that is, and the limit. poolID is the pool that is about to send.
func (m *Manager) CheckMail(ctx context.Context, poolID string) (expected, limit int, err error) {
	expected, mailing := m.mail.read(poolID)
	if limit, err = m.client.DailyMailLimit(ctx); err != nil || expected <= limit {
		return expected, limit, err
	}
	// The pool may have changed since it was first seen. A pre sign-up trigger may confirm users with no mail, and only a sign-up tells.
	pool, err := m.settings.Pool(ctx, poolID)
	if err != nil || !pool.MailsCodesByDefault() || (pool.MayConfirmAtSignUp() && !mailing) {
		return expected, limit, err
	}
	return expected, limit, fmt.Errorf("%w: at least %d mails, and the whole account has %d a day", ErrTooMuchMail, expected, limit)
}

// checkMail is for a user whose name is vacant.
func (c *creation) checkMail(ctx context.Context) error {
	vacant := c.Spec
	vacant.Adopt, vacant.OnDestroy = false, Delete
	mails, err := c.ExpectMail(ctx, vacant, Work{Create: true})
	if mails {
		_, _, err = c.CheckMail(ctx, c.PoolID)
	}
	return err
}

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
	// expected and sent go by pool ID and username, so a user who is planned twice counts once. total is the sum of expected.
	expected, sent map[[2]string]int
	total          int
	// mailing holds the pools in which a sign-up has been seen to send a mail.
	mailing map[string]bool
}

func newMailTally() *mailTally {
	return &mailTally{expected: map[[2]string]int{}, sent: map[[2]string]int{}, mailing: map[string]bool{}}
}

// expect counts one more mail than the user has been sent.
func (t *mailTally) expect(poolID, username string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	user := [2]string{poolID, username}
	t.total += t.sent[user] + 1 - t.expected[user]
	t.expected[user] = t.sent[user] + 1
}

func (t *mailTally) noteSent(poolID, username string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.sent[[2]string{poolID, username}]++
	t.mailing[poolID] = true
}

func (t *mailTally) read(poolID string) (expected int, mailing bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.total, t.mailing[poolID]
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
	if err != nil || !pool.MailsCodesByDefault() {
		return false, err
	}
	mails, err := m.causesMail(ctx, pool, spec, work)
	if mails {
		m.mail.expect(spec.PoolID, spec.Username)
	}
	return mails, err
}

func (m *Manager) causesMail(ctx context.Context, pool poolsettings.Pool, spec Spec, work Work) (bool, error) {
	if !work.Create {
		return spec.mailsOnUpdate(work.From), nil
	}
	atSignUp := spec.mailsAtSignUp(pool)
	if work.Vacant || !spec.MayExist() || (!atSignUp && !spec.mailsOnUpdate(profile.Profile{})) {
		return atSignUp, nil
	}
	op, err := m.newOperation(spec)
	if err != nil {
		return false, err
	}
	switch u, err := (&creation{operation: op}).find(ctx); {
	case errors.Is(err, ErrAlias):
		return false, nil // the create will be refused
	case u == nil:
		return atSignUp && err == nil, err
	default:
		return (atSignUp && u.Status == Unconfirmed && spec.Method == ByCode) || spec.mailsOnUpdate(u.Profile), nil
	}
}

// mailsOnUpdate reports whether a user who has this profile would be given a new email that stays unverified.
func (s *Spec) mailsOnUpdate(now profile.Profile) bool {
	email := s.Attributes[profile.Email]
	return email != "" && !now.Has(profile.Email, email) && s.Verified(profile.Email) == ""
}

func (s *Spec) mailsAtSignUp(pool poolsettings.Pool) bool {
	has := func(contact string) bool {
		return s.Attributes[contact] != "" || (profile.ContactKind(s.Username) == contact && len(pool.UsernameAttributes()) > 0)
	}
	// A user who has both contacts gets the code by SMS.
	byText := has(profile.PhoneNumber) && pool.Verifies(profile.PhoneNumber)
	return s.Method != ByAdminCreate && has(profile.Email) && !byText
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
	mails, err := c.ExpectMail(ctx, c.Spec, Work{Create: true, Vacant: true})
	if mails {
		_, _, err = c.CheckMail(ctx, c.PoolID)
	}
	return err
}

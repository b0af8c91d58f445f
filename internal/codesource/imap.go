package codesource

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/emersion/go-imap/v2"
	"github.com/emersion/go-imap/v2/imapclient"
)

const (
	imapTimeout = 20 * time.Second
	imapIdle    = 10 * time.Second
	// clockSlack is how far a mail server's clock may be behind ours.
	clockSlack = 5 * time.Minute
)

// temporaryCodes are those of RFC 5530 that waiting can mend, and the one with which large providers slow a client down.
var temporaryCodes = []imap.ResponseCode{imap.ResponseCodeUnavailable, imap.ResponseCodeInUse, imap.ResponseCodeLimit, "EXPUNGEISSUED", "THROTTLED"}

var errBusy = errors.New("the server is busy")

// IMAPAccount is a mailbox and its login.
type IMAPAccount struct {
	// Address is host:port. TLS is used unless the host is loopback and the
	// server greets in plain text.
	Address            string
	Username, Password string
	// Mailbox defaults to INBOX.
	Mailbox string
	// TLS is nil but in tests.
	TLS *tls.Config
}

// CheckIMAPAddress says what is wrong with an address.
func CheckIMAPAddress(address string) error {
	if host, port, err := net.SplitHostPort(address); err != nil || host == "" || port == "" {
		return errors.New("must be host:port, such as imap.example.com:993")
	}
	return nil
}

// IMAP returns a source that reads a mailbox, and leaves its mail unread.
func IMAP(account IMAPAccount, o Options) *Source {
	account.Mailbox = cmp.Or(account.Mailbox, "INBOX")
	return newSource("the IMAP server "+account.Address, &mailbox{account: account, turn: make(chan struct{}, 1)}, o)
}

// A mailbox serves all users through one connection, since servers allow few.
type mailbox struct {
	account IMAPAccount
	// turn is held by whoever uses the fields below.
	turn   chan struct{}
	client *imapclient.Client
	idle   *time.Timer
}

// nextUID tells new mail from old without trusting any clock. It waits for a
// busy server as long as patience.
func (m *mailbox) nextUID(ctx context.Context, patience time.Duration) (next uint32, err error) {
	read := func(_ *imapclient.Client, box *imap.SelectData) error {
		next = uint32(box.UIDNext)
		return nil
	}
	// The server may have closed a kept connection, so one failure proves nothing.
	if err = m.session(ctx, read); errors.As(err, &notYet{}) {
		err = m.session(ctx, read)
	}
	deadline := time.Now().Add(patience)
	for interval := firstPollInterval; errors.Is(err, errBusy) && time.Now().Before(deadline); interval = min(2*interval, lastPollInterval) {
		select {
		case <-time.After(interval):
			err = m.session(ctx, read)
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	}
	return next, err
}

func (m *mailbox) find(ctx context.Context, q query) (found []message, err error) {
	err = m.session(ctx, func(client *imapclient.Client, box *imap.SelectData) error {
		if box.NumMessages == 0 {
			return nil
		}
		recent := imap.UIDSet{{Start: imap.UID(max(q.nextUID, 1)), Stop: 0}}
		heads, err := client.Fetch(recent, &imap.FetchOptions{UID: true, Envelope: true, InternalDate: true}).Collect()
		if err != nil {
			return err
		}
		heads = slices.DeleteFunc(heads, func(head *imapclient.FetchMessageBuffer) bool { return !q.wants(head) })
		slices.SortFunc(heads, func(a, b *imapclient.FetchMessageBuffer) int { return cmp.Compare(b.UID, a.UID) })
		whole := &imap.FetchItemBodySection{Peek: true, Partial: &imap.SectionPartial{Size: maxText}}
		for _, head := range heads {
			mails, err := client.Fetch(imap.UIDSetNum(head.UID), &imap.FetchOptions{BodySection: []*imap.FetchItemBodySection{whole}}).Collect()
			if err != nil {
				return err
			}
			for _, mail := range mails {
				found = append(found, message{text: string(mail.FindBodySection(whole)), isMIME: true})
			}
		}
		return nil
	})
	return found, err
}

// wants reports whether a mail is new and is to exactly the recipient.
func (q query) wants(head *imapclient.FetchMessageBuffer) bool {
	// The range n:* always includes the last mail, even one older than n.
	if uint32(head.UID) < q.nextUID || head.Envelope == nil || head.InternalDate.Before(q.sentAfter.Add(-clockSlack)) {
		return false
	}
	return slices.ContainsFunc(slices.Concat(head.Envelope.To, head.Envelope.Cc), func(to imap.Address) bool {
		return strings.EqualFold(to.Addr(), q.Destination)
	})
}

// session runs work with the mailbox open read-only.
func (m *mailbox) session(ctx context.Context, work func(*imapclient.Client, *imap.SelectData) error) error {
	select {
	case m.turn <- struct{}{}:
		defer func() { <-m.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, imapTimeout)
	defer cancel()

	err := m.use(ctx, work)
	if err == nil {
		m.hangUpWhenIdle()
		return nil
	}
	m.hangUp()
	refusal, refused := errors.AsType[*imap.Error](err)
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	err = errors.New(strings.ReplaceAll(err.Error(), cmp.Or(m.account.Password, "\x00"), "(redacted)"))
	switch {
	case refused && (refusal.Type == imap.StatusResponseTypeBye || slices.Contains(temporaryCodes, refusal.Code)):
		return notYet{fmt.Errorf("%w: %w", errBusy, err)}
	case refused || badCertificate:
		return err
	}
	return notYet{err}
}

func (m *mailbox) use(ctx context.Context, work func(*imapclient.Client, *imap.SelectData) error) error {
	fresh := m.client == nil
	if fresh {
		conn, err := m.dial(ctx)
		if err != nil {
			return err
		}
		m.client = imapclient.New(conn, nil)
	}
	client := m.client
	defer context.AfterFunc(ctx, func() { _ = client.Close() })()
	if fresh {
		if err := client.Login(m.account.Username, m.account.Password).Wait(); err != nil {
			return fmt.Errorf("login as %s: %w", m.account.Username, err)
		}
	}
	box, err := client.Select(m.account.Mailbox, &imap.SelectOptions{ReadOnly: true}).Wait()
	if err != nil {
		return fmt.Errorf("mailbox %s: %w", m.account.Mailbox, err)
	}
	return work(client, box)
}

func (m *mailbox) dial(ctx context.Context) (net.Conn, error) {
	conn, err := (&tls.Dialer{Config: m.account.TLS}).DialContext(ctx, "tcp", m.account.Address)
	if _, plain := errors.AsType[tls.RecordHeaderError](err); !plain {
		return conn, err
	}
	host, _, _ := net.SplitHostPort(m.account.Address)
	if ip, _ := netip.ParseAddr(host); !ip.IsLoopback() && host != "localhost" {
		return nil, fmt.Errorf("it does not speak TLS on this port, and only loopback may be plain; the usual port is 993: %w", err)
	}
	return new(net.Dialer).DialContext(ctx, "tcp", m.account.Address)
}

func (m *mailbox) hangUp() {
	if m.client != nil {
		_ = m.client.Close() // nothing was written that could be lost
		m.client = nil
	}
}

func (m *mailbox) hangUpWhenIdle() {
	if m.idle != nil {
		m.idle.Reset(imapIdle)
		return
	}
	m.idle = time.AfterFunc(imapIdle, func() {
		m.turn <- struct{}{}
		m.hangUp()
		<-m.turn
	})
}

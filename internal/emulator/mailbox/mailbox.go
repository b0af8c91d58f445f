// Package mailbox keeps the messages that the emulator would have sent.
package mailbox

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// The oldest messages are dropped once either bound is passed.
const (
	MaxMessages = 50_000
	MaxBytes    = 32 << 20
)

// A Message is one email or SMS.
type Message struct {
	// Seq orders messages.
	Seq         uint64    `json:"-"`
	UserPoolID  string    `json:"user_pool_id"`
	Username    string    `json:"username"`
	Destination string    `json:"destination"`
	Medium      string    `json:"medium"`
	Purpose     string    `json:"purpose"`
	Code        string    `json:"code"`
	Subject     string    `json:"subject"`
	Body        string    `json:"body"`
	SentAt      time.Time `json:"sent_at"`
}

func (m *Message) size() int { return len(m.Subject) + len(m.Body) + len(m.Destination) }

// A Recipient is a user of a pool, by stored username.
type Recipient struct{ UserPoolID, Username string }

// A Box holds messages, oldest first. The zero value is empty. It is not safe
// for concurrent use.
type Box struct {
	all         []*Message
	byRecipient map[Recipient][]*Message
	bytes       int
}

// NextSeq returns the Seq that the next message should have.
func (b *Box) NextSeq() uint64 {
	if len(b.all) == 0 {
		return 1
	}
	return b.all[len(b.all)-1].Seq + 1
}

// Add keeps a message, and returns those dropped to make room.
func (b *Box) Add(m *Message) (dropped []*Message) {
	if b.byRecipient == nil {
		b.byRecipient = map[Recipient][]*Message{}
	}
	to := Recipient{m.UserPoolID, m.Username}
	b.all = append(b.all, m)
	b.byRecipient[to] = append(b.byRecipient[to], m)
	b.bytes += m.size()
	for len(b.all) > MaxMessages || b.bytes > MaxBytes {
		dropped = append(dropped, b.dropOldest())
	}
	return dropped
}

func (b *Box) dropOldest() *Message {
	m := b.all[0]
	b.all[0], b.all = nil, b.all[1:]
	b.bytes -= m.size()
	to := Recipient{m.UserPoolID, m.Username}
	if theirs := b.byRecipient[to]; len(theirs) > 1 {
		theirs[0], b.byRecipient[to] = nil, theirs[1:]
	} else {
		delete(b.byRecipient, to)
	}
	return m
}

// Clear empties the box, and returns what it held.
func (b *Box) Clear() []*Message {
	all := b.all
	*b = Box{}
	return all
}

// A Filter selects messages. Empty fields select all.
type Filter struct {
	UserPoolID  string
	Destination string
	// Recipients, unless nil, lists the only recipients wanted.
	Recipients []Recipient
}

// Find returns copies of the matching messages, newest first.
func (b *Box) Find(f Filter) []Message {
	candidates := b.all
	if f.Recipients != nil {
		candidates = nil
		for _, to := range f.Recipients {
			candidates = append(candidates, b.byRecipient[to]...)
		}
		slices.SortFunc(candidates, func(x, y *Message) int { return cmp.Compare(x.Seq, y.Seq) })
	}
	found := []Message{}
	for _, m := range slices.Backward(candidates) {
		if (f.UserPoolID == "" || m.UserPoolID == f.UserPoolID) &&
			(f.Destination == "" || strings.EqualFold(m.Destination, f.Destination)) {
			found = append(found, *m)
		}
	}
	return found
}

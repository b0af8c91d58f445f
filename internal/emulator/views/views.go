// Package views shows the state to a person or a test, and changes nothing.
package views

import (
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/mailbox"
	"terraform-provider-cognito/internal/emulator/txn"
)

// A MessageQuery selects messages. Empty fields select all.
type MessageQuery struct {
	UserPoolID string
	// ClientID selects the messages of the client's pool.
	ClientID string
	// Username is any name that the user could sign in with.
	Username    string
	Destination string
}

// Messages returns the messages sent, newest first.
func Messages(s *txn.Service, q MessageQuery) (found []mailbox.Message) {
	s.Inspect(func(t *txn.Tx) { found = messages(t, q) })
	return found
}

func messages(t *txn.Tx, q MessageQuery) []mailbox.Message {
	filter := mailbox.Filter{UserPoolID: q.UserPoolID, Destination: q.Destination}
	if q.ClientID != "" {
		c := t.FindClient(q.ClientID)
		if c == nil || (q.UserPoolID != "" && q.UserPoolID != c.Pool.ID) {
			return []mailbox.Message{}
		}
		filter.UserPoolID = c.Pool.ID
	}
	if q.Username != "" {
		filter.Recipients = []mailbox.Recipient{}
		for _, id := range t.PoolIDs() {
			p := t.FindPool(id)
			name := p.Spell(q.Username)
			if u := p.Find(name); u != nil {
				name = u.Name
			}
			filter.Recipients = append(filter.Recipients, mailbox.Recipient{UserPoolID: p.ID, Username: name})
		}
	}
	return t.Mail(filter)
}

// A PoolView shows a pool to a person. It holds no client secret.
type PoolView struct {
	ID, Name string
	Clients  []ClientView
	Groups   []string
	// Matches counts the users that a search found, on all pages.
	Matches int
	Users   []UserView
}

// A ClientView shows an app client.
type ClientView struct {
	ID, Name  string
	HasSecret bool
}

// A UserView shows a user, with their messages newest first.
type UserView struct {
	api.User
	Groups   []string
	Messages []mailbox.Message
	Factors  *api.AuthFactorsOutput
	// TOTP is the code that the user's authenticator shows now, if they have one.
	TOTP string
}

// A ViewQuery selects what View shows.
type ViewQuery struct {
	// UserPoolID, unless empty, is the only pool shown.
	UserPoolID string
	// Search is text to find, in any case, in a user's name or attributes.
	Search string
	// Skip and Count select a run of each pool's matching users, newest first.
	Skip, Count int
}

// View returns pools in the order of their IDs.
func View(s *txn.Service, q ViewQuery) (views []PoolView) {
	s.Inspect(func(t *txn.Tx) {
		for _, id := range t.PoolIDs() {
			if q.UserPoolID == "" || q.UserPoolID == id {
				views = append(views, view(t, t.FindPool(id), q))
			}
		}
	})
	return views
}

func view(t *txn.Tx, p *directory.Pool, q ViewQuery) PoolView {
	view := PoolView{ID: p.ID, Name: p.Name, Groups: slices.Sorted(maps.Keys(p.Groups))}
	for _, id := range slices.Sorted(maps.Keys(p.Clients)) {
		view.Clients = append(view.Clients, ClientView{ID: id, Name: p.Clients[id].ClientName, HasSecret: len(p.Clients[id].Secrets) > 0})
	}
	search := strings.ToLower(q.Search)
	for _, u := range slices.Backward(p.Users()) {
		if search != "" && !mentions(u, search) {
			continue
		}
		view.Matches++
		if view.Matches > q.Skip && len(view.Users) < q.Count {
			view.Users = append(view.Users, UserView{
				User: u.Describe(), Groups: slices.Clone(u.Groups), Factors: u.DescribeFactors(), TOTP: currentTOTP(t, u),
				Messages: t.Mail(mailbox.Filter{Recipients: []mailbox.Recipient{{UserPoolID: p.ID, Username: u.Name}}}),
			})
		}
	}
	return view
}

func mentions(u *directory.User, lowerCase string) bool {
	has := func(text string) bool { return strings.Contains(strings.ToLower(text), lowerCase) }
	return has(u.Name) || has(u.Sub) || slices.ContainsFunc(u.Attributes, func(a api.Attribute) bool { return has(a.Value) })
}

func currentTOTP(t *txn.Tx, u *directory.User) string {
	if u.Token() == nil {
		return ""
	}
	return u.Token().CodeAt(t.Now.Time())
}

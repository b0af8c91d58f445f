// Package imaptest runs a real IMAP server in a test's process.
package imaptest

import (
	"crypto/tls"
	"fmt"
	"io"
	"log"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/emersion/go-imap/v2"
	"github.com/emersion/go-imap/v2/imapserver"
	"github.com/emersion/go-imap/v2/imapserver/imapmemserver"
)

// The mailbox's login.
const (
	Username = "qa"
	Password = "imap-password"
)

// A Server has one user with an INBOX.
type Server struct {
	Address string

	t    testing.TB
	user *imapmemserver.User
	// refusals holds what the next SELECT commands are answered with.
	refusals chan imap.ResponseCode
}

// Start serves on loopback until the test ends, in plain text if config is nil.
func Start(t testing.TB, config *tls.Config) *Server {
	t.Helper()
	s := &Server{t: t, user: imapmemserver.NewUser(Username, Password), refusals: make(chan imap.ResponseCode, 100)}
	s.check(s.user.Create("INBOX", nil))
	accounts := imapmemserver.New()
	accounts.AddUser(s.user)
	server := imapserver.New(&imapserver.Options{
		NewSession: func(*imapserver.Conn) (imapserver.Session, *imapserver.GreetingData, error) {
			return session{accounts.NewSession(), s.refusals}, nil, nil
		},
		InsecureAuth: true, Logger: log.New(io.Discard, "", 0),
	})
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	s.check(err)
	if s.Address = listener.Addr().String(); config != nil {
		listener = tls.NewListener(listener, config)
	}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return s
}

func (s *Server) check(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

// Deliver adds a mail. Further headers can follow the content type.
func (s *Server) Deliver(to, contentType, body string) {
	s.t.Helper()
	s.DeliverAt(time.Now(), to, contentType, body)
}

// DeliverAt adds a mail that claims to have arrived at some time.
func (s *Server) DeliverAt(arrival time.Time, to, contentType, body string) {
	s.t.Helper()
	mail := fmt.Sprintf("Message-ID: <999999@example.com>\r\nTo: %s\r\nSubject: Your code\r\nContent-Type: %s\r\n\r\n%s\r\n", to, contentType, body)
	_, err := s.user.Append("INBOX", strings.NewReader(mail), &imap.AppendOptions{Time: arrival})
	s.check(err)
}

// Unread counts the mails that have not been marked as seen.
func (s *Server) Unread() int {
	s.t.Helper()
	status, err := s.user.Status("INBOX", &imap.StatusOptions{NumUnseen: true})
	s.check(err)
	return int(*status.NumUnseen)
}

// Refuse answers the next openings of the mailbox with NO and these codes.
func (s *Server) Refuse(codes ...imap.ResponseCode) {
	for _, code := range codes {
		s.refusals <- code
	}
}

type session struct {
	imapserver.Session
	refusals chan imap.ResponseCode
}

func (s session) Select(mailbox string, options *imap.SelectOptions) (*imap.SelectData, error) {
	select {
	case code := <-s.refusals:
		return nil, &imap.Error{Type: imap.StatusResponseTypeNo, Code: code, Text: "Not now"}
	default:
		return s.Session.Select(mailbox, options)
	}
}

package codesource_test

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"sync/atomic"
	"testing"
	"time"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/codesource/imaptest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var (
	ann     = codesource.Recipient{Username: "a;$(id)&b=c/d", Destination: "ann+202612@example.com", PoolID: "us-east-1_P", ClientID: "c"}
	briefly = codesource.Options{Timeout: time.Second}
)

func next(t *testing.T, source *codesource.Source) (string, error) {
	t.Helper()
	return Must(source.Open(t.Context()))(t).Next(t.Context(), ann)
}

func shell(script string, o codesource.Options) *codesource.Source {
	return codesource.Command([]string{"sh", "-c", script}, o)
}

func TestACommandIsToldOfTheUser(t *testing.T) {
	t.Parallel()
	everything := codesource.Options{Pattern: regexp.MustCompile(`.+`)}
	Equal(t, Must(next(t, shell(`echo "$COGNITO_USERNAME $COGNITO_USER_POOL_ID $COGNITO_CLIENT_ID"`, everything)))(t), "a;$(id)&b=c/d us-east-1_P c")
	sent := Must(time.Parse(time.RFC3339, Must(next(t, shell(`printenv COGNITO_SENT_AFTER`, everything)))(t)))(t)
	Equal(t, time.Since(sent).Round(time.Hour), 0)
	Equal(t, Must(next(t, shell(`echo "To $COGNITO_DESTINATION: 012345"`, codesource.Options{})))(t), "012345")
}

func TestCommandFailures(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]struct {
		err  error
		text string
	}{
		`exit 1`:                        {codesource.ErrNoCode, "exit status 1"},
		`exec sleep 60`:                 {codesource.ErrNoCode, "timeout of 1s"},
		`echo "bad 123456" >&2; exit 1`: {codesource.ErrBroken, `"bad (redacted)"`},
		`echo "code is 123456"; exit 3`: {codesource.ErrBroken, "exit status 3"},
	} {
		_, err := next(t, shell(script, briefly))
		Fails(t, err, want.text)
		Equal(t, errors.Is(err, want.err), true)
		Lacks(t, err.Error(), "123456")
	}
}

func TestAURLIsPolled(t *testing.T) {
	t.Parallel()
	var polls atomic.Int32
	routes := http.NewServeMux()
	routes.HandleFunc("/{name}/latest", func(w http.ResponseWriter, r *http.Request) {
		Equal(t, []string{r.PathValue("name"), r.FormValue("to"), r.Header.Get("X-Key")}, []string{ann.Username, ann.Destination, "key"})
		switch polls.Add(1) {
		case 1:
			http.NotFound(w, r)
		case 2:
			fmt.Fprint(w, "nothing yet")
		default:
			fmt.Fprint(w, "Your code is 654321.")
		}
	})
	routes.HandleFunc("/denied", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusUnauthorized) })
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the headers went to another server") }))
	defer other.Close()
	routes.Handle("/moved", http.RedirectHandler(other.URL, http.StatusFound))
	server := httptest.NewServer(routes)
	fetch := func(path string, o codesource.Options) (string, error) {
		return next(t, Must(codesource.URL(server.URL+path, map[string]string{"X-Key": "key"}, o))(t))
	}

	Equal(t, Must(fetch("/{username}/latest?to={destination}", codesource.Options{}))(t), "654321")
	_, err := fetch("/denied?token=SECRET", briefly)
	Fails(t, err, "HTTP 401")
	_, err = fetch("/moved", briefly)
	Fails(t, err, "HTTP 302")
	server.Close()
	_, err = fetch("/denied?token=SECRET", briefly)
	Fails(t, err, server.URL, "no code came")
	Lacks(t, err.Error(), "SECRET")
}

func login(server *imaptest.Server) codesource.IMAPAccount {
	return codesource.IMAPAccount{Address: server.Address, Username: imaptest.Username, Password: imaptest.Password}
}

func TestEachKindOfMailIsRead(t *testing.T) {
	t.Parallel()
	server := imaptest.Start(t, nil)
	source := codesource.IMAP(login(server), codesource.Options{Timeout: 20 * time.Second})
	for contentType, body := range map[string]string{
		"text/plain": "Hello " + ann.Destination + ", your code is 424242.",
		"text/plain; charset=iso-8859-1\r\nContent-Transfer-Encoding: quoted-printable": "Voil=E0: 4242=\r\n42",
		"text/plain\r\nContent-Transfer-Encoding: base64":                               "Q29kZTogNDI0MjQy",
		"text/html":                `<style>p{color:#111111}</style><table bgcolor="#222222"><td>Code</td><td><b>424</b><b>242</b></td></table>`,
		"text/html; charset=utf-8": `Order 333333. <a href="https://x.test/confirmUser?client_id=c&amp;user_name=555555&amp;confirmation_code=424242">Verify</a>`,
		"multipart/alternative; boundary=666666": "--666666\r\nContent-Type: text/plain\r\n\r\nSee the HTML.\r\n" +
			"--666666\r\nContent-Type: text/html\r\n\r\n<p>424242</p>\r\n--666666--",
	} {
		inbox := Must(source.Open(t.Context()))(t)
		server.Deliver("Ann <"+ann.Destination+">", contentType, body)
		Equal(t, Must(inbox.Next(t.Context(), ann))(t), "424242")
	}
	Equal(t, server.Unread(), 6)
}

func TestOldMailAndOtherPeoplesIsIgnored(t *testing.T) {
	t.Parallel()
	server := imaptest.Start(t, nil)
	server.Deliver(ann.Destination, "text/plain", "111111, a moment too early")
	inbox := Must(codesource.IMAP(login(server), briefly).Open(t.Context()))(t)
	_, err := inbox.Next(t.Context(), ann)
	Equal(t, errors.Is(err, codesource.ErrNoCode), true)

	server.Deliver("jo"+ann.Destination, "text/plain", "222222")
	server.Deliver("ann@example.com", "text/plain", "333333")
	server.DeliverAt(time.Now().Add(-time.Hour), ann.Destination, "text/plain", "444444, moved in from an archive")
	_, err = inbox.Next(t.Context(), ann)
	Equal(t, errors.Is(err, codesource.ErrNoCode), true)
}

func TestIMAPOverTLS(t *testing.T) {
	t.Parallel()
	certified := httptest.NewTLSServer(nil) // for its certificate
	certified.Close()
	server := imaptest.Start(t, &tls.Config{Certificates: certified.TLS.Certificates, MinVersion: tls.VersionTLS12})
	account := login(server)
	open := func() (*codesource.Inbox, error) {
		return codesource.IMAP(account, codesource.Options{}).Open(t.Context())
	}
	_, err := open()
	Fails(t, err, "certificate")

	account.TLS = certified.Client().Transport.(*http.Transport).TLSClientConfig
	inbox := Must(open())(t)
	server.Deliver(ann.Destination, "text/plain", "424242")
	Equal(t, Must(inbox.Next(t.Context(), ann))(t), "424242")

	account.Password = "wrong-password"
	_, err = open()
	Fails(t, err, server.Address, "login as qa")
	Lacks(t, err.Error(), account.Password)
}

func TestABusyIMAPServerIsWaitedFor(t *testing.T) {
	t.Parallel()
	server := imaptest.Start(t, nil)
	source := codesource.IMAP(login(server), codesource.Options{Timeout: 20 * time.Second})
	server.Refuse("UNAVAILABLE", "UNAVAILABLE", "LIMIT")
	inbox := Must(source.Open(t.Context()))(t)
	server.Refuse("UNAVAILABLE", "INUSE")
	server.Deliver(ann.Destination, "text/plain", "424242")
	Equal(t, Must(inbox.Next(t.Context(), ann))(t), "424242")

	server.Refuse("NOPERM")
	_, err := inbox.Next(t.Context(), ann)
	Equal(t, errors.Is(err, codesource.ErrBroken), true)
}

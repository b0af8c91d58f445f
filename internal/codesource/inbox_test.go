package codesource_test

import (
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

// showing returns a source whose reply is what show gives for each poll, from 1.
func showing(t *testing.T, o codesource.Options, show func(poll int32) string) *codesource.Source {
	var polls atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, show(polls.Add(1))) }))
	t.Cleanup(server.Close)
	return Must(codesource.URL(server.URL, nil, o))(t)
}

func guesses(t *testing.T, source *codesource.Source, count int) (codes []string) {
	t.Helper()
	inbox := Must(source.Open(t.Context()))(t)
	for range count {
		codes = append(codes, Must(inbox.Next(t.Context(), ann))(t))
	}
	return codes
}

func TestEverySourceReadsEveryFormAlike(t *testing.T) {
	t.Parallel()
	server, patient := imaptest.Start(t, nil), codesource.Options{Timeout: 20 * time.Second}
	for _, body := range []string{
		`<p style="color:#333333">Your code is 424242</p>`,
		`<p>Example Pte Ltd, Singapore 018956</p><p>Your code is 424242</p>`,
		`{"Created":"2026-01-02T03:04:05.123456Z","Text":"Your code:\n424242\n"}`,
		`{"Created":"2026-01-02T03:04:05.123456Z","HTML":"\u003cb\u003e424242"}`,
		`<span>Your code</span><span>424242</span>`,
		`<a href="https://t.example/L0/x/1/0100-000000/y">Home</a> <a href="https://s.example/?url=` +
			`https%3A%2F%2Fa.example%2FconfirmUser%3Fclient_id%3Dabc%26confirmation_code%3D424242&amp;data=05">Verify</a>`,
	} {
		inbox := Must(codesource.IMAP(login(server), patient).Open(t.Context()))(t)
		server.Deliver(ann.Destination, "text/plain", body)
		Equal(t, []string{
			Must(inbox.Next(t.Context(), ann))(t),
			Must(next(t, showing(t, patient, func(int32) string { return body })))(t),
			Must(next(t, codesource.Command([]string{"cat", File(t, "mail", body)}, patient)))(t),
		}, []string{"424242", "424242", "424242"})
	}
}

func TestEveryCandidateIsTriedInTheEnd(t *testing.T) {
	t.Parallel()
	source := showing(t, briefly, func(int32) string { return "Order 333333, from 222222. Your code is 111111." })
	Equal(t, guesses(t, source, 3), []string{"111111", "222222", "333333"})
}

func TestAnOldMailLeavesAGuessForTheNewOne(t *testing.T) {
	t.Parallel()
	const old = "Your code is 111111. Offices: 222222, 333333 and 444444.\n"
	var arrived atomic.Bool
	var polls atomic.Int32
	inbox := Must(showing(t, codesource.Options{Timeout: 12 * time.Second}, func(int32) string {
		// It comes well after the second guess, and is added to the old.
		if arrived.Load() && polls.Add(1) > 6 {
			return old + "Your code is 424242."
		}
		return old
	}).Open(t.Context()))(t)
	for _, want := range []string{"111111", "222222", "424242"} {
		arrived.Store(want == "424242")
		Equal(t, Must(inbox.Next(t.Context(), ann))(t), want)
	}
}

func TestAUsersPatternWins(t *testing.T) {
	t.Parallel()
	for pattern, want := range map[string]string{
		`"token":"(\w+)"`: "abc", `Token (\w+)`: "def", `no such text`: "424242",
	} {
		source := showing(t, codesource.Options{Pattern: regexp.MustCompile(pattern)}, func(int32) string {
			return `{"token":"abc","html":"Code 111111. Token <b>def</b> <a href='https://a.example/?confirmation_code=424242'>"}`
		})
		Equal(t, Must(next(t, source))(t), want)
	}
}

func TestAUsersPatternSeesAMailAsItIsRead(t *testing.T) {
	t.Parallel()
	server := imaptest.Start(t, nil)
	for _, c := range []struct{ contentType, body, pattern string }{
		{"text/html", "<td>Token</td><td><b>a</b>bc</td>", `Token  (\w+)`},
		{"text/html", `<a href="https://a.example/?a=1&amp;t=abc">Go</a>`, `&t=(\w+)`},
		{"text/plain", "Visit https://a.example/abc", `Visit https://a.example/(\w+)`},
	} {
		inbox := Must(codesource.IMAP(login(server), codesource.Options{Pattern: regexp.MustCompile(c.pattern), Timeout: 20 * time.Second}).Open(t.Context()))(t)
		server.Deliver(ann.Destination, c.contentType, c.body)
		Equal(t, Must(inbox.Next(t.Context(), ann))(t), "abc")
	}
}

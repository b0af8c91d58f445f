package emulator_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestHealthAndMessages(t *testing.T) {
	t.Parallel()
	e := Start(t, emulator.Options{Version: "1.2.3", Code: "424242"})
	Equal(t, e.Send(http.MethodGet, "/_emulator/health", "").Body, `{"service":"cognito-emulator","version":"1.2.3"}`+"\n")
	Equal(t, e.Send(http.MethodGet, "/_emulator/messages", "").Body, `{"messages":[]}`+"\n")

	other := e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	e.Default().Confirmed("ann")
	e.Default().Confirmed("bob")
	other.Confirmed("ann", "email", "other@example.com")
	Contains(t, e.Send(http.MethodGet, "/_emulator/messages?username=bob", "").Body, `{"messages":[{"user_pool_id":"us-east-1_Emulator1","username":"bob",`+
		`"destination":"bob@example.com","medium":"EMAIL","purpose":"SignUp","code":"424242","subject":"Your verification code",`+
		`"body":"Your verification code is 424242.","sent_at":"20`)
	for query, want := range map[string]string{
		"":                                  "other bob ann",
		"username=ann":                      "other ann",
		"client_id=" + other.ClientID:       "other",
		"user_pool_id=" + e.Default().ID:    "bob ann",
		"destination=ann%40example.com":     "ann",
		"client_id=nope":                    "",
		"username=bob&destination=a%40b.de": "",
	} {
		var got []string
		for _, m := range e.Messages(Must(url.ParseQuery(query))(t)) {
			got = append(got, strings.TrimSuffix(m.Destination, "@example.com"))
		}
		Equal(t, query+": "+strings.Join(got, " "), query+": "+want)
	}
}

func TestFaultsCallsAndReset(t *testing.T) {
	p := start(t).Default()
	p.Inject(Fault{Operation: "SignUp", Error: "TooManyRequestsException", Count: 2})
	p.Inject(Fault{Operation: "SignUp", Error: "InternalErrorException", AfterEffect: true})
	p.Inject(Fault{Operation: "SignUp", Drop: true, AfterEffect: true})
	p.Refuses("TooManyRequests", "Too many requests")(p.SignUp("a"))
	p.Refuses("TooManyRequests", "Too many requests")(p.SignUp("b"))
	_, err := p.SignUp("c")
	Fails(t, err, "StatusCode: 500", "InternalErrorException")
	_, err = p.SignUp("d")
	Fails(t, err, "EOF")
	p.Confirmed("e")
	Equal(t, p.Names(""), []string{"c", "d", "e"})
	Equal(t, p.Calls(), map[string]int{"SignUp": 5, "ConfirmSignUp": 1, "ListUsers": 1})

	extra := p.NewPool(cip.CreateUserPoolInput{})
	p.Inject(Fault{Operation: "ListUsers", Drop: true})
	p.Advance(1000 * time.Hour)
	p.Control("reset", struct{}{}, nil)
	Equal(t, p.Calls(), nil)
	Equal(t, p.Names(""), nil)
	Equal(t, p.Messages(nil), nil)
	p.Refuses("ResourceNotFound", "")(extra.SignUp("a"))
	p.Confirmed("e")
	Equal(t, p.Mail("e")[0].SentAt.Before(time.Now().Add(time.Hour)), true)
}

func TestControlsRefuseBadRequests(t *testing.T) {
	e := start(t)
	for _, c := range [][3]string{
		{"clock", `{"advance":"1d"}`, "duration"},
		{"clock", `{"advance":"-1h"}`, "only forward"},
		{"clock", `{"by":"1h"}`, "unknown field"},
		{"faults", `{"operation":"Signup","drop":true}`, "not one that the emulator serves"},
		{"faults", `{"operation":"SignUp"}`, "either"},
		{"faults", `{"operation":"SignUp","error":"InternalError"}`, "spell it in full"},
	} {
		reply := e.Send(http.MethodPost, "/_emulator/"+c[0], c[1], "Content-Type", "application/json")
		Contains(t, fmt.Sprint(reply.Status, " ", reply.Body), "400", c[2])
	}
	Equal(t, e.Send(http.MethodGet, "/_emulator/messages?user=ann", "").Status, 400)
}

func TestWebPagesCannotUseTheControls(t *testing.T) {
	e := start(t)
	e.Default().Confirmed("ann")
	Equal(t, e.Send(http.MethodPost, "/_emulator/reset", "{}", "Content-Type", "text/plain").Status, 415)
	Equal(t, e.Default().Has("ann"), true)
	for host, want := range map[string]int{"rebound.test": 403, "127.0.0.1.rebound.test:80": 403, "localhost:1": 200, "[::1]:1": 200} {
		Equal(t, e.Send(http.MethodGet, "/_emulator/messages", "", "Host", host).Status, want)
	}
	for _, method := range []string{http.MethodGet, http.MethodOptions} {
		Equal(t, e.Send(method, "/_emulator/messages", "", "Origin", "http://app.test").Header.Get("Access-Control-Allow-Origin"), "")
	}
}

func TestThePage(t *testing.T) {
	p := start(t).Default()
	for i := range 60 {
		p.OK(p.SignUp(fmt.Sprintf("user%02d", i)))
	}
	p.OK(p.SignUp("<b>x</b>", "email", "x@example.com"))
	page := func(query string) string { return p.Send(http.MethodGet, "/_emulator/"+query, "").Body }

	Contains(t, page(""), "&lt;b&gt;x&lt;/b&gt;", p.Code("<b>x</b>"), p.ClientID, "Users 1 to 50 of 61", "page=2")
	Lacks(t, page(""), "<b>x", "user10", p.Confidential().Secret)
	Contains(t, page("?pool="+p.ID+"&page=2"), "user10", "Users 51 to 61 of 61", "Newer users")
	Contains(t, page("?q=X%40EXAMPLE"), "Users 1 to 1 of 1")
	Contains(t, page("?q=%22%3E%3Cscript%3E&page=99999999999999999999"), "No user matches")
	Lacks(t, page("?q=%22%3E%3Cscript%3E"), "<script>")
}

func TestQuotas(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{Quotas: true}).Default()
	p.OK(p.SignUp("ann", "email", "a@b.c"))
	// A burst is one second's worth. Real time refills it, so only a floor is asserted.
	untilThrottled := func(burst int, call func(i int) error) {
		t.Helper()
		p.Advance(time.Second)
		for i := range 5000 {
			if err := call(i); err != nil {
				p.Refuses("TooManyRequests", "Too many requests")(nil, err)
				Equal(t, i >= burst, true)
				return
			}
		}
		t.Error("never throttled")
	}
	untilThrottled(10, func(int) error { _, err := p.Get("ann"); return err })
	untilThrottled(30, func(int) error { _, err := p.API.ListUsers(ctx, &cip.ListUsersInput{UserPoolId: &p.ID}); return err })
	untilThrottled(50, func(i int) error { _, err := p.SignUp(fmt.Sprint("u", i)); return err })
	for range 5 {
		p.OK(resend(p, "ann"))
	}
	p.Refuses("LimitExceeded", "")(resend(p, "ann"))
}

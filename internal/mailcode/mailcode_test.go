package mailcode

import (
	"encoding/base64"
	"encoding/json"
	"mime/quotedprintable"
	"net/url"
	"regexp"
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	code = "424242"
	ann  = "ann+202612@example.com"

	confirmUser = "https://a.example/confirmUser?client_id=abc&user_name=555555&confirmation_code=" + code
)

// bodies holds the code, and numbers that are not it.
var bodies = []string{
	"424242",
	"Hello " + ann + ", your code is 424242.",
	`<p style="color:#333333">Your code is 424242</p>`,
	`<p>Example Pte Ltd, Singapore 018956</p><p>Your code is 424242</p>`,
	`<span>Your code</span><span>424242</span>`,
	`<span>Step 2</span><span>424242</span><span>Thanks</span>`,
	`<style>p{color:#111111}</style><table bgcolor="#222222"><td>Code</td><td><b>424</b><b>242</b></td></table>`,
	`<p>Enter this code:</p><table><tr><td>4</td><td>2</td><td>4</td><td>2</td><td>4</td><td>2</td></tr></table>`,
	"<p>Your code: 424&nbsp;242</p><!-- build 987654 --><p>&copy; 2026</p>",
	"Order #100200 is ready.\nPostal code: 560001\n424242 is your verification code. Use promo code 777777.",
	"Verify your account. We are at 1 Main Road, Pune 411001.\n\nYour 6-digit code, good for 24 hours, is: 424242",
	"<h1>Confirm your email</h1><p>Ref 123123. Type this in the app.</p><h2>424242</h2><p>Moscow 101000</p>",
	"Sent 2026-01-02 03:04:05.123456, id ab12-654321-cd. Ihr Bestätigungscode lautet 424242",
	"〒100001 確認コードは424242です",
	"Call +123456 or see https://a.example/help/654321. Tu código es 424242",
	"Your code is 42\u200b4242",
	"Your code: _424242_",
	`{'Text': 'Your code:\n424242\n'}`,
	"<p>Enter this code to confirm your account:</p><h1>424242</h1><p>Example Ltd, Singapore 018956</p>",
	"Verify your email ID: 424242. Singapore 018956",
	"Your code is 424242.\nExample Pvt Ltd, Bengaluru, PIN code: 560001",
	`<a href="https://a.example/v?tenant=100200&token=424242">Verify</a><p>Singapore 018956</p>`,
	"Open (https://a.example/verify/424242). Singapore 018956",
	`Order 333333. <a href="` + strings.ReplaceAll(confirmUser, "&", "&amp;") + `">Verify</a>`,
	`<a href="https://t.example/L0/https:%2F%2Fa.example%2F/1/0100-000000/x">Home</a>` +
		`<a href="https://s.example/?url=` + url.QueryEscape(confirmUser) + `&amp;data=05">Verify</a>`,
	"https://t.example/L0/" + url.QueryEscape("https://s.example/?url="+url.QueryEscape(confirmUser)) + "/1/0100-000000/x",
	"https://urldefense.example/v2/url?u=https-3A__a.example_confirmUser-3Fclient-5Fid-3Dabc-26confirmation-5Fcode-3D424242&d=DwM",
	"https://t.example/track/click/123456?p=" + base64.RawURLEncoding.EncodeToString([]byte(`{"url":"`+confirmUser+`"}`)),
	`Account 999999: <a href="https://app.example/welcome?id=111111&code=424242">go on</a>`,
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text) // a string always encodes
	return string(encoded)
}

func printable(text string) string {
	var out strings.Builder
	w := quotedprintable.NewWriter(&out)
	_, _ = w.Write([]byte(text)) // a builder never fails
	_ = w.Close()
	return out.String()
}

func mime(body string) string {
	return "Received: by mx.example (id 121212);\r\n\tFri, 2 Jan 2026\r\nMessage-ID: <999999@example.com>\r\nTo: Ann <" + ann + ">\r\nSubject: Welcome\r\n" +
		"Content-Type: multipart/mixed; boundary=666666\r\n\r\n--666666\r\nContent-Type: text/plain\r\nContent-Disposition: attachment\r\n\r\ncode 131313\r\n" +
		"--666666\r\nContent-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n" + printable(body) + "\r\n--666666--\r\n"
}

// forms are the ways in which a source may yield a body.
var forms = map[string]func(body string) string{
	"bare": func(body string) string { return body },
	"MIME": mime,
	"mbox": func(body string) string { return "From a@example.com Fri Jan  2 2026\n" + mime(body) },
	"MIME in Base64": func(body string) string {
		return "From: a@example.com\nContent-Transfer-Encoding: base64\n\n" + base64.StdEncoding.EncodeToString([]byte(body))
	},
	"JSON": func(body string) string {
		return `{"ID":"787878","Created":"2026-01-02T03:04:05.123456Z","Size":123456,"Text":` + quoted(body) + `}`
	},
	"a JSON string": quoted,
	"MIME in JSON": func(body string) string {
		return `{"mail":{"messageId":"343434"},"content":"` + base64.StdEncoding.EncodeToString([]byte(mime(body))) + `"}`
	},
	"an undecoded body in JSON": func(body string) string {
		return `{"items":[{"Content":{"Body":` + quoted(printable(strings.Repeat("Welcome. ", 8)+"\n"+body+"\n"+strings.Repeat("Thanks. ", 12))) + `}}]}`
	},
	"the newest of ours in a list": func(body string) string {
		return `[{"to":[{"address":"` + ann + `"}],"date":"2026-01-01T00:00:00Z","text":"Order 565656"},
			{"to":"` + ann + `","date":"2026-01-02T00:00:00Z","text":` + quoted(body) + `},
			{"to":"jo` + ann + `","date":"2026-01-03T00:00:00Z","text":"Your code is 909090"}]`
	},
}

func TestTheCodeComesFirstInEveryForm(t *testing.T) {
	for name, form := range forms {
		for _, body := range bodies {
			if got := Read(form(body), ann).Candidates(ann); len(got) == 0 || got[0].Code != code || got[0].Confidence == Doubtful {
				t.Errorf("%s: %s\n\tgives %v", name, body, got)
			}
		}
	}
}

func TestTheNewestCodeComesFirst(t *testing.T) {
	list := `{"messages":[{"received_at":1700000000,"body":"Your code is 111111"},{"received_at":1700000009,"body":"Welcome! Use 424242 to go on"}]}`
	Equal(t, Read(list, ann).Candidates(), []Candidate{{code, Plain}, {"111111", Strong}})
}

func TestAnotherUsersMessageComesLast(t *testing.T) {
	for _, addressed := range []string{
		`"payload":{"headers":[{"name":"From","value":"x@example.com"},{"name":"To","value":"ADDRESS"}]}`, `"toRecipients":[{"emailAddress":{"address":"ADDRESS"}}]`,
	} {
		message := func(to, code string) string {
			return `{` + strings.Replace(addressed, "ADDRESS", to, 1) + `,"snippet":"Your code is ` + code + `"}`
		}
		Equal(t, Read("["+message("bob@example.com", "111111")+","+message(ann, code)+"]", ann).Candidates(ann), []Candidate{{code, Strong}, {"111111", Doubtful}})
	}
}

func TestACodeInAPlaceThatIsNotUnderstoodIsStillOffered(t *testing.T) {
	for _, text := range []string{
		"https://a.example/v#424242", "user1:424242", "2026-01-02T03:04:05,424242", "<m><body><![CDATA[Your code is 424242]]></body></m>",
		"From: a@example.com\nBody: Your code is 424242\n\n", "otp=424242\nsig=abc=\n", `<div style="color:#333333" data-code="424242">`,
	} {
		got := Read(text, ann).Candidates(ann)
		Equal(t, len(got) > 0 && got[0].Code == code, true)
	}
}

func TestWhatIsNoCode(t *testing.T) {
	for _, text := range []string{
		`<p style="color:#333333">Nothing yet</p>`, `{"Created":"2026-01-02T03:04:05.123456Z","messages":[]}`, "Hello " + ann, "1234567", "a123456b",
	} {
		Equal(t, Read(text, ann).Candidates(ann), nil)
	}
	for _, text := range []string{`{"total":123456}`, "Order 123456", "$123456", `{"to":"bob@example.com","text":"Your code is 123456"}`} {
		Equal(t, Read(text, ann).Candidates(ann), []Candidate{{"123456", Doubtful}})
	}
}

func FuzzRead(f *testing.F) {
	for _, form := range forms {
		for _, body := range bodies {
			f.Add(form(body))
		}
	}
	sendable := regexp.MustCompile(`^\w+$`)
	f.Fuzz(func(t *testing.T, text string) {
		seen := map[string]bool{}
		for _, c := range Read(text, ann).Candidates(ann) {
			if seen[c.Code] || !sendable.MatchString(c.Code) {
				t.Errorf("the candidate %q is a repeat, or no code", c.Code)
			}
			seen[c.Code] = true
		}
	})
}

package mailcode

import (
	"io"
	"regexp"
	"strings"

	_ "github.com/emersion/go-message/charset" // reads mail in charsets other than UTF-8
	"github.com/emersion/go-message/mail"
)

var (
	// headerBlock is lines of the form Name: value, and then an empty one.
	headerBlock = regexp.MustCompile(`^(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*)+\r?\n`)
	// mailHeader tells a mail's header from a note such as "Code: 123456".
	mailHeader = regexp.MustCompile(`(?im)^(?:content-type|mime-version|message-id|received|return-path|from):`)
	// firstBoundary starts the body of a multipart mail whose header has been left behind.
	firstBoundary = regexp.MustCompile(`^--(\S{1,70})\r?\n(?i:content-)`)
)

// readMIME reads a mail's parts, then its subject. Other headers are left out,
// as their IDs and dates look like codes.
func (m *Mail) readMIME(text string, s setting) bool {
	text = strings.TrimLeft(text, "\r\n")
	if strings.HasPrefix(text, "From ") { // as in an mbox file
		_, text, _ = strings.Cut(text, "\n")
	}
	if boundary := firstBoundary.FindStringSubmatch(text); boundary != nil {
		text = `Content-Type: multipart/mixed; boundary="` + boundary[1] + "\"\r\n\r\n" + text
	}
	if !mailHeader.MatchString(headerBlock.FindString(text)) {
		return false
	}
	// An unknown charset is an error that leaves the part readable as it is.
	reader, _ := mail.CreateReader(strings.NewReader(text))
	if reader == nil {
		return false
	}
	s.foreign = s.foreign || m.isForeign(reader.Header.Get("To")+","+reader.Header.Get("Cc"))
	for part, _ := reader.NextPart(); part != nil; part, _ = reader.NextPart() {
		body, _ := io.ReadAll(part.Body) // a part that is cut short may still hold the code
		mediaType, _, _ := strings.Cut(strings.ToLower(part.Header.Get("Content-Type")), ";")
		switch _, inline := part.Header.(*mail.InlineHeader); {
		case mediaType == "message/rfc822":
			m.read(string(body), s)
		case inline && mediaType == "text/html":
			m.readHTML(string(body), s)
		case inline && (mediaType == "text/plain" || mediaType == ""):
			m.readPlain(string(body), s)
		}
	}
	subject, _ := reader.Header.Subject()
	m.add(subject, s)
	return true
}

// readPlain does not trust the label, as a template's HTML is often sent as the plain part too.
func (m *Mail) readPlain(body string, s setting) {
	m.text.WriteString(body + "\n")
	if !m.readJSON(body, s) {
		m.readBody(body, s)
	}
}

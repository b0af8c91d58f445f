// Package mailcode finds the confirmation code in a mail, in whatever form a
// source yields it: plain text, HTML, raw MIME, or JSON from an inbox's API.
package mailcode

import (
	"encoding/base64"
	"io"
	"mime/quotedprintable"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// maxDepth is how far one form is looked for inside another, as HTML in MIME in Base64 in JSON.
	maxDepth = 6
	// seam marks the edge of an inline element. Digits on its two sides may be one number or two.
	seam = "\x1f"
	// blockEdge marks the edge of any other element.
	blockEdge = "\x1e"
)

// A Mail is what a source's text says, which may be several messages.
type Mail struct {
	// Digits is the code's length. Read sets 6, and a one-time password has 8.
	Digits int
	// to is the address that the code was sent to.
	to       string
	raw      string
	passages []passage
	links    []passage
	text     strings.Builder
}

// A passage is some text that a person would read, or a link.
type passage struct {
	text string
	setting
}

// A setting is what is known of a passage from where it stands.
type setting struct {
	// age is 0 in the newest message, and counts up.
	age int
	// bias is added to the score of each number in it.
	bias int
	// foreign marks a message that is addressed to somebody else.
	foreign bool
	depth   int
}

func (s setting) withBias(bias int) setting {
	s.bias = bias
	return s
}

// Read reads text of any form. to is the address or number that the code was sent to.
func Read(text, to string) *Mail {
	m := &Mail{Digits: 6, to: strings.ToLower(to), raw: text}
	m.read(strings.TrimPrefix(text, "\ufeff"), setting{})
	return m
}

// Text returns what a person would read, with each page's links after it.
func (m *Mail) Text() string { return m.text.String() }

var asRead = strings.NewReplacer(seam, "", blockEdge, " ")

var (
	looksLikeHTML = regexp.MustCompile(`(?i)<(?:!doctype|/?(?:html|head|body|style|p|div|span|table|td|br|a|b|strong|font|center|h[1-6]|img|code|pre)[\s/>])`)
	// quotedPrintable is how a body looks that an inbox has taken out of its mail undecoded.
	quotedPrintable = regexp.MustCompile(`[^=\r\n]=\r?\n|=3D`)
	bareParameter   = regexp.MustCompile(`(?i)code=\d\d`)
	link            = regexp.MustCompile(`(?i)\bhttps?://[^\s<>"\x1f]+`)
)

func (m *Mail) read(text string, s setting) {
	if s.depth++; s.depth > maxDepth {
		return
	}
	if m.readJSON(text, s) || m.readMIME(text, s) {
		return
	}
	if decoded, ok := fromBase64(text); ok {
		m.read(decoded, s)
		return
	}
	// The = of a link's parameter, with digits after it, would pass for an escape.
	if quotedPrintable.MatchString(text) && !bareParameter.MatchString(text) {
		if decoded, err := io.ReadAll(quotedprintable.NewReader(strings.NewReader(text))); err == nil {
			text = string(decoded)
		}
	}
	m.readBody(text, s)
}

// readBody reads text that has been decoded.
func (m *Mail) readBody(text string, s setting) {
	if looksLikeHTML.MatchString(text) {
		m.readHTML(text, s)
	} else {
		m.add(text, s)
	}
}

// add takes a passage, and moves its links apart, as their IDs look like codes.
func (m *Mail) add(text string, s setting) {
	m.text.WriteString(asRead.Replace(text) + "\n")
	text = strings.ReplaceAll(text, blockEdge, "\n")
	text = link.ReplaceAllStringFunc(text, func(address string) string {
		m.links = append(m.links, passage{address, s})
		return " "
	})
	m.passages = append(m.passages, passage{text, s})
}

var (
	base64Text  = regexp.MustCompile(`^[\w+/\r\n-]{16,}={0,2}$`)
	toRawBase64 = strings.NewReplacer("-", "+", "_", "/", "=", "")
)

// fromBase64 decodes either alphabet, if what comes out is text.
func fromBase64(text string) (string, bool) {
	if text = strings.TrimSpace(text); !base64Text.MatchString(text) {
		return "", false
	}
	decoded, err := base64.RawStdEncoding.DecodeString(toRawBase64.Replace(text))
	isControl := func(r rune) bool { return r < ' ' && r != '\n' && r != '\r' && r != '\t' }
	return string(decoded), err == nil && utf8.Valid(decoded) && !strings.ContainsFunc(string(decoded), isControl)
}

// isForeign reports whether a list of recipients has addresses, and ours is not among them.
func (m *Mail) isForeign(recipients string) bool {
	found := address.FindAllString(strings.ToLower(recipients), -1)
	return strings.Contains(m.to, "@") && len(found) > 0 && !slices.Contains(found, m.to)
}

var address = regexp.MustCompile(`[^\s<>,;:"()\x1f]+@[^\s<>,;:"()\x1f]+`)

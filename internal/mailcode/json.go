package mailcode

import (
	"bytes"
	"errors"
	"io"
	netmail "net/mail"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"
)

// maxNesting is deeper than any inbox's reply.
const maxNesting = 32

// A node is a JSON value, with the key that it stands under.
type node struct {
	key      string
	kind     jsontext.Kind
	text     string
	children []node
}

// The keys that say what a value is, in lower case with no marks.
var (
	codeKey      = regexp.MustCompile(`^(?:(?:confirmation|verification|otp|auth|security)?codes?|otp|pin)$`)
	metadataKey  = regexp.MustCompile(`ids?$|size|length|count|total|status|hash|time|date|created|headers?$|^from$|^to$|^b?cc$|recipients?$|destination|username|attachments`)
	recipientKey = regexp.MustCompile(`^(?:(?:to|cc)(?:email|address|recipients)?|recipients?|destination)$`)
	timeKey      = regexp.MustCompile(`^(?:created|received|sent|internal)?(?:at|date|time|datetime|timestamp)?(?:sent|created)?$`)
)

// readJSON reads one value, or one to a line.
func (m *Mail) readJSON(text string, s setting) bool {
	text = strings.TrimSpace(text)
	if strings.IndexAny(text, `{["`) != 0 {
		return false
	}
	values := node{kind: '['}
	tokens := jsontext.NewDecoder(bytes.NewBufferString(text), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	for {
		value, err := readNode(tokens, "")
		if errors.Is(err, io.EOF) {
			m.readNode(values, s)
			return true
		}
		if err != nil {
			return false
		}
		values.children = append(values.children, value)
	}
}

func readNode(tokens *jsontext.Decoder, key string) (node, error) {
	token, err := tokens.ReadToken()
	n := node{key: key, kind: token.Kind()}
	switch {
	case err != nil:
		return n, err
	case tokens.StackDepth() > maxNesting:
		return n, errors.New("nested too deep")
	case n.kind != '{' && n.kind != '[':
		n.text = token.String()
		return n, nil
	}
	for tokens.PeekKind() != '}' && tokens.PeekKind() != ']' {
		if n.kind == '{' {
			if token, err = tokens.ReadToken(); err != nil {
				return n, err
			}
			key = keyMarks.Replace(strings.ToLower(token.String()))
		}
		child, err := readNode(tokens, key)
		if err != nil {
			return n, err
		}
		n.children = append(n.children, child)
	}
	_, err = tokens.ReadToken()
	return n, err
}

var keyMarks = strings.NewReplacer("_", "", "-", "")

func (m *Mail) readNode(n node, s setting) {
	if metadataKey.MatchString(n.key) {
		s.bias = inMetadata
	}
	switch {
	case n.key == "subject" && n.kind == '"':
		m.add(n.text, s.withBias(0))
	case codeKey.MatchString(n.key) && n.text != "":
		m.add("code "+n.text, s)
	case n.kind == '"':
		m.read(n.text, s)
	case n.kind == '0':
		m.add(n.text, s.withBias(inMetadata))
	case n.kind == '{':
		s.foreign = s.foreign || m.isForeign(n.recipients())
	}
	for _, child := range n.byAge() {
		if m.readNode(child, s); n.kind == '[' && child.isMessage() {
			s.age++
		}
	}
}

// byAge returns the children, newest first if they are messages that say when they came.
func (n node) byAge() []node {
	if n.kind != '[' || len(n.children) < 2 {
		return n.children
	}
	times, order := make([]time.Time, len(n.children)), make([]int, len(n.children))
	for i, child := range n.children {
		times[i], order[i] = child.time(), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return times[b].Compare(times[a]) })
	sorted := make([]node, len(order))
	for i, from := range order {
		sorted[i] = n.children[from]
	}
	return sorted
}

func (n node) isMessage() bool {
	return n.kind == '{' && (!n.time().IsZero() || slices.ContainsFunc(n.children, func(c node) bool { return c.key == "subject" || recipientKey.MatchString(c.key) }))
}

func (n node) time() time.Time {
	for _, child := range n.children {
		if n.kind != '{' || child.text == "" || !timeKey.MatchString(child.key) {
			continue
		}
		for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", time.DateTime} {
			if at, err := time.Parse(layout, child.text); err == nil {
				return at
			}
		}
		if at, err := netmail.ParseDate(child.text); err == nil {
			return at
		}
		// The unit does not matter to the order.
		if number, err := strconv.ParseFloat(child.text, 64); err == nil {
			return time.UnixMilli(int64(number))
		}
	}
	return time.Time{}
}

// recipients returns all the text under an object's keys for recipients.
func (n node) recipients() string {
	var text strings.Builder
	var collect func(node)
	collect = func(n node) {
		text.WriteString(n.text + ",")
		for _, child := range n.children {
			collect(child)
		}
	}
	for _, child := range n.children {
		if recipientKey.MatchString(child.key) {
			collect(child)
		}
		if child.key == "payload" || child.key == "headers" || (n.key == "headers" && child.kind == '{') {
			text.WriteString(child.recipients())
		}
		if child.key == "name" && recipientKey.MatchString(strings.ToLower(child.text)) { // a header as a name and a value
			collect(n)
		}
	}
	return text.String()
}

package codesource

import (
	"cmp"
	"regexp"
	"strings"

	"terraform-provider-cognito/internal/mailcode"
)

var (
	defaultPattern = regexp.MustCompile(DefaultPattern)
	anyCode        = regexp.MustCompile(`\b(?:\d{6}|\d{8})\b`)
)

// candidates returns what may be the code in a message, likeliest first.
func (s *Source) candidates(m message, to Recipient) []mailcode.Candidate {
	if m.id != "" {
		return only(m.text)
	}
	mail := mailcode.Read(m.text, to.Destination)
	mail.Digits = cmp.Or(to.Digits, mail.Digits)
	if s.pattern == nil || s.pattern.String() == DefaultPattern {
		return mail.Candidates(to.Destination, to.Username)
	}
	// The user's pattern is tried on what the source gave, and then on what that says.
	texts := []string{m.text, mail.Text()}
	if m.isMIME {
		texts = texts[1:]
	}
	code := ""
	for _, text := range texts {
		code = cmp.Or(code, match(s.pattern, withoutLookalikes(text, to)))
	}
	return only(cmp.Or(code, mail.LinkCode()))
}

func only(code string) []mailcode.Candidate {
	if code == "" {
		return nil
	}
	return []mailcode.Candidate{{Code: code, Confidence: mailcode.Strong}}
}

// withoutLookalikes keeps a name such as ann+202612@example.com from being taken for the code.
func withoutLookalikes(text string, to Recipient) string {
	for _, name := range []string{to.Destination, to.Username} {
		if lookalike := match(defaultPattern, name); lookalike != "" && lookalike != name {
			text = strings.ReplaceAll(text, name, " ")
		}
	}
	return text
}

func match(pattern *regexp.Regexp, text string) string {
	groups := pattern.FindStringSubmatch(text)
	if groups == nil {
		return ""
	}
	return groups[min(1, len(groups)-1)]
}

// mask hides whatever looks like a code in text that is bound for an error.
func (s *Source) mask(text string) string {
	if s.pattern != nil {
		text = s.pattern.ReplaceAllLiteralString(text, "(redacted)")
	}
	return anyCode.ReplaceAllLiteralString(text, "(redacted)")
}

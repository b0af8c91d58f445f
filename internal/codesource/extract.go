package codesource

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	defaultPattern = regexp.MustCompile(DefaultPattern)
	// linkPattern finds the code in the link of a pool that verifies by link.
	linkPattern = regexp.MustCompile(`[?&;]confirmation_code=(\w+)`)
)

// extract returns the code in a text, or "".
func (s *Source) extract(text string, to Recipient) string {
	pattern := cmp.Or(s.pattern, defaultPattern)
	// A name such as ann+202612@example.com must not be taken for the code.
	for _, name := range []string{to.Destination, to.Username} {
		if lookalike := match(defaultPattern, name); lookalike != "" && lookalike != name {
			text = strings.ReplaceAll(text, name, " ")
		}
	}
	if pattern.String() == DefaultPattern {
		// A link is surer than six digits, which its other parts may also hold.
		return cmp.Or(match(linkPattern, text), match(pattern, text))
	}
	return cmp.Or(match(pattern, text), match(linkPattern, text))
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
	return defaultPattern.ReplaceAllLiteralString(text, "(redacted)")
}

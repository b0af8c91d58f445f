package wire

import (
	"regexp"
	"unicode/utf8"
)

// oneClass matches a pattern that repeats a single character class, and a password's, which adds to that.
var oneClass = regexp.MustCompile(`^\[[^\]]+\]\+$|^\^\[\\S\]\+\.\*\[\\S\]\+\$$`)

// A pattern matches whole strings.
type pattern struct {
	*regexp.Regexp
	// allowed holds the ASCII characters of which any two or more match. Most
	// patterns have the form [...]+ and most values are ASCII, and a table is
	// many times faster than the regexp.
	allowed [utf8.RuneSelf]bool
}

func compilePattern(source string) *pattern {
	p := &pattern{Regexp: regexp.MustCompile(`^(?:` + source + `)$`)}
	if oneClass.MatchString(source) {
		for c := range p.allowed {
			p.allowed[c] = p.MatchString(string([]rune{rune(c), rune(c)}))
		}
	}
	return p
}

func (p *pattern) matches(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf || !p.allowed[s[i]] {
			return p.MatchString(s)
		}
	}
	return len(s) > 1 || p.MatchString(s)
}

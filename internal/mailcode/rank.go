package mailcode

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// What speaks for a number's being the code, and against it.
const (
	inConfirmationLink = 100
	inOwnLink          = 45
	inVerifyingLink    = 35
	inOtherLink        = -10
	afterKeyword       = 60 // less a point for every few characters between
	afterHint          = 25
	beforeKeyword      = 35
	onItsOwn           = 15
	inPieces           = -20
	afterOtherLabel    = -50
	inLongerToken      = -40
	inScript           = -25
	inMetadata         = -40

	strongFrom = 30
	// reach is how many bytes to each side of a number are read for its meaning.
	reach = 120
	// maxCandidates is far more than can be tried.
	maxCandidates = 1000
)

// A Confidence is how likely a candidate is.
type Confidence int

// The confidences.
const (
	// Doubtful is a number that something marks as another thing, or as somebody else's.
	Doubtful Confidence = iota
	// Plain is a number that nothing speaks for or against.
	Plain
	// Strong is one that the mail calls a code.
	Strong
)

// A Candidate may be the code.
type Candidate struct {
	Code       string
	Confidence Confidence
}

type scored struct {
	Candidate
	age, score int
}

type ranking []scored

func (r *ranking) add(code string, score int, s setting) {
	c := scored{Candidate{code, Plain}, s.age, score + s.bias}
	if c.score < 0 || s.foreign {
		c.Confidence = Doubtful
	} else if c.score >= strongFrom {
		c.Confidence = Strong
	}
	*r = append(*r, c)
}

// Candidates returns what may be the code, likeliest first. names are the user's,
// since one such as ann202612 must not be taken for the code.
func (m *Mail) Candidates(names ...string) []Candidate {
	var r ranking
	for _, l := range m.links {
		if m.Digits == 6 { // no other code comes in a link
			r.addLink(l)
		}
	}
	for _, p := range m.passages {
		if confirmationLink.MatchString(p.text) { // a link that has lost its scheme
			r.addLink(p)
		}
		r.addNumbers(tidy(p.text, names), m.Digits, p.setting)
	}
	slices.SortStableFunc(r, func(a, b scored) int {
		return cmp.Or(cmp.Compare(min(b.Confidence, Plain), min(a.Confidence, Plain)), cmp.Compare(a.age, b.age), cmp.Compare(b.score, a.score))
	})
	r.addLeftovers(tidy(m.Text(), names), m.Digits)
	if !transportHeader.MatchString(m.raw) {
		r.addLeftovers(tidy(m.raw, names), m.Digits)
	}
	var candidates []Candidate
	seen := map[string]bool{}
	for _, c := range r {
		if !seen[c.Code] && len(candidates) < maxCandidates {
			seen[c.Code], candidates = true, append(candidates, c.Candidate)
		}
	}
	return candidates
}

var (
	blank = regexp.MustCompile(`[\s\x1f]{2,}`)
	// digits is a run of them, with the marks that may space a code out.
	digits = regexp.MustCompile(`\d+(?:[ \n\x1f-]\d+)*`)
	group  = regexp.MustCompile(`\d+`)
)

var (
	transportHeader = regexp.MustCompile(`(?im)^(?:message-id|received|mime-version):`)
	// anyCode also matches a colour and a fraction of a second, with no group.
	anyCode = regexp.MustCompile(`(?i)(?:color|background|solid)[^#<>;]{0,12}#\d{6}|:\d\d\.\d{6}|\b(\d{6}|\d{8})\b`)
)

// addLeftovers adds, last, the numbers in places that are not understood, as
// one of them may be the code all the same.
func (r *ranking) addLeftovers(text string, length int) {
	for _, found := range anyCode.FindAllStringSubmatch(text, maxCandidates) {
		if len(found[1]) == length {
			*r = append(*r, scored{Candidate: Candidate{found[1], Doubtful}})
		}
	}
}

// tidy takes out what cannot be the code, and leaves one character for each gap.
func tidy(text string, names []string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.Is(unicode.Zs, r):
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, `\n`, "\n")) // as a script may print a string
	for _, name := range names {
		if strings.Trim(name, "0123456789") != "" && group.MatchString(name) {
			text = strings.ReplaceAll(text, name, " ")
		}
	}
	return blank.ReplaceAllStringFunc(text, func(gap string) string {
		switch {
		case strings.Contains(gap, "\n"):
			return "\n"
		case strings.Trim(gap, seam) == "":
			return seam
		}
		return " "
	})
}

func (r *ranking) addNumbers(text string, length int, s setting) {
	consider := func(code string, start, end, score int) {
		if context, possible := judge(text[max(0, start-reach):start], text[end:min(len(text), end+reach)]); possible {
			r.add(code, score+context, s)
		}
	}
	for _, run := range digits.FindAllStringIndex(text, -1) {
		whole := text[run[0]:run[1]]
		groups := group.FindAllStringIndex(whole, -1)
		for _, g := range groups {
			if g[1]-g[0] == length {
				consider(whole[g[0]:g[1]], run[0]+g[0], run[0]+g[1], 0)
			}
		}
		if joined := strings.Join(group.FindAllString(whole, length+1), ""); len(joined) == length && len(groups) > 1 {
			score := inPieces
			if strings.ReplaceAll(whole, seam, "") == joined {
				score = 0 // a reader sees no gap
			}
			consider(joined, run[0], run[1], score)
		}
	}
}

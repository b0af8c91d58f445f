package wire

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// maxViolations and maxShown bound an error message, which also travels
	// in a header.
	maxViolations = 20
	maxShown      = 256
)

// A step is one part of the path to a value: a member or a list position.
type step struct {
	label    string
	position int
}

func (d *decoder) checkString(r *rule, s string) {
	if s == "" && r.blank {
		return
	}
	if r.pattern != nil && !r.pattern.matches(strings.TrimPrefix(s, r.Prefix)) {
		d.violate(r, new(s), "satisfy regular expression pattern: "+r.Pattern)
	}
	if r.Enum != nil && !slices.Contains(r.Enum, s) {
		if d.isReply {
			d.unknown = append(d.unknown, fmt.Sprintf("%.*q at %s", maxShown, s, d.place()))
		}
		d.violate(r, new(s), "satisfy enum value set: ["+strings.Join(r.Enum, ", ")+"]")
	}
	if broken := r.bound("length", utf8.RuneCountInString(s)); broken != "" {
		d.violate(r, new(s), broken)
	}
}

func (d *decoder) checkNumber(r *rule, n int) {
	if broken := r.bound("value", n); broken != "" {
		d.violate(r, new(strconv.Itoa(n)), broken)
	}
}

func (d *decoder) checkCount(r *rule, n int) {
	if broken := r.bound("length", n); broken != "" {
		d.violate(r, new(fmt.Sprintf("[%d elements]", n)), broken)
	}
}

// bound returns the bound that n breaks, or "".
func (r *rule) bound(what string, n int) string {
	switch {
	case n < r.Min:
		return fmt.Sprintf("have %s greater than or equal to %d", what, r.Min)
	case r.Max > 0 && n > r.Max:
		return fmt.Sprintf("have %s less than or equal to %d", what, r.Max)
	}
	return ""
}

// violate records a broken constraint in Cognito's words. A nil value is a
// member that is absent.
func (d *decoder) violate(r *rule, value *string, must string) {
	if d.isReply && !r.Identifies {
		return
	}
	if len(d.violations) == 0 {
		d.firstViolation = d.offset()
	}
	if len(d.violations) == maxViolations {
		return
	}
	var shown string
	switch {
	case r.Sensitive:
	case value == nil:
		shown = "null "
	default:
		shown = fmt.Sprintf("'%.*s' ", maxShown, *value)
	}
	d.violations = append(d.violations,
		fmt.Sprintf("Value %sat '%s' failed to satisfy constraint: Member must %s", shown, d.place(), must))
}

// place spells the current path as in userAttributes.1.member.name.
func (d *decoder) place() string {
	parts := make([]string, len(d.path))
	for i, s := range d.path {
		parts[i] = s.label
		if s.label == "" {
			parts[i] = strconv.Itoa(s.position) + ".member"
		}
	}
	return strings.Join(parts, ".")
}

func summarize(violations []string) string {
	if len(violations) == 1 {
		return "1 validation error detected: " + violations[0]
	}
	return fmt.Sprintf("%d validation errors detected: %s", len(violations), strings.Join(violations, "; "))
}

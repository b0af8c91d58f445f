package roster

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/profile"
)

// An export may put an apostrophe, a guard, before a value so that a spreadsheet takes it for text.
var (
	// plainGuard stands before a formula, a number or a date, where it can be nothing else.
	plainGuard = regexp.MustCompile(`^'(?:[=+@\t\n-]|\d[\d ./:-]{2,}$)`)
	// ownApostrophe belongs to the value: it starts a Dutch name such as 't Hooft, or is one of a pair.
	ownApostrophe = regexp.MustCompile(`^'(?:[tsn][ _-]|(?s:.*)'$)`)
)

// mayBeGuarded reports whether a cell begins with an apostrophe that could be a guard.
func mayBeGuarded(c cell) bool {
	return !c.exact && strings.HasPrefix(c.value, "'") && (c.name == profile.Email || !ownApostrophe.MatchString(c.value))
}

// A guardCheck finds the guards that only the other cells tell from a value's own apostrophe.
type guardCheck struct {
	columns map[string]*guardedColumn
	// certain is the first cell that its own row shows to be guarded.
	certain cell
}

type guardedColumn struct {
	filled, suspected int
	first             cell
}

// unguard removes the plain guards from a row's cells, and notes the apostrophes that are left.
// The cell that names the user is never changed: earlier releases kept its apostrophe, so
// reading the same text without it would delete the user whom they made.
func (g *guardCheck) unguard(cells []cell, name cell) {
	var suspect cell
	suspects := 0
	for i, c := range cells {
		if c.value == "" {
			continue
		}
		column := g.column(c.name)
		column.filled++
		if !mayBeGuarded(c) {
			continue
		}
		isPlain := plainGuard.MatchString(c.value)
		if isPlain && c != name {
			cells[i].value = strings.TrimSpace(c.value[1:])
			continue
		}
		column.suspected++
		column.first = cmp.Or(column.first, c)
		suspect, suspects = cmp.Or(suspect, c), suspects+1
		if isPlain || c.name == profile.Email {
			g.certain = cmp.Or(g.certain, c)
		}
	}
	if name.wasGuarded || (suspects > 1 && mayBeGuarded(name)) {
		g.certain = cmp.Or(g.certain, suspect)
	}
}

func (g *guardCheck) column(name string) *guardedColumn {
	if g.columns == nil {
		g.columns = map[string]*guardedColumn{}
	}
	if g.columns[name] == nil {
		g.columns[name] = &guardedColumn{}
	}
	return g.columns[name]
}

// settle refuses the roster, once, if it has guards. In a column they are the rule,
// where a value's own apostrophe is the exception.
func (g *guardCheck) settle(problems *Problems) {
	example, count := g.certain, 0
	var names []string
	for _, name := range slices.Sorted(maps.Keys(g.columns)) {
		column := g.columns[name]
		if column.suspected > 0 {
			names = append(names, name)
		}
		if column.suspected*2 > column.filled {
			if count += column.suspected; count > 1 || name == usernameColumn {
				example = cmp.Or(example, column.first)
			}
		}
	}
	if example.value != "" {
		problems.add(example.place, "%s %.60q begins with an apostrophe, which exports such as Auth0's put before text to guard it from spreadsheets; "+
			`remove those in %s, as by replacing every "' with ", or export JSON instead. A user who has been made with one in their name is then replaced`,
			example.name, example.value, strings.Join(names, ", "))
	}
}

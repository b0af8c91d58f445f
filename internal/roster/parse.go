// Package roster reads a list of users, and brings many accounts in line with it.
package roster

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/textfile"
)

// MaxRows is the most users that a roster can hold.
const MaxRows = 100_000

// A Row is one user of a roster.
type Row struct {
	Username string
	account.Profile
}

func (r Row) equal(other Row) bool {
	return r.Enabled == other.Enabled && maps.Equal(r.Attributes, other.Attributes) && slices.Equal(r.Groups, other.Groups)
}

// A cell is one value of one user.
type cell struct {
	place
	// name is the column's, as canonicalName spells it.
	name, value string
}

type parser struct {
	rows     []Row
	records  int
	problems Problems
	dates    dateColumn
	// importFormat says that the header is that of Cognito's own import files.
	importFormat bool
	// firstLine holds the line of each name so far, in lower case.
	firstLine map[string]int
}

// Parse reads CSV, or a JSON array of objects. It checks the whole roster, and
// its error gives the line and column of each problem.
func Parse(text string) ([]Row, error) {
	if len(text) > textfile.MaxSize {
		return nil, textfile.ErrTooLarge
	}
	text = textfile.Normalize(text)
	p := &parser{firstLine: map[string]int{}}
	if start := strings.TrimSpace(text); looksLikeJSON.MatchString(start[:min(len(start), 1024)]) {
		p.readJSON(text)
	} else {
		p.readCSV(text)
	}
	p.dates.settle(p.importFormat, &p.problems)
	switch {
	case p.records > MaxRows:
		return nil, errors.New("it has more than 100,000 rows; split it among several resources")
	case p.problems.count > 0:
		return nil, &p.problems
	}
	return p.rows, nil
}

// addRow takes one user's cells, and reports whether there is room for more.
func (p *parser) addRow(start place, cells []cell) bool {
	if p.records++; p.records > MaxRows {
		return false
	}
	row := Row{Profile: account.Profile{Attributes: make(map[string]string, len(cells)), Enabled: true}}
	name := cell{place: start, name: usernameColumn}
	hasUsernameColumn := slices.ContainsFunc(cells, func(c cell) bool { return c.name == usernameColumn })
	for _, c := range cells {
		c.value = cleanCell(c.value)
		if c.name == usernameColumn || (c.name == account.Email && !hasUsernameColumn) {
			name = c
		}
		if c.value == "" {
			continue
		}
		if err := p.set(&row, c); err != nil {
			p.problems.add(c.place, "%s %.60q %v", c.name, c.value, err)
		}
	}

	row.Username = name.value
	key := strings.ToLower(row.Username)
	switch first, repeated := p.firstLine[key]; {
	case row.Username == "":
		p.problems.add(name.place, "%s is empty, and every user needs a name; fill it in or remove the row", name.name)
	case repeated:
		p.problems.add(name.place, "%s %.60q is a duplicate of line %d (names that differ only in case count as one); remove one of the two",
			name.name, row.Username, first)
	default:
		p.firstLine[key] = name.line
		if err := row.checkUsername(); err != nil && (name.name == usernameColumn || row.Attributes[account.Email] != "") {
			p.problems.add(name.place, "%s %.60q %v", name.name, row.Username, err)
		}
	}
	p.rows = append(p.rows, row)
	return true
}

// Package roster reads a list of users from CSV, JSON or a workbook. It makes no calls.
package roster

import (
	"errors"
	"strings"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/textfile"
)

// MaxRows is the most users that a roster can hold.
const MaxRows = 100_000

// A Row is one user of a roster.
type Row struct {
	Username string
	profile.Profile
	// Federated says that the export which the row comes from has the user signing in through an identity provider.
	Federated bool
}

// A cell is one value of one user.
type cell struct {
	place
	// name is the column's, as columnFor spells it.
	name, value string
	// exact marks what Cognito itself wrote, which no spreadsheet has had a hand in.
	exact bool
	// wasGuarded says that cleaning the value removed an apostrophe from before a phone number.
	wasGuarded bool
}

type parser struct {
	// given holds the columns that the options name, by their headers' optionKey.
	given map[string]string
	// fromFile says that the plan will hold the text that is returned, and not the text that is read.
	fromFile bool
	// redacts asks for the text without its ignored cells.
	redacts bool
	// stored says that an earlier release has accepted the text, so a refused value is kept as it stands.
	stored bool

	rows     []Row
	records  int
	problems Problems
	dates    dateColumn
	guards   guardCheck
	// holdsSecret says that a secret has been refused, so that the text must not be kept.
	holdsSecret bool
	// importFormat says that the header is that of Cognito's own import files.
	importFormat bool
	// firstLine holds the line of each name so far, in lower case and with its accents composed.
	firstLine map[string]int
	// hasUsernames says that some row has a username, and withoutUsername where the others start.
	hasUsernames    bool
	withoutUsername []place
}

func (o Options) newParser() (*parser, error) {
	given, err := o.given()
	return &parser{given: given, firstLine: map[string]int{}}, err
}

// Parse reads a roster that needs no options.
func Parse(text string) ([]Row, error) { return Options{}.Parse(text) }

// Parse reads CSV or JSON. It checks the whole roster, and its error gives the
// line and column of each problem.
func (o Options) Parse(text string) ([]Row, error) {
	p, err := o.newParser()
	if err == nil {
		_, err = p.readText(text)
	}
	if err != nil {
		return nil, err
	}
	return p.rows, nil
}

// ParseStored reads a roster that an earlier release accepted and saved in the state. It
// refuses nothing, since a stricter check is for new input. It leaves out what it cannot read.
func (o Options) ParseStored(text string) []Row {
	p, _ := o.newParser()
	p.stored = true
	_, _ = p.readText(text)
	return p.rows
}

func (p *parser) readText(text string) (kept string, err error) {
	if len(text) > textfile.MaxSize {
		return "", textfile.ErrTooLarge
	}
	text = textfile.Normalize(text)
	if start := strings.TrimSpace(text); looksLikeJSON.MatchString(start[:min(len(start), 1024)]) {
		kept = p.readJSON(text)
	} else {
		kept = p.readCSV(text)
	}
	return kept, p.finish()
}

var errTooManyRows = errors.New("it has more than 100,000 rows; split it among several resources")

func (p *parser) finish() error {
	p.guards.settle(&p.problems)
	p.refuseMissingUsernames()
	p.dates.settle(p.importFormat, &p.problems)
	switch {
	case p.records > MaxRows:
		return errTooManyRows
	case p.problems.count > 0:
		return &p.problems
	}
	return nil
}

// addRow takes one user's cells, and reports whether there is room for more.
func (p *parser) addRow(start place, cells []cell) bool {
	if p.records++; p.records > MaxRows {
		return false
	}
	if p.refuseHash(cells) {
		return true
	}
	row := Row{Profile: profile.Profile{Attributes: make(map[string]string, len(cells)), Enabled: true}}
	p.clean(start, cells)
	for _, c := range cells {
		if c.value == "" {
			continue
		}
		if err := p.set(&row, c); err != nil {
			p.problems.add(c.place, "%s %.60q %v", c.name, c.value, err)
		}
	}
	name := nameCell(start, cells)
	p.noteUsername(start, cells, name)
	p.name(&row, name)
	p.checkAttributes(row, cells)
	p.rows = append(p.rows, row)
	return true
}

// clean takes from a row's cells what a spreadsheet or an export has added.
func (p *parser) clean(start place, cells []cell) {
	for i, c := range cells {
		if !c.exact {
			cells[i].value = cleanCell(c.value)
			cells[i].wasGuarded = strings.HasPrefix(c.value, "'") && !strings.HasPrefix(cells[i].value, "'")
		}
	}
	if !p.stored {
		p.guards.unguard(cells, nameCell(start, cells))
	}
}

package roster

import (
	"fmt"
	"strings"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/workbook"
)

const (
	// maxTitleLines is how many lines, blank ones apart, are tried as the header.
	maxTitleLines = 20
	// maxColumns is far more than a pool has attributes. It bounds the work on a
	// file that is no roster.
	maxColumns = workbook.MaxColumns
)

// A header is the line that names the columns.
type header struct {
	// line counts from 1, and offset is the byte at which it starts.
	line, offset int
	delimiter    rune
	// known counts the cells that name a column.
	known int
}

// A scorer says how well a line's cells would do as the header. Zero is not at all.
type scorer func(cells []string) int

// findHeader returns the line that names the most columns, a user's name among
// them. That passes over titles, and tells the delimiter.
func (p *parser) findHeader(text string) (header, bool) {
	if len(p.given) == 0 {
		// A title can look like everyday headers, so a line wholly in Cognito's words goes first.
		if h, cells := bestLine(text, scoreInCognitosWords); h.known > 0 && h.known == countFilled(cells) {
			return h, true
		}
	}
	h, _ := bestLine(text, p.score)
	return h, h.known > 0
}

func bestLine(text string, score scorer) (best header, bestCells []string) {
	number, offset, tried := 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		if strings.Trim(line, " \t,;\n") != "" {
			if tried++; tried > maxTitleLines {
				break
			}
			for _, delimiter := range []rune{',', ';', '\t', '|'} {
				if strings.Count(line, string(delimiter)) >= maxColumns {
					continue
				}
				cells, _ := newReader(line, delimiter).Read() // a title need not be good CSV
				if known := score(cells); known > best.known {
					best, bestCells = header{line: number, offset: offset, delimiter: delimiter, known: known}, cells
				}
			}
		}
		offset += len(line)
	}
	return best, bestCells
}

func scoreInCognitosWords(cells []string) int {
	return countColumns(cells, cognitoName, func(name string) bool { return name == usernameColumn || name == profile.Email })
}

func (p *parser) score(cells []string) int { return countColumns(cells, p.columnFor, namesUser) }

// countColumns returns how many cells name a column, or 0 if none is the needed one.
func countColumns(cells []string, columnFor func(string) (string, error), needed func(string) bool) int {
	known, found := 0, false
	for _, cell := range cells {
		if name, err := columnFor(cell); err == nil && cleanCell(cell) != "" {
			known, found = known+1, found || needed(name)
		}
	}
	if !found {
		return 0
	}
	return known
}

var noHeader = fmt.Sprintf("there is no header with a username, email or phone_number column and at most %d columns; "+
	"start with a line such as username,email,groups, or say in columns which header holds the username", maxColumns)

// A titleLine is one that is passed over above the header.
type titleLine struct {
	number int
	cells  []string
}

// refuseEarlierTable refuses a title that is itself a header with users under
// it, as when a wider table is pasted below the first.
func (p *parser) refuseEarlierTable(titles []titleLine, headerLine int) {
	hasAddress := func(t titleLine) bool { return strings.Contains(strings.Join(t.cells, ""), "@") }
	for i, title := range titles {
		known, below := p.score(title.cells), titles[i+1:]
		if known > 0 && len(below) > 0 && !hasAddress(title) && (known == countFilled(title.cells) || hasAddress(below[0])) {
			p.problems.add(place{title.number, 1}, "this is a header with users under it, and so is line %d; put all the users under one header", headerLine)
			return
		}
	}
}

func titlesOf(text string, h header) (titles []titleLine) {
	number := 0
	for line := range strings.Lines(text[:h.offset]) {
		number++
		if strings.Trim(line, " \t,;\n") != "" {
			cells, _ := newReader(line, h.delimiter).Read() // a title need not be good CSV
			titles = append(titles, titleLine{number, cells})
		}
	}
	return titles
}

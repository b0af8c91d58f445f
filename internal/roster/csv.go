package roster

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/account"
)

const (
	// maxTitleLines is how many lines, blank ones apart, are tried as the header.
	maxTitleLines = 20
	// maxColumns is far more than a pool has attributes. It bounds the work on a
	// file that is no roster.
	maxColumns = 500
)

// A header is the line that names the columns.
type header struct {
	// line counts from 1, and offset is the byte at which it starts.
	line, offset int
	delimiter    rune
	// known counts the cells that name a column.
	known int
}

// findHeader returns the line that names the most columns, username or email
// among them. That passes over titles, and tells the delimiter.
func findHeader(text string) (best header, found bool) {
	number, offset, tried := 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		if strings.Trim(line, " \t,;\n") != "" {
			if tried++; tried > maxTitleLines {
				break
			}
			for _, delimiter := range []rune{',', ';', '\t', '|'} {
				if known := countColumns(line, delimiter); known > best.known {
					best = header{line: number, offset: offset, delimiter: delimiter, known: known}
				}
			}
		}
		offset += len(line)
	}
	return best, best.known > 0
}

// countColumns returns how many of a line's cells name a column, or 0 if none names the user.
func countColumns(line string, delimiter rune) int {
	if strings.Count(line, string(delimiter)) >= maxColumns {
		return 0
	}
	cells, _ := newReader(line, delimiter).Read() // a title need not be good CSV
	known, namesUser := 0, false
	for _, cell := range cells {
		if name, err := canonicalName(cell); err == nil {
			known++
			namesUser = namesUser || name == usernameColumn || name == account.Email
		}
	}
	if !namesUser {
		return 0
	}
	return known
}

func newReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = delimiter, -1
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

// paddedCell is a quoted cell with = before it, which exports write to keep a
// spreadsheet from reading a number, or with spaces after it.
var paddedCell = regexp.MustCompile(`(?m)(^|[,;\t]) *=?("(?:[^"]|"")*") *`)

// repair makes plain CSV of padded cells. It leaves good CSV as it is.
func repair(text string, delimiter rune) string {
	if !strings.Contains(text, `"`) {
		return text
	}
	reader := newReader(text, delimiter)
	reader.ReuseRecord = true
	for {
		if _, err := reader.Read(); errors.Is(err, io.EOF) {
			return text
		} else if err != nil {
			return paddedCell.ReplaceAllString(text, "$1$2")
		}
	}
}

func (p *parser) readCSV(text string) {
	h, found := findHeader(text)
	if !found {
		p.problems.add(place{1, 1}, "there is no header with a username or email column and at most %d columns; "+
			"start with a line such as username,email,groups", maxColumns)
		return
	}
	reader := newReader(repair(text[h.offset:], h.delimiter), h.delimiter)
	at := func(i int) place {
		line, _ := reader.FieldPos(i)
		return place{h.line - 1 + line, i + 1}
	}
	var columns []string
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return
		}
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			p.problems.add(place{h.line - 1 + malformed.StartLine, len(record) + 1},
				`%v; put a cell that holds a quote in quotes, and double the quote inside: "5"" disk"`, malformed.Err)
			return
		}
		switch {
		case columns == nil:
			if columns = p.readHeader(record, at); p.problems.count > 0 {
				return // the rows would only repeat it, and might quote a password
			}
		case isBlank(record):
		case repeatsHeader(record, columns):
			p.problems.add(at(0), "the header is repeated here; remove this line")
		case !p.addRow(at(0), p.cells(record, columns, at)):
			return
		}
	}
}

// readHeader returns each column's name, which is empty for a column with no header.
func (p *parser) readHeader(record []string, at func(int) place) []string {
	columns := make([]string, len(record))
	for i, text := range record {
		if cleanCell(text) == "" {
			continue
		}
		name, err := canonicalName(text)
		switch {
		case err != nil:
			p.problems.add(at(i), "the column %.60q %v", text, err)
		case slices.Contains(columns, name):
			p.problems.add(at(i), "the column %s appears twice; remove one", name)
		}
		columns[i] = name
	}
	return columns
}

func (p *parser) cells(record, columns []string, at func(int) place) []cell {
	cells := make([]cell, 0, len(columns))
	for i := range max(len(record), len(columns)) {
		switch named := i < len(columns) && columns[i] != ""; {
		case named && i < len(record):
			cells = append(cells, cell{at(i), columns[i], record[i]})
		case named: // some programs leave out a row's last, empty cells
			cells = append(cells, cell{place: place{at(0).line, i + 1}, name: columns[i]})
		case i < len(record) && cleanCell(record[i]) != "":
			p.problems.add(at(i), "this cell is under no header; name the column, or put quotes round a value that holds the delimiter")
		}
	}
	return cells
}

func isBlank(record []string) bool {
	return !slices.ContainsFunc(record, func(cell string) bool { return cleanCell(cell) != "" })
}

func repeatsHeader(record, columns []string) bool {
	return slices.EqualFunc(record, columns, func(text, column string) bool { return letters(text) == letters(column) })
}

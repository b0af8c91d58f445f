package roster

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
)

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

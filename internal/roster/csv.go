package roster

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
)

func newReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = delimiter, -1
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

func (p *parser) readCSV(text string) {
	h, found := findHeader(text)
	if !found {
		p.problems.add(place{1, 1}, "there is no header with a username or email column and at most %d columns; "+
			"start with a line such as username,email,groups", maxColumns)
		return
	}
	reader := newReader(p.standardize(text[h.offset:], h), h.delimiter)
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
			before := p.problems.count
			if columns = p.readHeader(record, at); p.problems.count > before {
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

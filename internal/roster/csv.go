package roster

import (
	"encoding/csv"
	"errors"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/textfile"
)

func newReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = delimiter, -1
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

var jsonLine = regexp.MustCompile(`(?m)^ *(\[\s*)?\{\s*"`)

// readCSV returns the text without its ignored columns.
func (p *parser) readCSV(text string) (kept string) {
	h, found := p.findHeader(text)
	if start := jsonLine.FindStringIndex(text); !found && start != nil {
		line, _ := textfile.Position(text, start[0])
		p.problems.add(place{line, 1}, "JSON starts here, and can have no comment or other text before it; remove that")
		return ""
	}
	if !found {
		p.problems.add(place{1, 1}, "%s", noHeader)
		return ""
	}
	p.refuseEarlierTable(titlesOf(text, h), h.line)
	reader := newReader(p.standardize(text[h.offset:], h), h.delimiter)
	at := func(i int) place {
		line, _ := reader.FieldPos(i)
		return place{h.line - 1 + line, i + 1}
	}
	t := &table{parser: p}
	if p.redacts {
		t.copy = &strings.Builder{}
	}
	for more := true; more; {
		cells, err := reader.Read()
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			p.problems.add(place{h.line - 1 + malformed.StartLine, len(cells) + 1},
				`%v; put a cell that holds a quote in quotes, and double the quote inside: "5"" disk"`, malformed.Err)
		}
		more = err == nil && t.add(record{cells, at})
	}
	if p.redacts && slices.Contains(t.columns, ignoredColumn) {
		return t.copy.String()
	}
	return text
}

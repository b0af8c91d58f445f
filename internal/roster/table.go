package roster

import (
	"slices"
	"strings"
)

// A table reads records under a header, from CSV or from a sheet.
type table struct {
	*parser
	// headers is the first record, and columns what each names: "" for a column with no header.
	headers, columns []string
	// copy, unless nil, gets the records as CSV, without the ignored columns.
	copy *strings.Builder
	// hasHashes says that the header has password_hash, even if it is ignored.
	hasHashes bool
}

// A record is one line or row, and where each of its cells is.
type record struct {
	cells []string
	at    func(i int) place
}

// add takes the header and then each row, and reports whether to go on.
func (t *table) add(r record) bool {
	switch {
	case t.columns == nil:
		before := t.problems.count
		t.readHeader(r)
		t.write(t.headers, true)
		return t.problems.count == before // the rows would only repeat it, and might quote a password
	case countFilled(r.cells) == 0:
		return true
	case t.repeatsHeader(r.cells):
		t.problems.add(r.at(0), "the header is repeated here; remove this line")
		return true
	case t.refuseStrayHash(r):
		return true
	}
	t.write(r.cells, false)
	return t.addRow(r.at(0), t.cells(r))
}

func (t *table) readHeader(r record) {
	t.headers, t.columns = make([]string, len(r.cells)), make([]string, len(r.cells))
	for i, text := range r.cells {
		t.headers[i] = strings.Join(strings.Fields(text), " ")
		t.importFormat = t.importFormat || isImportColumn(text)
		t.hasHashes = t.hasHashes || isHashHeader(text)
		name, err := t.columnFor(text)
		switch first := slices.Index(t.columns, name); {
		case err != nil && cleanCell(text) == "":
		case err != nil:
			t.problems.addColumn(r.at(i), "column", text, err)
		case first >= 0 && !mayRepeat(name):
			t.problems.add(r.at(i), "the column %s appears twice, as %.60q and %.60q; remove one, or put it in ignore_columns", name, r.cells[first], text)
		}
		t.columns[i] = name
	}
}

func (t *table) cells(r record) []cell {
	cells := make([]cell, 0, len(t.columns))
	for i := range max(len(r.cells), len(t.columns)) {
		switch named := i < len(t.columns) && t.columns[i] != ""; {
		case named && t.columns[i] == ignoredColumn:
		case named && i < len(r.cells):
			cells = append(cells, cell{place: r.at(i), name: t.columns[i], value: r.cells[i]})
		case named: // some programs leave out a row's last, empty cells
			cells = append(cells, cell{place: place{r.at(0).line, i + 1}, name: t.columns[i]})
		case i < len(r.cells) && cleanCell(r.cells[i]) != "":
			t.problems.add(r.at(i), "this cell is under no header; name the column, or put quotes round a value that holds the delimiter")
		}
	}
	return cells
}

// write quotes whatever another dialect could read in another way.
func (t *table) write(cells []string, isHeader bool) {
	if t.copy == nil {
		return
	}
	special, separator := ",;\t\n\"\\", ""
	if isHeader {
		special += "|[{"
	}
	for i, name := range t.columns {
		text := ""
		switch {
		case name == "", name == ignoredColumn && !isImportColumn(t.headers[i]): // that header tells the order of dates
			continue
		case isHeader:
			text = cells[i]
		case name != ignoredColumn && i < len(cells):
			text = cells[i]
		}
		if strings.ContainsAny(text, special) {
			text = quote(text)
		}
		t.copy.WriteString(separator + text)
		separator = ","
	}
	t.copy.WriteByte('\n')
}

func countFilled(cells []string) (n int) {
	for _, cell := range cells {
		if cleanCell(cell) != "" {
			n++
		}
	}
	return n
}

func (t *table) repeatsHeader(cells []string) bool {
	return slices.EqualFunc(cells, t.headers, func(text, header string) bool { return letters(text) == letters(header) })
}

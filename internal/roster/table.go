package roster

import "slices"

// readHeader returns each column's name, which is empty for a column with no header.
func (p *parser) readHeader(record []string, at func(int) place) []string {
	columns := make([]string, len(record))
	for i, text := range record {
		if cleanCell(text) == "" {
			continue
		}
		p.importFormat = p.importFormat || isImportColumn(text)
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

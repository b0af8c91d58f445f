package roster

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/textfile"
	"terraform-provider-cognito/internal/workbook"
)

// A headedSheet is one that holds a roster, whose header is in this row.
type headedSheet struct {
	workbook.Sheet
	headerRow int
}

// readWorkbook returns the roster's sheet as CSV.
func (p *parser) readWorkbook(data []byte, name string) (string, error) {
	book, err := workbook.Open(data)
	if err != nil {
		return "", err
	}
	defer book.Close()
	sheet, err := p.chooseSheet(book, name)
	if err != nil {
		return "", err
	}
	p.problems.sheet = sheet.Name
	t, lastRow := &table{parser: p, copy: &strings.Builder{}}, 0
	var titles []titleLine
	merged, err := book.Read(sheet.Sheet, func(row workbook.Row) bool {
		if lastRow = row.Number; row.Number >= sheet.headerRow {
			return t.addSheetRow(row) && t.copy.Len() <= textfile.MaxSize
		}
		if countFilled(row.Cells) > 0 {
			titles = append(titles, titleLine{row.Number, row.Cells})
		}
		return true
	})
	p.refuseEarlierTable(titles, sheet.headerRow)
	switch {
	case err != nil:
		return "", err
	case t.copy.Len() > textfile.MaxSize:
		return "", errors.New("its cells hold more than 32 MiB of text; split it")
	}
	for _, block := range merged {
		if block.Bottom > sheet.headerRow && block.Top <= lastRow && t.readsAnyOf(block) {
			p.problems.add(place{block.Top, block.Left}, "this cell is merged with others, which may share its value or have none; unmerge them and fill each in")
		}
	}
	return t.copy.String(), p.finish()
}

func (t *table) addSheetRow(row workbook.Row) bool {
	at := func(i int) place { return place{row.Number, i + 1} }
	for i, text := range row.Cells {
		row.Cells[i] = textfile.Normalize(text)
	}
	for _, i := range slices.Sorted(maps.Keys(row.Faults)) {
		if i >= len(t.columns) || (t.columns[i] != ignoredColumn && t.columns[i] != passedColumn) {
			t.problems.add(at(i), "this cell %v", row.Faults[i])
		}
		row.Cells[i] = ""
	}
	return t.add(record{row.Cells, at})
}

func (t *table) readsAnyOf(block workbook.Range) bool {
	for i, name := range t.columns {
		if block.Left <= i+1 && i+1 <= block.Right && name != "" && name != ignoredColumn {
			return true
		}
	}
	return false
}

// chooseSheet passes over a hidden sheet unless it is named.
func (p *parser) chooseSheet(book *workbook.Book, name string) (headedSheet, error) {
	var all, headed []string
	var chosen headedSheet
	exists := false
	for _, sheet := range book.Sheets {
		all = append(all, sheet.Name)
		if (name == "" && sheet.Hidden) || (name != "" && !strings.EqualFold(sheet.Name, name)) {
			continue
		}
		exists = true
		row, err := p.findHeaderRow(book, sheet)
		if err != nil {
			return chosen, fmt.Errorf("sheet %q: %w", sheet.Name, err)
		}
		if row > 0 {
			chosen, headed = headedSheet{sheet, row}, append(headed, sheet.Name)
		}
	}
	switch {
	case !exists && name != "":
		return chosen, fmt.Errorf("it has no sheet %q; set sheet to one of %q", name, all)
	case len(headed) == 0:
		return chosen, fmt.Errorf("in the first %d rows of its sheets %q, %s", maxTitleLines, all, noHeader)
	case len(headed) > 1:
		return chosen, fmt.Errorf("each of its sheets %q could be the roster; set sheet to one of them", headed)
	}
	return chosen, nil
}

// findHeaderRow returns 0 for a sheet that holds no roster.
func (p *parser) findHeaderRow(book *workbook.Book, sheet workbook.Sheet) (number int, err error) {
	best, tried := 0, 0
	_, err = book.Read(sheet, func(row workbook.Row) bool {
		if known := p.score(row.Cells); known > best {
			best, number = known, row.Number
		}
		tried += min(countFilled(row.Cells), 1)
		return tried < maxTitleLines
	})
	return number, err
}

package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// MaxColumns is how far to the right a cell that holds something may be.
const MaxColumns = 500

// A Row is one that holds something.
type Row struct {
	// Number counts from 1.
	Number int
	Cells  []string
	// Faults says, by index, why a cell's text is not to be trusted.
	Faults map[int]error
}

// A Range is a block of merged cells. It counts from 1.
type Range struct{ Left, Top, Right, Bottom int }

// CellName spells a place as a spreadsheet does.
func CellName(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	if err != nil {
		return fmt.Sprintf("R%dC%d", row, column)
	}
	return name
}

// rowDepth is that of a row's element. Its cells are one deeper, and their content two.
const rowDepth = 3

// A stored cell is what the sheet's XML says of it.
type stored struct {
	column int
	// value is that of the element v, or the text of an inline string.
	kind, value                    string
	style                          int
	isFormula, hasResult, isInline bool
}

// A sheetReader gathers a sheet's elements into rows.
type sheetReader struct {
	*Book
	*scanner
	// number is that of the latest row.
	number int
	inRow  bool
	// last is the latest cell, and cells the row's that hold something.
	last   stored
	cells  []stored
	merged []Range
}

// Read shows visit each row until it returns false, and then returns the merged
// cells, if it got as far as the sheet's end.
func (b *Book) Read(sheet Sheet, visit func(Row) (more bool)) (merged []Range, err error) {
	defer survive(&err)
	r := &sheetReader{Book: b}
	if r.scanner, err = openScanner(sheet.part); err != nil {
		return nil, err
	}
	defer r.scanner.Close()
	for {
		element, err := r.next()
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return nil, err
		}
		if ended || element.Name.Local == "row" {
			if row := r.finishRow(); (row.Cells != nil && !visit(row)) || ended {
				return r.merged, nil
			}
		}
		if err := r.take(element); err != nil {
			return nil, err
		}
	}
}

func (r *sheetReader) take(element xml.StartElement) (err error) {
	if r.depth() <= rowDepth {
		r.inRow = element.Name.Local == "row"
	}
	if !r.inRow || r.depth() <= rowDepth+1 {
		r.left = maxCell
	}
	switch element.Name.Local {
	case "row":
		number := r.number + 1
		if text := attribute(element, "r"); text != "" {
			number, _ = strconv.Atoi(text) // what is no number is out of order
		}
		if number <= r.number || number > excelize.TotalRows {
			return errDamaged
		}
		r.number, r.last = number, stored{}
	case "c":
		cell := stored{column: r.last.column + 1, kind: attribute(element, "t")}
		if name := attribute(element, "r"); name != "" {
			cell.column, _, _ = excelize.CellNameToCoordinates(name) // likewise
		}
		if cell.column <= r.last.column || cell.column > excelize.MaxColumns || r.number == 0 {
			return errDamaged
		}
		cell.style, _ = strconv.Atoi(attribute(element, "s")) // none is the first
		r.last = cell
	case "v", "f", "is":
		return r.fill(element.Name.Local)
	case "mergeCell":
		return r.merge(attribute(element, "ref"))
	}
	return nil
}

// fill notes a part of the latest cell's content.
func (r *sheetReader) fill(part string) (err error) {
	if !r.inRow || r.depth() != rowDepth+2 || r.last.column == 0 {
		return nil // a rule for validation or colour has formulas too
	}
	if r.last.column > MaxColumns {
		return fmt.Errorf("cell %s is beyond the %d columns that a roster can have; clear it", CellName(r.last.column, r.number), MaxColumns)
	}
	if len(r.cells) == 0 || r.cells[len(r.cells)-1].column != r.last.column {
		r.cells = append(r.cells, r.last)
	}
	cell := &r.cells[len(r.cells)-1]
	switch {
	case part == "f":
		cell.isFormula = true
	case part == "v" && !cell.isInline:
		cell.value, err = r.plainText()
		cell.hasResult = strings.TrimSpace(cell.value) != "" || cell.kind == "str"
	case part == "is" && cell.kind == "inlineStr":
		cell.value, err = r.richText()
		cell.isInline = true
	}
	return err
}

func (r *sheetReader) merge(reference string) error {
	first, last, _ := strings.Cut(reference, ":")
	left, top, err := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(last)
	if err == nil && lastErr == nil {
		r.merged = append(r.merged, Range{left, top, right, bottom})
	}
	if len(r.merged) > excelize.TotalRows {
		return errTooLarge
	}
	return nil
}

// finishRow returns the row that has been scanned, with no cells if it holds nothing.
func (r *sheetReader) finishRow() (row Row) {
	cells := r.cells
	if r.cells = r.cells[:0]; len(cells) == 0 {
		return row
	}
	row = Row{Number: r.number, Cells: make([]string, cells[len(cells)-1].column)}
	for _, cell := range cells {
		text, fault := r.meaning(cell)
		if row.Cells[cell.column-1] = text; fault != nil {
			if row.Faults == nil {
				row.Faults = map[int]error{}
			}
			row.Faults[cell.column-1] = fault
		}
	}
	return row
}

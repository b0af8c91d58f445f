package workbook

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// exactBelow is where a spreadsheet's 15 digits run out.
const exactBelow = 1e15

var (
	errNoResult = errors.New("is a formula whose result was never saved; open the workbook in a spreadsheet program and save it")
	errFailed   = errors.New("is a formula's error; correct it")
	errRounded  = errors.New("is a number of over 15 digits, which a spreadsheet rounds; format the column as text and enter it again")
	errNoDay    = errors.New("is shown as a date, but is none that spreadsheets agree on; enter it as text, as YYYY-MM-DD")
	errNoText   = errors.New("holds something that cannot be read; enter it again")
)

// meaning returns a cell's text, given how it is shown.
func (b *Book) meaning(cell stored, shown string) (string, error) {
	switch {
	case cell.isFormula && (!cell.hasResult || (b.uncalculated && cell.value == "0")):
		return shown, errNoResult
	case cell.kind == "e":
		return shown, errFailed
	case cell.kind == "b":
		return strconv.FormatBool(cell.value == "1" || cell.value == "true"), nil
	case cell.kind == "d":
		return strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(cell.value, "Z"), ".000"), "T00:00:00"), nil
	}
	format := b.formatOf(cell.style)
	if cell.value == "" || (cell.kind != "" && cell.kind != "n") {
		return format.text(shown)
	}
	number, err := strconv.ParseFloat(cell.value, 64)
	switch {
	case err != nil || math.IsNaN(number):
		return shown, errNoText
	case format.isDate:
		return b.date(number)
	case math.Abs(number) >= exactBelow:
		return shown, errRounded
	}
	return format.number(number, shown)
}

// date spells a day's number in ISO form, with its time if it has one.
func (b *Book) date(days float64) (string, error) {
	// Spreadsheets count the days before March 1900 in different ways.
	const march1900, year10000 = 61, 2958466
	if (days < march1900 && !b.from1904) || days < 0 || days >= year10000 {
		return "", errNoDay
	}
	moment, err := excelize.ExcelDateToTime(days, b.from1904)
	return strings.TrimSuffix(moment.Round(time.Second).Format("2006-01-02T15:04:05"), "T00:00:00"), err
}

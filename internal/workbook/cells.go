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

// meaning returns a cell's text. Beside an error, that text is only what the sheet holds.
func (b *Book) meaning(cell stored) (string, error) {
	value := strings.TrimSpace(cell.value)
	switch {
	case cell.isFormula && (!cell.hasResult || (b.uncalculated && value == "0")):
		return cell.value, errNoResult
	case cell.kind == "e":
		return cell.value, errFailed
	case cell.kind == "b":
		return strconv.FormatBool(value == "1" || value == "true"), nil
	case cell.kind == "d":
		return strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(value, "Z"), ".000"), "T00:00:00"), nil
	}
	format := b.formats.of(cell.style)
	switch {
	case cell.kind == "str": // a formula's text is taken as it is
		return cell.value, format.checkText()
	case cell.kind == "s" && value != "":
		number, _ := strconv.Atoi(value) // what is no number is the first
		if !b.strings.has(number) {
			return "", nil
		}
		text, err := b.strings.at(number)
		if err != nil {
			return "", errNoText
		}
		return format.text(text), format.checkText()
	case value == "" || (cell.kind != "" && cell.kind != "n"):
		return format.text(cell.value), format.checkText()
	}
	number, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || math.IsNaN(number):
		return value, errNoText
	case format.isDate:
		return b.date(number)
	case math.Abs(number) >= exactBelow:
		return value, errRounded
	case format.isGeneral: // how much of it is shown depends on the column's width
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64) // it is a number
		return strconv.FormatFloat(rounded, 'f', -1, 64), nil
	}
	return format.number(number, b.formats.show(value, cell.style))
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

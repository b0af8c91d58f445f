package workbook

import (
	"archive/zip"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A format is how a style shows a value.
type format struct {
	isDate, isGeneral bool
	// sections are a custom format's, for positive, negative, zero and text.
	sections []string
	// aroundText is what is shown before, between and after the copies of a text. It is nil if nothing is added.
	aroundText []string
}

var (
	// literal is the part of a number format that is shown as it stands, or names a colour or a language.
	literal = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	// dayCode finds a day, a year or a month's name. An m alone may be a minute.
	dayCode   = regexp.MustCompile(`(?i)[dy]|mmm`)
	section   = regexp.MustCompile(`((?:"[^"]*"|\\.|[^;])*);`)
	word      = regexp.MustCompile(`^"([^"]+)"$`)
	condition = regexp.MustCompile(`\[[<>=]`)

	errFormat = errors.New("has a format that hides its value, or shows it by a rule that cannot be followed here; give it a plainer format")
)

// A formatter has excelize show values, in one cell of an empty workbook that has the styles of the real one.
type formatter struct {
	file *excelize.File
	// known holds the format of each style so far.
	known map[int]format
}

func newFormatter(part *zip.File, from1904 bool) (*formatter, error) {
	file := excelize.NewFile()
	if part != nil {
		reader, err := part.Open()
		if err != nil {
			return nil, err
		}
		defer reader.Close()
		data, err := io.ReadAll(reader)
		if err != nil {
			return nil, err
		}
		file.Pkg.Store(styles, data)
		file.Styles = nil
		// excelize decodes the part when it next needs it. Adding a style that no cell has makes it report damage now.
		if _, err := file.NewConditionalStyle(&excelize.Style{}); err != nil {
			return nil, err
		}
	}
	return &formatter{file, map[int]format{}}, file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904})
}

// show returns a value as a style shows it, or as it is if the style cannot be followed.
func (m *formatter) show(value string, style int) string {
	const sheet, cell = "Sheet1", "A1"
	err := errors.Join(m.file.SetCellDefault(sheet, cell, value), m.file.SetCellStyle(sheet, cell, cell, style))
	shown, showErr := m.file.GetCellValue(sheet, cell)
	if err != nil || showErr != nil {
		return value
	}
	return shown
}

func (m *formatter) of(id int) format {
	if known, ok := m.known[id]; ok {
		return known
	}
	style, err := m.file.GetStyle(id)
	if err != nil {
		return format{isGeneral: true}
	}
	// The built-in dates, then those of East Asian and Thai editions.
	n := style.NumFmt
	f := format{
		isDate:    (14 <= n && n <= 17) || n == 22 || (27 <= n && n <= 31) || n == 36 || (50 <= n && n <= 58) || (71 <= n && n <= 74) || n == 77 || n == 81,
		isGeneral: n == 0,
	}
	if code := style.CustomNumFmt; code != nil {
		f = format{isDate: dayCode.MatchString(literal.ReplaceAllString(*code, "")), isGeneral: strings.EqualFold(*code, "General")}
		for _, found := range section.FindAllStringSubmatch(*code+";", -1) {
			f.sections = append(f.sections, found[1])
		}
	}
	// A format treats all texts alike, so one sample tells how. No format can hold this one, as XML cannot.
	const sample = "\uffff"
	if shown := m.show(sample, id); shown != sample {
		f.aroundText = strings.Split(shown, sample)
	}
	m.known[id] = f
	return f
}

func (f format) text(value string) string {
	if f.aroundText == nil {
		return value
	}
	return strings.Join(f.aroundText, value)
}

// checkText refuses a format that hides text.
func (f format) checkText() error {
	if len(f.sections) > 3 && f.sections[3] == "" {
		return errFormat
	}
	return nil
}

// number corrects excelize, which follows neither a condition nor the section for zero.
func (f format) number(value float64, shown string) (string, error) {
	switch {
	case shown == "" && value != 0, condition.MatchString(strings.Join(f.sections, "")):
		return shown, errFormat
	case value == 0 && len(f.sections) > 2:
		if said := word.FindStringSubmatch(f.sections[2]); said != nil {
			return said[1], nil
		}
		return shown, errFormat
	case value > 0 && len(f.sections) > 0 && f.sections[0] == "":
		return shown, errFormat
	}
	return shown, nil
}

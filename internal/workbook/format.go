package workbook

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// A format is how a style shows a value.
type format struct {
	isDate, isGeneral bool
	// sections are a custom format's, for positive, negative, zero and text.
	sections []string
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

func (b *Book) formatOf(id int) format {
	if known, ok := b.formats[id]; ok {
		return known
	}
	style, err := b.file.GetStyle(id)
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
	b.formats[id] = f
	return f
}

func (f format) text(shown string) (string, error) {
	if len(f.sections) > 3 && f.sections[3] == "" {
		return shown, errFormat
	}
	return shown, nil
}

// number corrects excelize, which follows neither a condition nor the section for zero.
func (f format) number(value float64, shown string) (string, error) {
	switch {
	case f.isGeneral: // how much of it is shown depends on the column's width
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64) // it is a number
		return strconv.FormatFloat(rounded, 'f', -1, 64), nil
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

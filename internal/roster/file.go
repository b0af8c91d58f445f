package roster

import (
	"errors"

	"terraform-provider-cognito/internal/textfile"
	"terraform-provider-cognito/internal/workbook"
)

// ReadFile checks a file, and returns it as text that Parse reads, with the same
// options, as the same users. The cells of ignored columns are not in it.
func (o Options) ReadFile(path string) (textfile.Text, error) {
	data, err := textfile.ReadBytes(path)
	if err != nil {
		return textfile.Text{}, err
	}
	text, _, err := o.decode(data)
	return text, err
}

func (o Options) decode(data []byte) (text textfile.Text, rows []Row, err error) {
	p, err := o.newParser()
	if err != nil {
		return text, nil, err
	}
	p.fromFile, p.redacts = true, len(o.Ignore) > 0
	defer func() {
		if p.holdsSecret {
			text.Content = ""
		}
	}()
	if workbook.Is(data) {
		text.Content, err = p.readWorkbook(data, o.Sheet)
		return text, p.rows, err
	}
	if workbook.IsLegacy(data) {
		return text, nil, errors.New("it is an .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV UTF-8")
	}
	if o.Sheet != "" {
		return text, nil, errors.New("sheet is set, but this is no .xlsx workbook; remove sheet")
	}
	if text, err = textfile.Decode(data); err == nil {
		text.Content, err = p.readText(text.Content)
	}
	return text, p.rows, err
}

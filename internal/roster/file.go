package roster

import "terraform-provider-cognito/internal/textfile"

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
	p.redacts = len(o.Ignore) > 0
	if text, err = textfile.Decode(data); err == nil {
		text.Content, err = p.readText(text.Content)
	}
	return text, p.rows, err
}

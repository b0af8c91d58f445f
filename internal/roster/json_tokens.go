package roster

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// errReported ends a reading whose problem has been recorded.
var errReported = errors.New("reported")

// A jsonReader walks JSON, and knows where it is.
type jsonReader struct {
	*parser
	tokens *jsontext.Decoder
	text   string
	// offset and at are the same position. They move only forward, which keeps
	// a roster on one long line from taking quadratic time.
	offset int
	at     place
	// ignored holds the values of the ignored keys, in order.
	ignored []span
	// cutShort is where the latest page says that another follows.
	cutShort *place
}

// A span is a range of bytes in the text.
type span struct{ start, end int }

func (r *jsonReader) moveTo(offset int) place {
	for r.offset < min(offset, len(r.text)) {
		c, size := utf8.DecodeRuneInString(r.text[r.offset:])
		r.offset += size
		if r.at.column++; c == '\n' {
			r.at = place{r.at.line + 1, 1}
		}
	}
	return r.at
}

// here returns where the next token starts.
func (r *jsonReader) here() place {
	rest := r.text[r.tokens.InputOffset():]
	return r.moveTo(len(r.text) - len(strings.TrimLeft(rest, " \t\n,:")))
}

func (r *jsonReader) refuse(at place, format string, args ...any) error {
	r.problems.add(at, format, args...)
	return errReported
}

// each calls read for each element of the array or member of the object that comes next.
func (r *jsonReader) each(read func() error) error {
	_, err := r.tokens.ReadToken()
	for err == nil && r.tokens.PeekKind() != ']' && r.tokens.PeekKind() != '}' {
		err = read()
	}
	if err == nil {
		_, err = r.tokens.ReadToken()
	}
	return err
}

// members calls read with each key of an object, to read its value.
func (r *jsonReader) members(read func(key string, at place) error) error {
	return r.each(func() error {
		at := r.here()
		key, err := r.tokens.ReadToken()
		if err != nil {
			return err
		}
		return read(key.String(), at)
	})
}

// expect refuses anything but a token of this kind as the next.
func (r *jsonReader) expect(kind jsontext.Kind, format string, args ...any) error {
	switch r.tokens.PeekKind() {
	case kind:
		return nil
	case 0:
		_, err := r.tokens.ReadToken()
		return err
	}
	return r.refuse(r.here(), format, args...)
}

// scalar reads a string, number or boolean as its text, and null as "".
func (r *jsonReader) scalar(name string) (c cell, err error) {
	c = cell{place: r.here(), name: name}
	token, err := r.tokens.ReadToken()
	switch kind := token.Kind(); {
	case err != nil || kind == 'n':
	case kind == '[' || kind == '{':
		err = r.refuse(c.place, "%s must be a string, number or boolean", name)
	default:
		c.value = token.String()
	}
	return c, err
}

// skip passes over a value of any kind.
func (r *jsonReader) skip() (span, error) {
	r.here()
	start := r.offset
	err := r.tokens.SkipValue()
	return span{start, int(r.tokens.InputOffset())}, err
}

// withoutIgnored returns the text with null for each ignored value.
func (r *jsonReader) withoutIgnored() string {
	var kept strings.Builder
	from := 0
	for _, s := range r.ignored {
		kept.WriteString(r.text[from:s.start] + "null")
		from = s.end
	}
	return kept.String() + r.text[from:]
}

package roster

import (
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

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
	// misshapen says that a key or a shape has been refused, so that rows may lack cells.
	misshapen bool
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

// refuse records a problem with the shape of the JSON. The reading goes on, to find the others.
func (r *jsonReader) refuse(at place, format string, args ...any) {
	r.problems.add(at, format, args...)
	r.misshapen = true
}

func (r *jsonReader) refuseKey(at place, kind, key string, cause error) {
	r.problems.addColumn(at, kind, key, cause)
	r.misshapen = true
}

// refuseValue refuses the value that comes next, and passes over it.
func (r *jsonReader) refuseValue(format string, args ...any) error {
	at := r.here()
	err := r.tokens.SkipValue()
	if err == nil {
		r.refuse(at, format, args...)
	}
	return err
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

// scalar reads a string, number or boolean as its text, and null as "".
func (r *jsonReader) scalar(name string) (c cell, err error) {
	c = cell{place: r.here(), name: name}
	if kind := r.tokens.PeekKind(); kind == '[' || kind == '{' {
		return c, r.refuseValue("%s must be a string, number or boolean", name)
	}
	token, err := r.tokens.ReadToken()
	if err == nil && token.Kind() != 'n' {
		c.value = token.String()
	}
	return c, err
}

// ignore passes over a value of any kind, and leaves it out of the text that is kept.
func (r *jsonReader) ignore() error {
	r.here()
	start := r.offset
	err := r.tokens.SkipValue()
	r.ignored = append(r.ignored, span{start, int(r.tokens.InputOffset())})
	return err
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

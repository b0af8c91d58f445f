package roster

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// looksLikeJSON tells JSON from a CSV whose title is in brackets.
var looksLikeJSON = regexp.MustCompile(`^(\[\s*([\[\]{"]|$)|\{)`)

// errReported ends a reading whose problem has been recorded.
var errReported = errors.New("reported")

type jsonReader struct {
	*parser
	tokens *jsontext.Decoder
	text   string
	// offset and at are the same position. They move only forward, which keeps
	// a roster on one long line from taking quadratic time.
	offset int
	at     place
}

func (p *parser) readJSON(text string) {
	r := &jsonReader{parser: p, tokens: jsontext.NewDecoder(strings.NewReader(text)), text: text, at: place{1, 1}}
	err := r.array()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		p.problems.add(r.moveTo(int(syntax.ByteOffset)), "the JSON is malformed: %v", syntax.Err)
	} else if err != nil && !errors.Is(err, errReported) {
		p.problems.add(r.moveTo(len(text)), "the JSON ends too soon")
	}
}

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

// next returns the next token, and where it starts.
func (r *jsonReader) next() (jsontext.Token, place, error) {
	rest := r.text[r.tokens.InputOffset():]
	at := r.moveTo(len(r.text) - len(strings.TrimLeft(rest, " \t\n,:")))
	token, err := r.tokens.ReadToken()
	return token, at, err
}

func (r *jsonReader) refuse(at place, format string, args ...any) error {
	r.problems.add(at, format, args...)
	return errReported
}

func (r *jsonReader) array() error {
	const shape = `a JSON roster must be one array of objects, such as [{"username":"ann"}]`
	token, at, err := r.next()
	if err == nil && token.Kind() != '[' {
		return r.refuse(at, shape)
	}
	for err == nil {
		switch token, at, err = r.next(); {
		case err != nil:
		case token.Kind() == '{':
			err = r.object(at)
		case token.Kind() != ']':
			return r.refuse(at, shape)
		default:
			if _, at, err = r.next(); !errors.Is(err, io.EOF) {
				return r.refuse(at, shape)
			}
			return nil
		}
	}
	return err
}

func (r *jsonReader) object(start place) error {
	var cells []cell
	for {
		token, at, err := r.next()
		if err != nil {
			return err
		}
		if token.Kind() == '}' {
			break
		}
		key := token.String()
		name, err := canonicalName(key)
		if err != nil {
			return r.refuse(at, "the key %.60q %v", key, err)
		}
		if slices.ContainsFunc(cells, func(c cell) bool { return c.name == name }) {
			return r.refuse(at, "the key %s appears twice; remove one", name)
		}
		c, err := r.value(name)
		if err != nil {
			return err
		}
		// Terraform fills in null for what only some objects of a list have.
		if c.value != "" || name != usernameColumn {
			cells = append(cells, c)
		}
	}
	if !r.addRow(start, cells) {
		return errReported
	}
	return nil
}

// value reads a scalar as its text, and a list of groups as a CSV cell would spell it.
func (r *jsonReader) value(name string) (cell, error) {
	token, at, err := r.next()
	c := cell{place: at, name: name}
	switch kind := token.Kind(); {
	case err != nil || kind == 'n':
		return c, err
	case kind == '[' && name == groupsColumn:
		var groups []string
		for token, at, err = r.next(); err == nil && token.Kind() != ']'; token, at, err = r.next() {
			if token.Kind() != '"' || strings.Contains(token.String(), "|") {
				return c, r.refuse(at, "each of groups must be a string with no | in it")
			}
			groups = append(groups, token.String())
		}
		c.value = strings.Join(groups, "|")
		return c, err
	case kind == '[' || kind == '{':
		return c, r.refuse(at, "%s must be a string, number or boolean", name)
	}
	c.value = token.String()
	return c, nil
}

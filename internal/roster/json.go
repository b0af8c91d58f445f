package roster

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// looksLikeJSON tells JSON from a CSV whose title is in brackets.
var looksLikeJSON = regexp.MustCompile(`^(\[\s*([\[\]{"]|$)|\{)`)

const jsonShape = `a JSON roster must be an array of objects, such as [{"username":"ann"}], or what list-users prints`

// readJSON reads arrays of users, pages of ListUsers, or a user to a line. It
// returns the text without its ignored values.
func (p *parser) readJSON(text string) (kept string) {
	r := &jsonReader{parser: p, tokens: jsontext.NewDecoder(strings.NewReader(text)), text: text, at: place{1, 1}}
	var err error
	for err == nil {
		if r.tokens.PeekKind() == '[' {
			err = r.each(r.object)
		} else {
			err = r.object()
		}
	}
	switch syntax, malformed := errors.AsType[*jsontext.SyntacticError](err); {
	case malformed:
		p.problems.add(r.moveTo(int(syntax.ByteOffset)), "the JSON is malformed: %v", syntax.Err)
	case errors.Is(err, errTooManyRows): // finish reports it
	case !errors.Is(err, io.EOF):
		p.problems.add(r.moveTo(len(text)), "the JSON ends too soon")
	case r.cutShort != nil:
		p.problems.add(*r.cutShort, "this token says that more users follow, and they would be left out; "+
			"list them with no --limit or --max-items, or remove the token")
	default:
		return r.withoutIgnored()
	}
	return ""
}

// object reads a user, or a page of them.
func (r *jsonReader) object() error {
	if r.tokens.PeekKind() != '{' {
		return r.refuseValue(jsonShape)
	}
	var cells []cell
	var token *place
	start, isPage, listed := r.here(), false, false
	err := r.members(func(key string, at place) error {
		_, given := r.given[optionKey(key)]
		switch kind, word := r.tokens.PeekKind(), letters(key); {
		case given:
		case word == "users" && kind == '[':
			isPage = true
			return r.each(r.object)
		case word == "user" && kind == '{':
			isPage = true
			return r.object()
		case word == "paginationtoken" || word == "nexttoken":
			c, err := r.scalar(key)
			if c.value != "" {
				token = &at
			}
			return err
		case word == "responsemetadata":
			return r.tokens.SkipValue()
		case (word == "attributes" || word == "userattributes") && kind == '[':
			listed = true
			return r.each(func() error { return r.attribute(&cells) })
		case (word == "attributes" || word == "userattributes") && kind == '{':
			return r.members(func(key string, at place) error { return r.member(key, at, r.soleValue, &cells) })
		}
		return r.member(key, at, r.scalar, &cells)
	})
	switch {
	case err != nil:
		return err
	case isPage && len(cells) > 0:
		for _, c := range cells {
			r.refuse(c.place, "%s stands beside the users, and belongs to none; remove it, or put it in ignore_columns", c.name)
		}
		return nil
	case isPage:
		r.cutShort = token
		return nil
	case r.misshapen && !r.stored:
		return nil // the row would only repeat the problem, as when its name is under an unknown key
	}
	for i := range cells {
		cells[i].exact = cells[i].exact || (listed && cells[i].name == usernameColumn)
	}
	if !r.addRow(start, cells) {
		return errTooManyRows
	}
	return nil
}

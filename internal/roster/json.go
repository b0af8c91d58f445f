package roster

import (
	"errors"
	"io"
	"regexp"
	"slices"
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
	case errors.Is(err, errReported):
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
	if err := r.expect('{', jsonShape); err != nil {
		return err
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
			return r.members(func(key string, at place) error { return r.member(key, at, &cells) })
		}
		return r.member(key, at, &cells)
	})
	switch {
	case err != nil:
		return err
	case isPage && len(cells) > 0:
		return r.refuse(cells[0].place, "%s stands beside the users, and belongs to none; remove it, or put it in ignore_columns", cells[0].name)
	case isPage:
		r.cutShort = token
		return nil
	}
	for i := range cells {
		cells[i].exact = cells[i].exact || (listed && cells[i].name == usernameColumn)
	}
	if !r.addRow(start, cells) {
		return errReported
	}
	return nil
}

func (r *jsonReader) member(key string, at place, cells *[]cell) error {
	name, err := r.columnFor(key)
	if err != nil {
		return r.refuse(at, "the key %.60q %v", key, err)
	}
	var c cell
	switch {
	case name == ignoredColumn:
		value, err := r.skip()
		r.ignored = append(r.ignored, value)
		return err
	case name == passedColumn:
		return r.tokens.SkipValue()
	case name == groupsColumn && r.tokens.PeekKind() == '[':
		c, err = r.groups()
	default:
		c, err = r.scalar(name)
	}
	if err != nil {
		return err
	}
	return r.keep(c, at, cells)
}

func (r *jsonReader) keep(c cell, at place, cells *[]cell) error {
	i := slices.IndexFunc(*cells, func(other cell) bool { return other.name == c.name })
	switch {
	case i >= 0 && (*cells)[i].value == c.value: // some tools copy an attribute to the top
	case i >= 0 && !mayRepeat(c.name):
		return r.refuse(at, "the key %s appears twice; remove one, or put it in ignore_columns", c.name)
	case c.value != "" || c.name != usernameColumn: // a roster in which every username is empty has no such column
		*cells = append(*cells, c)
	}
	return nil
}

// attribute reads one {"Name":…,"Value":…} of Cognito's API.
func (r *jsonReader) attribute(cells *[]cell) error {
	const shape = `each of Attributes must be an object with a Name and a Value`
	if err := r.expect('{', shape); err != nil {
		return err
	}
	var key, value cell
	var valueSpan span
	start := r.here()
	err := r.members(func(member string, at place) (err error) {
		switch word := letters(member); {
		case word == "name" && key.line == 0:
			key, err = r.scalar(member)
		case word == "value" && value.line == 0:
			value, err = r.scalar(member)
			valueSpan = span{r.offset, int(r.tokens.InputOffset())}
		default:
			err = r.refuse(at, shape)
		}
		return err
	})
	if err != nil {
		return err
	}
	switch value.name, err = r.columnFor(key.value); {
	case key.value == "":
		return r.refuse(start, shape)
	case err != nil:
		return r.refuse(key.place, "the attribute %.60q %v", key.value, err)
	case value.line == 0:
		return nil
	case value.name == ignoredColumn:
		r.ignored = append(r.ignored, valueSpan)
		return nil
	}
	value.exact = true
	return r.keep(value, key.place, cells)
}

// groups reads a list of names, or of Cognito's descriptions of groups, as a CSV cell would spell it.
func (r *jsonReader) groups() (cell, error) {
	const shape = "each of groups must be a string with no | in it, or an object with a GroupName"
	c := cell{place: r.here(), name: groupsColumn}
	var names []string
	name := func() error {
		if err := r.expect('"', shape); err != nil {
			return err
		}
		group, err := r.scalar(groupsColumn)
		if names = append(names, group.value); strings.Contains(group.value, "|") {
			return r.refuse(group.place, shape)
		}
		return err
	}
	err := r.each(func() error {
		if r.tokens.PeekKind() != '{' {
			return name()
		}
		at, before := r.here(), len(names)
		err := r.members(func(key string, _ place) error {
			if letters(key) == "groupname" {
				return name()
			}
			return r.tokens.SkipValue()
		})
		if err == nil && len(names) == before {
			return r.refuse(at, shape)
		}
		return err
	})
	c.value = strings.Join(names, "|")
	return c, err
}

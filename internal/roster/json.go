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

// readJSON reads arrays of users, pages of ListUsers, a pool of cognito-local, or
// a user to a line. It returns the text without its ignored values.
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

// A jsonObject is what has been read of a user, or of a page of users. Only its end tells which it is.
type jsonObject struct {
	// key is the name that the object has among cognito-local's users.
	key   cell
	cells []cell
	// listsAttributes says that the user is in the form of Cognito's API.
	listsAttributes bool
	// usernameAt is where the object has a username, even an empty one.
	usernameAt place

	isPage bool
	// token is where the page says that another follows.
	token *place
	pool  localPool
}

func (r *jsonReader) object() error { return r.read(&jsonObject{}) }

func (r *jsonReader) read(o *jsonObject) error {
	if r.tokens.PeekKind() != '{' {
		return r.refuseValue(jsonShape)
	}
	start := r.here()
	if err := r.members(func(key string, at place) error { return r.readMember(o, key, at) }); err != nil {
		return err
	}
	r.finishLocalPool(&o.pool)
	switch {
	case o.isPage:
		for _, c := range o.cells {
			r.refuse(c.place, "%s stands beside the users, and belongs to none; remove it, or put it in ignore_columns", c.name)
		}
		r.cutShort = o.token
	case r.misshapen && !r.stored: // the row would only repeat the problem, as when its name is under an unknown key
	case !r.addRow(start, o.userCells()):
		return errTooManyRows
	}
	return nil
}

func (o *jsonObject) userCells() []cell {
	i := slices.IndexFunc(o.cells, func(c cell) bool { return c.name == usernameColumn })
	switch {
	case i >= 0:
		o.cells[i].exact = o.cells[i].exact || o.listsAttributes
	case o.key.name == "":
	case o.usernameAt != place{}:
		o.cells = append(o.cells, cell{place: o.usernameAt, name: usernameColumn})
	default:
		o.cells = append(o.cells, o.key)
	}
	return o.cells
}

func (r *jsonReader) readMember(o *jsonObject, key string, at place) error {
	_, given := r.given[optionKey(key)]
	switch kind, word := r.tokens.PeekKind(), letters(key); {
	case given:
	case word == "users" && kind == '[':
		o.isPage = true
		return r.each(r.object)
	case word == "user" && kind == '{':
		o.isPage = true
		return r.object()
	case word == "paginationtoken" || word == "nexttoken":
		c, err := r.scalar(key)
		if c.value != "" {
			o.token = &at
		}
		return err
	case word == "responsemetadata":
		return r.tokens.SkipValue()
	case (word == "attributes" || word == "userattributes") && kind == '[':
		o.listsAttributes = true
		return r.each(func() error { return r.attribute(&o.cells) })
	case (word == "attributes" || word == "userattributes") && kind == '{':
		return r.members(func(key string, at place) error { return r.member(key, at, r.soleValue, &o.cells) })
	default:
		if taken, err := r.readLocalMember(o, key, at); taken {
			return err
		}
	}
	return r.member(key, at, r.scalar, &o.cells)
}

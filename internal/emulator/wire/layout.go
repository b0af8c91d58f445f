package wire

import (
	"bytes"
	"reflect"
	"strings"
	"sync"

	"github.com/go-json-experiment/json/jsontext"

	"terraform-provider-cognito/internal/emulator/api"
)

// A rule is an api.Shape made ready for checking.
type rule struct {
	api.Shape
	pattern      *pattern
	key, element *rule
	// blank lets an empty string pass, whatever the shape says.
	blank bool
}

// A member is one field of a request struct.
type member struct {
	// label is the name in validation messages: userPoolId for UserPoolId.
	label    string
	index    []int
	bit      uint64
	required bool
	rule     *rule
}

// A layout lists a struct's members, those of embedded structs included.
type layout struct {
	byName   map[string]*member
	required []*member
}

// named returns the member whose name is this JSON string, or nil. It copies only a name with escapes.
func (l *layout) named(quoted []byte) *member {
	name := quoted[1 : len(quoted)-1]
	if bytes.IndexByte(name, '\\') >= 0 {
		name, _ = jsontext.AppendUnquote(nil, quoted) // the tokenizer has checked it
	}
	return l.byName[string(name)]
}

// layouts caches a *layout for each struct type on its first use, which keeps
// the compiling of patterns out of start-up.
var layouts sync.Map

func layoutOf(t reflect.Type) *layout {
	if cached, ok := layouts.Load(t); ok {
		return cached.(*layout)
	}
	l := &layout{byName: map[string]*member{}}
	for _, field := range reflect.VisibleFields(t) {
		if field.Anonymous {
			continue
		}
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		shape, option, _ := strings.Cut(field.Tag.Get("shape"), ",")
		m := &member{
			label:    strings.ToLower(name[:1]) + name[1:],
			index:    field.Index,
			required: option == "required",
			rule:     ruleOf(shape),
		}
		if option == "blank" {
			m.rule.blank = true
		}
		if m.required {
			m.bit = 1 << len(l.required)
			l.required = append(l.required, m)
		}
		l.byName[name] = m
	}
	layouts.Store(t, l)
	return l
}

// unconstrained is the rule of a member with no shape, and of all inside it.
var unconstrained = func() *rule {
	r := &rule{}
	r.key, r.element = r, r
	return r
}()

func ruleOf(name string) *rule {
	if name == "" {
		return unconstrained
	}
	shape, ok := api.Shapes[name]
	if !ok {
		panic("wire: a struct tag names the unknown shape " + name)
	}
	r := &rule{Shape: shape, key: ruleOf(shape.Key), element: ruleOf(shape.Element)}
	if shape.Pattern != "" {
		r.pattern = compilePattern(shape.Pattern)
	}
	return r
}

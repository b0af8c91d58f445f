package roster

import (
	"slices"
	"strings"
)

// member reads the value of a key as a cell.
func (r *jsonReader) member(key string, at place, value func(name string) (cell, error), cells *[]cell) error {
	name, err := r.columnFor(key)
	if err != nil {
		r.refuseKey(at, "key", key, err)
		return r.tokens.SkipValue()
	}
	var c cell
	switch {
	case name == ignoredColumn:
		return r.ignore()
	case name == passedColumn:
		return r.tokens.SkipValue()
	case name == groupsColumn && r.tokens.PeekKind() == '[':
		c, err = r.groups()
	default:
		c, err = value(name)
	}
	if err == nil {
		r.keep(c, at, cells)
	}
	return err
}

// soleValue reads a scalar, or a list of at most one, as Keycloak writes each attribute.
func (r *jsonReader) soleValue(name string) (c cell, err error) {
	if r.tokens.PeekKind() != '[' {
		return r.scalar(name)
	}
	c, count := cell{place: r.here(), name: name}, 0
	err = r.each(func() (err error) {
		count++
		c, err = r.scalar(name)
		return err
	})
	if count > 1 {
		r.refuse(c.place, "%s has several values, and Cognito holds one; join them in one string, or put it in ignore_columns", name)
	}
	return c, err
}

func (r *jsonReader) keep(c cell, at place, cells *[]cell) {
	i := slices.IndexFunc(*cells, func(other cell) bool { return other.name == c.name })
	switch {
	case i >= 0 && (*cells)[i].value == c.value: // some tools copy an attribute to the top
	case i >= 0 && !mayRepeat(c.name):
		r.refuse(at, "the key %s appears twice; remove one, or put it in ignore_columns", c.name)
	case c.value != "" || c.name != usernameColumn: // a roster in which every username is empty has no such column
		*cells = append(*cells, c)
	}
}

// attribute reads one {"Name":…,"Value":…} of Cognito's API.
func (r *jsonReader) attribute(cells *[]cell) error {
	const shape = `each of Attributes must be an object with a Name and a Value`
	if r.tokens.PeekKind() != '{' {
		return r.refuseValue(shape)
	}
	var key, value cell
	var valueSpan span
	start := r.here()
	err := r.members(func(member string, _ place) (err error) {
		switch word := letters(member); {
		case word == "name" && key.line == 0:
			key, err = r.scalar(member)
		case word == "value" && value.line == 0:
			value, err = r.scalar(member)
			valueSpan = span{r.offset, int(r.tokens.InputOffset())}
		default:
			err = r.refuseValue(shape)
		}
		return err
	})
	if err != nil {
		return err
	}
	switch value.name, err = r.columnFor(key.value); {
	case key.value == "":
		r.refuse(start, shape)
	case err != nil:
		r.refuseKey(key.place, "attribute", key.value, err)
	case value.line == 0:
	case value.name == ignoredColumn:
		r.ignored = append(r.ignored, valueSpan)
	default:
		value.exact = true
		r.keep(value, key.place, cells)
	}
	return nil
}

// groups reads a list of names, or of Cognito's descriptions of groups, as a CSV cell would spell it.
func (r *jsonReader) groups() (cell, error) {
	const shape = "each of groups must be a string with no | in it, or an object with a GroupName"
	c := cell{place: r.here(), name: groupsColumn}
	var names []string
	name := func() error {
		if r.tokens.PeekKind() != '"' {
			return r.refuseValue(shape)
		}
		group, err := r.scalar(groupsColumn)
		if names = append(names, group.value); strings.Contains(group.value, "|") {
			r.refuse(group.place, shape)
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
			r.refuse(at, shape)
		}
		return err
	})
	c.value = strings.Join(names, "|")
	return c, err
}

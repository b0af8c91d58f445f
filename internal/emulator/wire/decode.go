package wire

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json/jsontext"

	"terraform-provider-cognito/internal/emulator/api"
)

// MaxDepth is the deepest nesting accepted. The API's own goes to five.
const MaxDepth = 32

// A DecodeError is a refusal of a JSON document, with the place of its cause.
type DecodeError struct {
	Refusal *api.Error
	// Offset counts bytes from the start of the document.
	Offset int
}

func (e *DecodeError) Error() string { return e.Refusal.Error() }

func (e *DecodeError) Unwrap() error { return e.Refusal }

// Decode fills the struct that target points to, and checks its shape tags.
// It does both in one pass because the constraints need what a filled struct
// no longer shows: whether a member was absent or empty. As in Cognito, names
// are case-sensitive, unknown members are ignored and null means absent.
// The error, if any, is a *DecodeError.
func Decode(data []byte, target any) error {
	d := decoders.Get().(*decoder)
	defer decoders.Put(d)
	return d.decode(data, target)
}

// DecodeReply is Decode for what Cognito has answered, which need not keep the
// constraints on a request. It lists the enum values that it does not know.
func DecodeReply(data []byte, target any) (unknown []string, err error) {
	d := &decoder{isReply: true}
	err = d.decode(data, target)
	return d.unknown, err
}

func (d *decoder) decode(data []byte, target any) error {
	d.reset(data)
	err := d.document(reflect.ValueOf(target).Elem())
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		return &DecodeError{Refusal: refusal, Offset: d.offset()}
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return &DecodeError{Refusal: api.Serialization.New("Malformed JSON: %v.", syntax.Err), Offset: int(syntax.ByteOffset)}
	}
	if err != nil {
		return &DecodeError{Refusal: api.Serialization.New("Malformed JSON: it ends too soon."), Offset: len(data)}
	}
	if len(d.violations) > 0 {
		return &DecodeError{Refusal: api.InvalidParameter.New("%s", summarize(d.violations)), Offset: d.firstViolation}
	}
	return nil
}

type decoder struct {
	data           []byte
	input          bytes.Buffer
	tokens         jsontext.Decoder
	path           []step
	violations     []string
	firstViolation int
	isReply        bool
	unknown        []string
}

// decoders keeps the tokenizer's buffers from one request to the next.
var decoders = sync.Pool{New: func() any { return new(decoder) }}

func (d *decoder) reset(data []byte) {
	d.data, d.input = data, *bytes.NewBuffer(data)
	d.tokens.Reset(&d.input)
	d.path, d.violations = d.path[:0], nil
}

func (d *decoder) offset() int { return int(d.tokens.InputOffset()) }

func (d *decoder) document(v reflect.Value) error {
	present, err := d.value(v, unconstrained)
	if err != nil {
		return err
	}
	if !present {
		return api.Serialization.New("Expected a JSON object, not null.")
	}
	if _, err := d.tokens.ReadToken(); !errors.Is(err, io.EOF) {
		return api.Serialization.New("Malformed JSON: there is more after the closing brace.")
	}
	return nil
}

// value decodes the next value into v, and reports whether it was not null.
func (d *decoder) value(v reflect.Value, r *rule) (bool, error) {
	if v.Type() == reflect.TypeFor[api.Document]() && d.tokens.PeekKind() != 'n' {
		return true, d.verbatim(v)
	}
	token, err := d.tokens.ReadToken()
	kind := token.Kind()
	if err != nil || kind == 'n' {
		return false, err
	}
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	switch want := v.Kind(); {
	case want == reflect.String && kind == '"':
		v.SetString(token.String())
		d.checkString(r, v.String())
	case want == reflect.Bool && (kind == 't' || kind == 'f'):
		v.SetBool(kind == 't')
	case want == reflect.Int && kind == '0':
		err = d.integer(v, r, token.String())
	case v.Type() == reflect.TypeFor[api.Time]() && (kind == '0' || kind == '"'):
		err = timestamp(v, token.String())
	case want == reflect.Struct && kind == '{':
		err = d.structure(v)
	case want == reflect.Map && kind == '{':
		err = d.mapping(v, r)
	case want == reflect.Slice && kind == '[':
		err = d.list(v, r)
	default:
		err = mismatch(kind, want)
	}
	return true, err
}

func (d *decoder) integer(v reflect.Value, r *rule, text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil {
		return api.Serialization.New("NUMBER_VALUE can not be converted to an Integer")
	}
	v.SetInt(n)
	d.checkNumber(r, int(n))
	return nil
}

func timestamp(v reflect.Value, text string) error {
	t, err := api.ParseTime(text)
	if err != nil {
		return api.Serialization.New("Invalid timestamp: %v.", err)
	}
	v.SetInt(int64(t))
	return nil
}

// each calls visit once for every entry of the object or array just opened.
func (d *decoder) each(closing jsontext.Kind, visit func() error) error {
	for d.tokens.PeekKind() != closing {
		if err := visit(); err != nil {
			return err
		}
	}
	_, err := d.tokens.ReadToken()
	return err
}

func (d *decoder) structure(v reflect.Value) error {
	members := layoutOf(v.Type())
	var seen uint64
	err := d.each('}', func() error {
		name, err := d.tokens.ReadValue()
		if err != nil {
			return err
		}
		m := members.named(name)
		if m == nil {
			return d.skip()
		}
		d.path = append(d.path, step{label: m.label})
		present, err := d.value(v.FieldByIndex(m.index), m.rule)
		d.path = d.path[:len(d.path)-1]
		if present {
			seen |= m.bit
		}
		return err
	})
	for _, m := range members.required {
		if seen&m.bit == 0 {
			d.path = append(d.path, step{label: m.label})
			d.violate(m.rule, nil, "not be null")
			d.path = d.path[:len(d.path)-1]
		}
	}
	return err
}

// mapping decodes a map of strings, the only kind of map in the API.
func (d *decoder) mapping(v reflect.Value, r *rule) error {
	entries := map[string]string{}
	v.Set(reflect.ValueOf(entries))
	element := *r.element
	element.Sensitive = element.Sensitive || r.Sensitive
	return d.each('}', func() error {
		name, err := d.tokens.ReadToken()
		if err != nil {
			return err
		}
		key, value := name.String(), ""
		d.checkString(r.key, key)
		present, err := d.value(reflect.ValueOf(&value).Elem(), &element)
		if present {
			entries[key] = value
		}
		return err
	})
}

func (d *decoder) list(v reflect.Value, r *rule) error {
	v.Set(reflect.MakeSlice(v.Type(), 0, 1))
	err := d.each(']', func() error {
		n := v.Len()
		v.Grow(1)
		v.SetLen(n + 1)
		d.path = append(d.path, step{position: n + 1})
		present, err := d.value(v.Index(n), r.element)
		if !present {
			d.violate(r.element, nil, "not be null")
		}
		d.path = d.path[:len(d.path)-1]
		return err
	})
	d.checkCount(r, v.Len())
	return err
}

// verbatim keeps the next value as text.
func (d *decoder) verbatim(v reflect.Value) error {
	start := d.offset()
	err := d.skip()
	v.SetBytes(bytes.Clone(bytes.TrimLeft(d.data[start:d.offset()], ": \t\r\n")))
	return err
}

// skip passes over the value of an unknown member.
func (d *decoder) skip() error {
	for start := d.tokens.StackDepth(); ; {
		if _, err := d.tokens.ReadToken(); err != nil {
			return err
		}
		switch depth := d.tokens.StackDepth(); {
		case depth == start:
			return nil
		case depth > MaxDepth:
			return api.Serialization.New("The JSON is nested more than %d levels deep.", MaxDepth)
		}
	}
}

func mismatch(found jsontext.Kind, want reflect.Kind) error {
	target := map[reflect.Kind]string{
		reflect.String: "a String", reflect.Bool: "a Boolean", reflect.Int: "an Integer", reflect.Int64: "a Timestamp",
		reflect.Struct: "a Structure", reflect.Map: "a Map", reflect.Slice: "a List",
	}[want]
	switch found {
	case '{':
		return api.Serialization.New("Start of structure or map found where not expected.")
	case '[':
		return api.Serialization.New("Start of list found where not expected")
	case '"':
		return api.Serialization.New("STRING_VALUE can not be converted to %s", target)
	case '0':
		return api.Serialization.New("NUMBER_VALUE can not be converted to %s", target)
	default:
		return api.Serialization.New("BOOLEAN_VALUE can not be converted to %s", target)
	}
}

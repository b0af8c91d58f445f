package wire

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/emulator/api"
)

func TestDecodeRefusals(t *testing.T) {
	const (
		client = `"ClientId":"c",`
		valid  = client + `"Username":"u","ConfirmationCode":"1"`
		one    = "InvalidParameterException: 1 validation error detected: Value "
		must   = " failed to satisfy constraint: Member must "
	)
	for body, want := range map[string]string{
		`{` + valid + `}`: "",
		`{` + valid + `,"SecretHash":null,"Later":{"a":[1]}}`:                                  "",
		`{` + client + `"ConfirmationCode":"1","Username":"` + strings.Repeat("é", 128) + `"}`: "",
		`{` + client + `"ConfirmationCode":"1","Username":"` + strings.Repeat("é", 129) + `"}`: one + "at 'username'" + must + "have length less than or equal to 128",
		`{` + client + `"ConfirmationCode":"1","Username":"a b"}`:                              one + "at 'username'" + must + `satisfy regular expression pattern: [\p{L}\p{M}\p{S}\p{N}\p{P}]+`,
		`{` + client + `"ConfirmationCode":"1","username":"u"}`:                                one + "at 'username'" + must + "not be null",
		`{` + client + `"Username":"u"}`:                                                       one + "null at 'confirmationCode'" + must + "not be null",
		`{` + client + `"Username":"u","ConfirmationCode":"1\n"}`:                              one + "'1\n' at 'confirmationCode'" + must + `satisfy regular expression pattern: [\S]+`,
		`{` + valid + `,"SecretHash":""}`: "InvalidParameterException: 2 validation errors detected: Value at 'secretHash'" + must +
			`satisfy regular expression pattern: [\w+=/]+; Value at 'secretHash'` + must + "have length greater than or equal to 1",
		`{"Username":{}}`:                  "SerializationException: Start of structure or map found where not expected.",
		`{"Username":7}`:                   "SerializationException: NUMBER_VALUE can not be converted to a String",
		`{"ForceAliasCreation":"true"}`:    "SerializationException: STRING_VALUE can not be converted to a Boolean",
		`{"ClientMetadata":{"a":["b"]}}`:   "SerializationException: Start of list found where not expected",
		`{` + valid + `} x`:                "SerializationException: Malformed JSON: there is more after the closing brace.",
		`{"Username":`:                     "SerializationException: Malformed JSON: unexpected EOF.",
		``:                                 "SerializationException: Malformed JSON: it ends too soon.",
		`null`:                             "SerializationException: Expected a JSON object, not null.",
		`{"x":` + strings.Repeat("[", 1e5): "SerializationException: The JSON is nested more than 32 levels deep.",
	} {
		var got string
		if err := Decode([]byte(body), new(api.ConfirmSignUpInput)); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%.80s\n got %s\nwant %s", body, got, want)
		}
	}
}

func TestDecodeNamesNestedMembers(t *testing.T) {
	err := Decode([]byte(`{"PoolName":"p","Policies":{"PasswordPolicy":{"MinimumLength":5}},"Schema":[{"Name":"a"},{"AttributeDataType":"Text"}]}`),
		new(api.CreateUserPoolInput))
	for _, want := range []string{
		"Value '5' at 'policies.passwordPolicy.minimumLength' failed to satisfy constraint: Member must have value greater than or equal to 6",
		"Value 'Text' at 'schema.2.member.attributeDataType' failed to satisfy constraint: Member must satisfy enum value set: [String, Number,",
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzDecode checks that the decoder never panics, refuses only with a placed
// Cognito error, and accepts only JSON that reads the same once encoded again.
func FuzzDecode(f *testing.F) {
	f.Add([]byte(`{"ClientId":"c","Username":"Zoë","Password":"p","UserAttributes":[{"Name":"email","Value":"a@b"}],"ClientMetadata":{"k":"v"}}`))
	f.Add([]byte(`{"PoolName":"p","Policies":{"PasswordPolicy":{"MinimumLength":8}},"Schema":[{"Name":"a","Mutable":true},null]}`))
	f.Add([]byte(`{"CreationDate":1.5e9,"LastModifiedDate":"2026-01-05","x":[[{"\ud800":1}]]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, target := range []any{new(api.SignUpInput), new(api.CreateUserPoolInput), new(api.UserPoolClient)} {
			err := Decode(data, target)
			if err != nil {
				if bad, ok := errors.AsType[*DecodeError](err); !ok || bad.Offset > len(data) || bad.Refusal.Status() != 400 {
					t.Fatalf("an unplaced or untyped error: %#v", err)
				}
				continue
			}
			encoded, err := json.Marshal(target)
			again := reflect.New(reflect.TypeOf(target).Elem()).Interface()
			if !json.Valid(data) || err != nil {
				t.Fatalf("accepted what is not JSON, or cannot be encoded: %v", err)
			}
			if _, dated := target.(*api.UserPoolClient); !dated && (json.Unmarshal(encoded, again) != nil || !reflect.DeepEqual(target, again)) {
				t.Fatalf("%s does not read back as %+v", encoded, target)
			}
		}
	})
}

// Patterns are compiled on first use, where a bad one would stop the emulator.
func TestEveryShapeCompiles(t *testing.T) {
	for name, shape := range api.Shapes {
		if r := ruleOf(name); (r.pattern != nil) != (shape.Pattern != "") {
			t.Errorf("%s has lost its pattern", name)
		}
	}
}

package roster

import (
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// storedNames returns the names that an earlier release gave the users of a text.
func storedNames(text string) (names []string) {
	for _, row := range (Options{}).ParseStored(text) {
		names = append(names, row.Username)
	}
	return names
}

func TestNamesThatDifferOnlyInNormalizationAreDuplicates(t *testing.T) {
	const composed, decomposed = `{"Username":"Zo\u00eb","Attributes":[]}`, `{"Username":"zoe\u0308","Attributes":[]}`
	for _, text := range []string{
		composed + "\n" + decomposed, decomposed + "\n" + composed, `{"username":"zo\u00eb"}` + "\n" + decomposed,
		`{"email":"zo\u00eb@example.com"}` + "\n" + `{"Attributes":[{"Name":"email","Value":"zoe\u0308@example.com"}]}`,
	} {
		_, err := Parse(text)
		Fails(t, err, "line 2", "is a duplicate of line 1", "accent")
	}
	Equal(t, Must(Parse(decomposed))(t)[0].Username, "zoe\u0308")
	Equal(t, storedNames(composed+decomposed), []string{"Zo\u00eb", "zoe\u0308"})
}

func TestARowWithNoUsernameIsRefusedWhereOthersHaveOne(t *testing.T) {
	const email, listed = `"email":"ann@example.com"`, `"Attributes":[{"Name":"email","Value":"ann@example.com"}]`
	for _, username := range []string{`"username":"",`, `"username":" ",`, `"username":null,`, `"Login":"",`, ""} {
		for _, form := range []string{
			`[{"username":"bob"},` + "\n{USER" + email + "}]",
			"[\n{USER" + email + `},{"username":"bob"}]`,
			`{"username":"bob"}` + "\n{USER" + email + "}",
			`{"Users":[{"Username":"bob","Attributes":[]},` + "\n{USER" + listed + "}]}",
			`{"Users":[{"Username":"bob","Attributes":[]}]}` + "\n" + `{"Users":[{USER` + listed + "}]}",
		} {
			_, err := Parse(strings.Replace(form, "USER", username, 1))
			Fails(t, err, "line 2", "username", "every user needs a name")
			Lacks(t, err.Error(), "\n")
		}
	}
	for _, blank := range []any{nil, "", " "} {
		_, err := read(t, Options{}, newBook(t, []any{"email", "username"}, []any{"ann@example.com", blank}, []any{nil, "bob"}).bytes())
		Fails(t, err, "cell B2: username is empty")
	}
	for _, row := range []string{"ann@example.com", "ann@example.com,", `ann@example.com," "`} {
		_, err := Parse("email,username\n" + row + "\n,bob")
		Fails(t, err, "line 2, column 2: username is empty")
	}
	Equal(t, storedNames(`[{"username":"",`+email+`},{"username":"bob"}]`), []string{"ann@example.com", "bob"})
}

func TestRowsThatAllLackAUsernameAreNamedByTheirContacts(t *testing.T) {
	Equal(t, Must(Parse(`[{"username":null,"email":"ann@example.com"},{"username":"","phone_number":"+12065550100"}]`))(t),
		[]Row{userWith("ann@example.com", "email", "ann@example.com"), userWith("+12065550100", "phone_number", "+12065550100")})
}

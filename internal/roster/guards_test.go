package roster

import (
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestApostrophesBeforeEveryTextAreRefused(t *testing.T) {
	o := Options{Ignore: []string{"user_id"}}
	for _, file := range [][]byte{
		// Auth0 guards its strings, but not its header, booleans, dates or empty cells.
		[]byte("user_id,email,name,nickname,updated_at,email_verified\n" +
			`"'auth0|1","'ann@example.com","'Ann Roe",,2026-02-03T04:05:06.000Z,true` + "\n" +
			`"'auth0|2","'bob@example.com","''t Hooft",,2026-02-03T04:05:06.000Z,false`),
		[]byte("\"'email\",\"'custom:team\"\n\"'ann@example.com\",\"'a\""),
		[]byte("email\nbob@example.com\n'ann@example.com\ncy@example.com"),
		[]byte("username\n'ann"),
		[]byte("username,name\nbob,Bob\ncy,Cy\n'ann,'Ann Roe"),
		[]byte("username,name\nann,'Ann Roe\nbob,'Bob Roe\ncy,"),
		[]byte("phone_number,given_name,family_name\n'+12065550100,'Ann,'Roe"),
		[]byte("phone_number,name\n'+12065550100,'Ann Roe"),
		[]byte("username,name\nann,'\nbob,'"),
		[]byte(`[{"email":"'ann@example.com","name":"'Ann Roe"}]`),
		newBook(t, []any{"username", "name"}, []any{"'ann", "'Ann Roe"}).bytes(),
	} {
		_, err := read(t, o, file)
		Fails(t, err, "begins with an apostrophe", "Auth0")
		Lacks(t, err.Error(), "\n")
	}
}

func TestAGuardBeforeAFormulaOrANumberIsRemoved(t *testing.T) {
	for value, want := range map[string]string{
		"'=1+1": "=1+1", "'+x": "+x", "'-5": "-5", "'@ann": "@ann", "'007": "007", "'+12065550100": "+12065550100", "'1990-03-04": "1990-03-04",
	} {
		Equal(t, Must(column("username,nickname", value, "Bob"))(t)[0].Attributes["nickname"], want)
	}
	Equal(t, Must(Parse("username,birthdate,updated_at\nann,'4/13/1990,'1770091506"))(t), []Row{userWith("ann", "birthdate", "1990-04-13", "updated_at", "1770091506")})
}

// An earlier release may have made a user with the apostrophe, whom another reading would delete.
func TestAGuardIsNeverRemovedFromAName(t *testing.T) {
	for text, stored := range map[string]string{
		"username\n'007\nbob\ncy": "'007", "username\n'@ann\nbob\ncy": "'@ann", "email\n'-ann@example.com": "'-ann@example.com", "email\n'ann@example.com": "'ann@example.com",
	} {
		_, err := Parse(text)
		Fails(t, err, "line 2, column 1", "begins with an apostrophe", "is then replaced")
		Equal(t, storedNames(text)[0], stored)
	}
	Equal(t, Options{}.ParseStored("username,name,nickname\n'+12065550100,'Ann,'@ann"), []Row{userWith("+12065550100", "name", "'Ann", "nickname", "'@ann")})
	Equal(t, Must(Parse("username\n'+12065550100"))(t), []Row{userWith("+12065550100")})
}

func TestAnApostropheThatBelongsToTheValueStays(t *testing.T) {
	for _, values := range [][]string{
		{"O'Neil"}, {"'t Hooft"}, {"'t Hooft", "'s-Gravesande"}, {"'Iolani"}, {"'Iolani", "'Akau", "Roe", "Doe"}, {"'Bud'", "'Ace'", "'-'"}, {"'90s kid"},
	} {
		for i, row := range Must(column("username,family_name", values...))(t) {
			Equal(t, row.Attributes["family_name"], values[i])
		}
	}
	Equal(t, Must(Parse("username,email\n'thooft,o'neil@example.com\nbob,"))(t)[0], userWith("'thooft", "email", "o'neil@example.com"))
	Equal(t, Must(Parse(`{"Username":"'ann","Attributes":[{"Name":"name","Value":"'-5"}]}`))(t), []Row{userWith("'ann", "name", "'-5")})
}

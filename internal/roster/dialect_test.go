package roster

import (
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestCognitosImportFormat(t *testing.T) {
	const header = "cognito:username,email,name,nickname\nann,ann@example.com,"
	for cells, want := range map[string][2]string{
		`Roe\, Ann,`:           {"Roe, Ann", ""},
		`Roe\,Ann\, Jr,Annie`:  {"Roe,Ann, Jr", "Annie"},
		`Ann "Annie" Roe,`:     {`Ann "Annie" Roe`, ""},
		`"Annie" Roe,5" tall`:  {`"Annie" Roe`, `5" tall`},
		`Ann "A\, B" Roe,`:     {`Ann "A, B" Roe`, ""},
		`"Roe, Ann","""A"""`:   {"Roe, Ann", `"A"`},
		`"Roe\, Ann",`:         {`Roe\, Ann`, ""},
		`CORP\,"Annie"`:        {`CORP\`, "Annie"},
		`CORP\ann,"A, or B"  `: {`CORP\ann`, "A, or B"},
	} {
		got := Must(Parse(header + cells))(t)[0].Attributes
		Equal(t, [2]string{got["name"], got["nickname"]}, want)
	}
}

func TestABackslashWithTwoMeaningsIsRefused(t *testing.T) {
	for _, text := range []string{
		"cognito:username,name,nickname\n\nann,Roe\\, Ann", // an escape only if a cell is left out
		"cognito:username,name,nickname\n\nann,Roe\\,Ann",
		"username,name,nickname\n\nann,Roe\\, Ann,", // not Cognito's header
	} {
		_, err := Parse(text)
		Fails(t, err, "line 3, column 2: this backslash may end the value or escape the comma")
	}
}

func TestQuotesInsideABareCell(t *testing.T) {
	Equal(t, Must(Parse("username;name\nann;Ann \"Annie\" Roe"))(t)[0].Attributes["name"], `Ann "Annie" Roe`)
	_, err := Parse("username,name,nickname\nann,Ann \"A, B\"")
	Fails(t, err, "line 2, column 2", "double the quote")
}

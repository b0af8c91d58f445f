package roster

import (
	"fmt"
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// column parses a roster with one user for each value.
func column(header string, values ...string) ([]Row, error) {
	for i, value := range values {
		header += fmt.Sprintf("\nu%d,\"%s\"", i, strings.ReplaceAll(value, `"`, `""`))
	}
	return Parse(header)
}

func TestADateWithOneReading(t *testing.T) {
	for want, forms := range map[string][]string{
		"1985-11-23": {"23.11.1985", "11/23/1985", "23-11-1985", "23. 11. 1985", "23rd of November, 1985", "19851123", "11/23/1985 12:00:00 AM"},
		"1990-03-04": {
			"1990/03/04", "1990-3-4", "1990.03.04", "4 March 1990", "March 4, 1990", "04-MAR-1990", "Mar. 4th 1990", "Sunday, March 4, 1990",
			"1990-03-04T00:00:00.000Z", "1990-03-04 00:00:00",
		},
		"1990-03-03": {"03/03/1990"},
		"0000-03-04": {"0000-03-04"},
	} {
		for _, form := range forms {
			Equal(t, Must(column("username,birthdate", form))(t)[0].Attributes["birthdate"], want)
		}
	}
}

func TestADateWithTwoReadingsGoesByItsColumn(t *testing.T) {
	const plain, importFormat = "username,birthdate", "cognito:username,birthdate"
	for _, c := range []struct{ header, other, want string }{
		{plain, "23/11/1985", "1990-04-03"}, {plain, "11/23/1985", "1990-03-04"}, {importFormat, "", "1990-03-04"},
	} {
		Equal(t, Must(column(c.header, "03/04/1990", c.other))(t)[0].Attributes["birthdate"], c.want)
	}
	for _, c := range [][]string{
		{plain, "03/04/1990"}, {plain, "03.04.1990", "1985-11-23"}, {plain, "03/04/1990", "23/11/1985", "11/23/1985"}, {importFormat, "03/04/1990", "23/11/1985"},
	} {
		_, err := column(c[0], c[1:]...)
		Fails(t, err, "line 2, column 2", "is ambiguous", "1990-04-03 or 1990-03-04", "YYYY-MM-DD")
	}
}

func TestWhatIsNoDate(t *testing.T) {
	for _, form := range []string{"4/3/90", "32936", "31/02/1990", "March 1990", "04031990", "1990-03-04T23:00:00Z", "13/13/1990"} {
		_, err := column("username,birthdate", form)
		Fails(t, err, "is no date")
	}
}

func TestContactsAsPeopleWriteThem(t *testing.T) {
	for form, want := range map[string]string{
		"+1 (206) 555-0100": "+12065550100", "+1.206.555.0100": "+12065550100", "\u202a+1\u00a0206\u2011555\u20110100\u202c": "+12065550100",
		"+44 (0)20 7946 0958": "+442079460958", "'+1 206 555 0100": "+12065550100", "+39 06 6982": "+39066982",
	} {
		Equal(t, Must(column("username,phone_number", form))(t)[0].Attributes["phone_number"], want)
	}
	for form, want := range map[string]string{
		"(206) 555-0100": "does not say its country", "+1 206 555 0100 x12": "digits only", "+1 206 555 0100 / 0101": "digits only",
		"+1 206 555 0100 (12)": "no part of", "+12065550100.0": "no part of", "+49 (030) 901820": "no part of", "+44 020 7946 0000": "no part of",
	} {
		_, err := column("username,phone_number", form)
		Fails(t, err, want)
	}
	for _, row := range Must(column("username,email", "Lee, Ann <ann@example.com>", "mailto:ann@example.com"))(t) {
		Equal(t, row.Attributes["email"], "ann@example.com")
	}
}

func TestGroupsAsPeopleListThem(t *testing.T) {
	for _, row := range Must(column("username,groups", "admins, testers", "testers ; admins", "admins, admins, admins; testers", "admins\ntesters", `["admins","testers"]`, "['admins', 'testers']"))(t) {
		Equal(t, row.Groups, []string{"admins", "testers"})
	}
	// A comma can be part of a name. The check against the pool catches one that is not.
	Equal(t, Must(column("username,groups", "a,b"))(t)[0].Groups, []string{"a,b"})
}

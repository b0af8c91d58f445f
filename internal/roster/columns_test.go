package roster

import (
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/profile"
)

// userWith returns an enabled user with attribute names and values in turn.
func userWith(name string, attributes ...string) Row {
	return Row{Username: name, Profile: profile.Profile{Enabled: true, Attributes: ToMap(Attributes(attributes...))}}
}

func TestEverydayHeaders(t *testing.T) {
	ann := userWith("ann@example.com", "email", "ann@example.com", "given_name", "Ann", "family_name", "Lee", "phone_number", "+12065550100")
	for _, header := range []string{
		"First Name,Last Name,E-mail,Phone", "FORENAME,SURNAME,Email Address *,Mobile (optional)", "firstName,lastName,mail,Tel.",
	} {
		Equal(t, Must(Parse(header+"\nAnn,Lee,ann@example.com,+1 (206) 555-0100"))(t), []Row{ann})
	}
	Equal(t, Must(Parse("phone_number,name\n+1 206 555 0100,Ann"))(t), []Row{userWith("+12065550100", "phone_number", "+12065550100", "name", "Ann")})
	Equal(t, Must(Parse("Login,Phone\nusername\nann"))(t), []Row{userWith("ann")}) // under a title that could be a header
}

func TestAHeaderWithTwoMeaningsIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"email,Role,Notes\nann@example.com,admins,left in May": `as in columns = { "Role" = "custom:role" }, or pass over it with ignore_columns = ["Role"]`,
		"email,Phone,Mobile":                                                       `line 1, column 3: the column phone_number appears twice, as "Phone" and "Mobile"`,
		"email,Status\nann@example.com,Left":                                       `line 2, column 2: status "Left" is no status of Cognito's`,
		"Email,User Status\nann@example.com,Disabled":                              "is no status of Cognito's",
		"Email\nann@example.com;":                                                  "divides a list of addresses",
		"Email,Role\nann@example.com,a\n\nEmail,Name,Active\nbob@example.com,B,no": "line 1, column 1: this is a header with users under it, and so is line 4",
		"username\nann\nusername,name\nbob,B":                                      "this is a header with users under it",
		"email,phone\n,+12065550100":                                               "line 2, column 1: email is empty",
		"User,Team\nann,admins":                                                    "say in columns which header holds the username",
	} {
		_, err := Parse(text)
		Fails(t, err, want)
	}
}

func TestColumnsAndIgnoredColumns(t *testing.T) {
	o := Options{Columns: map[string]string{"Role": "groups", "team": "Groups", "Name": "custom:tenant"}, Ignore: []string{"Notes", "password", ""}}
	want := userWith("ann@example.com", "email", "ann@example.com", "custom:tenant", "a;b")
	want.Groups = []string{"admins", "testers"}
	for _, text := range []string{
		"Staff\n;email;ROLE;Notes;Team;Name;Password\nSECRET;ann@example.com;admins;SECRET, left in May;testers;\"a;b\";SECRET",
		`[{"email":"ann@example.com","Role":["admins"],"Notes":{"a":["SECRET"]},"Team":"testers","Name":"a;b","Password":"SECRET"}]`,
		`{"Users":[{"Role":"admins|testers","Attributes":[{"Value":"SECRET","Name":"notes"},{"Name":"email","Value":"ann@example.com"},{"Name":"name","Value":"a;b"}]}]}`,
	} {
		Equal(t, Must(o.Parse(text))(t), []Row{want})
		kept := Must(o.ReadFile(File(t, "roster", text)))(t).Content
		Lacks(t, kept, "SECRET")
		Equal(t, Must(o.Parse(kept))(t), []Row{want})
	}
}

func TestOptionsGoByTheHeaderThatTheyName(t *testing.T) {
	o := Options{Columns: map[string]string{"Require password": "custom:rp"}, Ignore: []string{"custom:tenant_id"}}
	Equal(t, Must(o.Parse("username,custom:tenantId,custom:tenant_id,Require password\nann,1,2,3"))(t), []Row{userWith("ann", "custom:tenantId", "1", "custom:rp", "3")})
}

func TestOptionsThatCannotBeMeant(t *testing.T) {
	for want, o := range map[string]Options{
		`columns["Dept"] is "department", which is not a standard`: {Columns: map[string]string{"Dept": "department"}},
		`"Dept" is given two meanings`:                             {Columns: map[string]string{"Dept": "custom:d"}, Ignore: []string{"dept"}},
		"plans print the roster":                                   {Columns: map[string]string{"Password": "custom:p"}},
	} {
		_, err := o.Parse("email,Password")
		Fails(t, err, want)
	}
}

func TestWhatListUsersAndExportToolsWrite(t *testing.T) {
	const (
		sub    = "7d8ca528-4931-4254-9273-ea5ee853f271"
		listed = `{"Username":"ann","Enabled":false,"UserStatus":"CONFIRMED","UserCreateDate":"2024-01-02T03:04:05Z","UserLastModifiedDate":1.7e9,
			"MFAOptions":[{"DeliveryMedium":"SMS"}],"Attributes":[{"Name":"sub","Value":"` + sub + `"},{"Name":"email","Value":"ann@example.com"},
			{"Name":"identities","Value":"[{\"providerName\":\"Google\"}]"}]}`
	)
	want := userWith("ann", "email", "ann@example.com")
	want.Enabled = false
	for _, text := range []string{
		`{"Users":[` + listed + `]}`, `[` + listed + `]`, listed + "\n", `{"User":` + listed + `}`,
		strings.Replace(listed, "Attributes", "UserAttributes", 1),
		`{"Users":[],"PaginationToken":"next"} {"Users":[` + listed + `],"ResponseMetadata":{"HTTPStatusCode":200}}`,
		`[{"Users":[` + listed + `]}]`,
		`[{"username":"ann","enabled":false,"email":"ann@example.com","attributes":{"sub":"x","email":"ann@example.com"},"Groups":[]}]`,
		"Username;sub;email;UserCreateDate;Enabled;UserStatus;identities\nann;x;ann@example.com;2021-01-11 15:29:59+00:00;False;CONFIRMED;",
		"username,email,enabled,status\nann,ann@example.com,no,FORCE_CHANGE_PASSWORD",
	} {
		Equal(t, Must(Parse(text))(t), []Row{want})
		// Where the username is the sub, the email is what the user signs in with.
		text = strings.NewReplacer(`"ann"`, `"`+sub+`"`, "\nann;x;", "\n"+sub+";"+sub+";").Replace(text)
		if strings.Count(text, sub) == 2 {
			Equal(t, Must(Parse(text))(t)[0].Username, "ann@example.com")
		}
	}

	exact := Must(Parse(`[{"Username":"total","Groups":[{"GroupName":"admins","Precedence":1}],
		"Attributes":[{"Name":"birthdate","Value":"03/04/1990"},{"Name":"name","Value":" 1.2E+10"}]}]`))(t)[0]
	Equal(t, []any{exact.Groups, exact.Attributes}, []any{[]string{"admins"}, map[string]string{"birthdate": "03/04/1990", "name": " 1.2E+10"}})

	_, err := Parse(`{"Users":[` + listed + `],"NextToken":"more"}`)
	Fails(t, err, "more users follow")
}

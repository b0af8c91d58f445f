package roster

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/profile"
)

func TestMain(m *testing.M) {
	// Property tests are repeatable unless flags say otherwise.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

const clean = `username,email,given_name,phone_number,custom:tenant,groups,enabled
007,ann@example.com,"Ann, Jr",+12065550100,acme,admins|testers,true
zoe,zoe@example.com,Zoë,,,,false
`

var cleanRows = []Row{
	{Username: "007", Profile: profile.Profile{Enabled: true, Groups: []string{"admins", "testers"}, Attributes: map[string]string{
		"email": "ann@example.com", "given_name": "Ann, Jr", "phone_number": "+12065550100", "custom:tenant": "acme",
	}}},
	{Username: "zoe", Profile: profile.Profile{Attributes: map[string]string{"email": "zoe@example.com", "given_name": "Zoë"}}},
}

func TestARosterReadsTheSameHoweverItIsSaved(t *testing.T) {
	header, rows, _ := strings.Cut(clean, "\n")
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"clean":               clean,
		"byte-order mark":     "\ufeff" + clean,
		"CRLF":                replaced("\n", "\r\n"),
		"semicolons":          replaced(`"Ann, Jr"`, "Ann, Jr", ",", ";"),
		"tabs":                replaced(`"Ann, Jr"`, "Ann, Jr", ",", "\t"),
		"sep line":            "sep=;\n" + replaced(`"Ann, Jr"`, "Ann, Jr", ",", ";"),
		"blank rows":          "\n,,,,\n" + replaced("\n", "\n \n,,,,,,\n"),
		"title":               "[Draft] 5\" list,,\nEmail,ops@example.com\n\n" + clean,
		"upper-case header":   strings.ToUpper(header) + "\n" + rows,
		"header in words":     " User Name , E-mail,Given Name,Phone Number,Custom: Tenant,Groups,Enabled\n" + rows,
		"stray spaces":        replaced(`"Ann, Jr"`, `"Ann, Jr"`, ",", ", ", "|", " | ", "zoe,", "zoe\u00a0,"),
		"spaces after quotes": replaced(`"Ann, Jr"`, ` "Ann, Jr" `),
		"booleans":            replaced("true", "YES", "false", "FALSE"),
		"trailing columns":    replaced("\n", ",,\n"),
		"text guards":         replaced("007", `="007"`, "+1206", "'+1206"),
		"combining accent":    replaced("ë", "e\u0308"),
		"JSON": `[{"username":"007","email":"ann@example.com","given_name":"Ann, Jr","phone_number":"+12065550100","custom:tenant":"acme",
			"groups":["testers","admins"],"enabled":null}, {"username":"zoe","email":"zoe@example.com","given_name":"Zo\u00eb","groups":"","enabled":false}]`,
	} {
		t.Run(name, func(t *testing.T) { Equal(t, Must(Parse(text))(t), cleanRows) })
	}
}

func TestOtherHeaders(t *testing.T) {
	for text, want := range map[string]Row{
		"email\nann@example.com":                {Username: "ann@example.com", Profile: profile.Profile{Attributes: map[string]string{"email": "ann@example.com"}}},
		"username,custom:tenantId,name\na,1.50": {Username: "a", Profile: profile.Profile{Attributes: map[string]string{"custom:tenantId": "1.50"}}},
		`[{"username":7,"custom:n":1.50}]`:      {Username: "7", Profile: profile.Profile{Attributes: map[string]string{"custom:n": "1.50"}}},
		"name,email,email_verified,phone_number_verified,updated_at,cognito:mfa_enabled,cognito:username\n,a@b.c,TRUE,FALSE,,FALSE,ann": {
			Username: "ann", Profile: profile.Profile{Attributes: map[string]string{"email": "a@b.c", "email_verified": "true", "phone_number_verified": "false"}},
		},
	} {
		want.Enabled = true
		Equal(t, Must(Parse(text))(t), []Row{want})
	}
	Equal(t, Must(Parse("username,email\n"))(t), nil)
	Equal(t, Must(Parse("[]"))(t), nil)
}

func TestProblemsHaveAPlaceAndACause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                "line 1, column 1: there is no header",
		"ann,ann@example.com":                             "line 1, column 1: there is no header",
		"Title\nusername,Password\nann,hunter2":           `line 2, column 2: the column "Password" is refused, since plans print the roster`,
		"username,tenant":                                 "line 1, column 2: the column \"tenant\" is not a standard Cognito attribute; say what it holds, as in columns = { \"tenant\" = \"custom:tenant\" }",
		"username,email,EMAIL":                            "line 1, column 3: the column email appears twice",
		"username\nann\n\nbob\nANN":                       `line 5, column 1: username "ANN" is a duplicate of line 2`,
		"email,username\na@b.c,":                          "line 2, column 2: username is empty",
		"username\nann lee":                               "line 2, column 1: username \"ann lee\" must be letters",
		"username,name\nann,Lee,Ann":                      "line 2, column 3: this cell is under no header",
		"username,name\nann,\"Lee\nbob,Bob":               "line 2, column 2: extraneous or missing \" in quoted-field",
		"username,name\nann,A\nUsername,Name":             "line 3, column 1: the header is repeated",
		"username,phone_number\nann,12065550100":          "line 2, column 2: phone_number \"12065550100\" has no leading +, which a spreadsheet drops",
		"username;phone_number\nann;1,20656E+10":          "spreadsheet has turned into scientific notation",
		"username,custom:n\nann,1\nTotal,1":               "line 3, column 1: username \"Total\" looks like the foot of a table",
		"username\n1.20656E+10":                           "spreadsheet has turned into scientific notation",
		"username,birthdate\nann,1/2/1990":                "may be 1990-02-01 or 1990-01-02",
		"username,enabled\nann,maybe":                     "line 2, column 2: enabled \"maybe\" must be true, false, yes or no",
		"username,groups\nann,a b":                        "must be names with | between them",
		"username,name\nann,Zo\ufffd":                     "wrong encoding",
		"username,MFA\nann,yes":                           "must be totp, email, sms, none or empty",
		"username,mfa,cognito:mfa_enabled\nann,totp,true": "contradicts",
		"[\n {\"username\":\"é\",\"email\":\"x\"}]":       `line 2, column 26: email "x" must be an email address`,
		`[{"username":"a","password":"hunter2"}]`:         "line 1, column 18: the key \"password\" is refused",
		`[{"username":"a","name":{}}]`:                    "name must be a string",
		"// Staff\n[{\"username\":\"a\"}]":                "line 2, column 1: JSON starts here",
		`[{"username":"a"},]`:                             "the JSON is malformed",
		`[["a"]]`:                                         "must be an array of objects",
		"username\n" + strings.Repeat("a\n", 30):          "and 9 more",
	} {
		_, err := Parse(text)
		Fails(t, err, want)
		Lacks(t, err.Error(), "hunter2")
	}
}

func TestSizeLimits(t *testing.T) {
	var text strings.Builder
	text.WriteString("username\n")
	for n := range MaxRows {
		fmt.Fprintln(&text, n)
	}
	Equal(t, len(Must(Parse(text.String()))(t)), MaxRows)
	_, err := Parse(text.String() + "one-more")
	Fails(t, err, "more than 100,000 rows")
	_, err = Parse(strings.Repeat(" ", 32<<20+1))
	Fails(t, err, "larger than 32 MiB")
	_, err = Parse("username" + strings.Repeat(",", 1<<20))
	Fails(t, err, "at most 500 columns")
}

func TestWhateverAWriterWritesReadsBack(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		names := rapid.SliceOfN(rapid.StringMatching(`[a-zé0]([a-z0 ,;|"'=\t\n]{0,8}[a-z"])?`), 1, 5).Draw(r, "names")
		var asCSV strings.Builder
		writer := csv.NewWriter(&asCSV)
		writer.Comma, writer.UseCRLF = rapid.SampledFrom([]rune{',', ';', '\t'}).Draw(r, "delimiter"), rapid.Bool().Draw(r, "CRLF")
		records, objects, want := [][]string{{"username", "name"}}, []map[string]string{}, []Row{}
		for i, name := range names {
			username := fmt.Sprint("u", i)
			records, objects = append(records, []string{username, name}), append(objects, map[string]string{"username": username, "name": name})
			want = append(want, Row{Username: username, Profile: profile.Profile{Enabled: true, Attributes: map[string]string{"name": name}}})
		}
		Equal(t, writer.WriteAll(records), nil)
		for _, text := range []string{asCSV.String(), string(Must(json.Marshal(objects))(t))} {
			if got, err := Parse(text); err != nil || !reflect.DeepEqual(got, want) {
				r.Fatalf("%q\n got %v, %v\nwant %v", text, got, err, want)
			}
		}
	})
}

func TestAStoredRosterKeepsTheValuesThatAreRefusedToday(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"username,email\nann,ann@example.com;\nbob,bob@example.com\n",
		`[{"username":"ann","email":"ann@example.com;"},{"username":"bob","email":"bob@example.com"}]`,
	} {
		_, err := Parse(text)
		Fails(t, err, "email")
		var got []string
		for _, row := range (Options{}).ParseStored(text) {
			got = append(got, row.Username, row.Attributes["email"])
		}
		Equal(t, got, []string{"ann", "ann@example.com;", "bob", "bob@example.com"})
	}
}

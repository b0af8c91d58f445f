package roster

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A person is a user as every format can hold one.
type person struct {
	username, email, name, phone string
	born                         time.Time
	groups                       []string
	enabled                      bool
}

func drawPeople(r *rapid.T) (people []person) {
	for i := range rapid.IntRange(1, 5).Draw(r, "count") {
		people = append(people, person{
			username: fmt.Sprint(rapid.StringMatching(`[a-zé0.]{1,5}`).Draw(r, "username"), "_", i),
			email:    fmt.Sprintf("u%d@example.com", i),
			name:     rapid.StringMatching(`[A-Zé0]([a-z0 ,;|"'=\\<&]{0,8}[a-z])?`).Draw(r, "name"),
			phone:    rapid.StringMatching(`\+[1-9]{2}\d{8}`).Draw(r, "phone"),
			born:     time.Date(1930, 1, rapid.IntRange(1, 30_000).Draw(r, "born"), 0, 0, 0, 0, time.UTC),
			groups:   rapid.SampledFrom([][]string{nil, {"admins"}, {"admins", "testers"}}).Draw(r, "groups"),
			enabled:  rapid.Bool().Draw(r, "enabled"),
		})
	}
	return people
}

func (p person) row() Row {
	row := userWith(p.username, "email", p.email, "name", p.name, "phone_number", p.phone, "birthdate", p.born.Format(time.DateOnly))
	row.Groups, row.Enabled = p.groups, p.enabled
	return row
}

var everydayHeader = []any{"Login", "E-mail", "Full Name", "Mobile", "Date of Birth", "Groups", "Active", "Notes"}

func (p person) cells(born any) []any {
	return []any{p.username, p.email, p.name, p.phone[:2] + " (" + p.phone[2:5] + ") " + p.phone[5:], born, strings.Join(p.groups, ", "), p.enabled, p.name}
}

// writers are the formats. Each has a column of notes, which is ignored.
var writers = map[string]func(t *testing.T, r *rapid.T, people []person) []byte{
	"a spreadsheet's CSV": func(t *testing.T, r *rapid.T, people []person) []byte {
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma, w.UseCRLF = rapid.SampledFrom([]rune{',', ';', '\t'}).Draw(r, "delimiter"), rapid.Bool().Draw(r, "CRLF")
		layout := rapid.SampledFrom([]string{time.DateOnly, "2006/1/2", "2 January 2006", "Jan 2, 2006"}).Draw(r, "layout")
		records := [][]any{everydayHeader}
		for _, p := range people {
			records = append(records, p.cells(p.born.Format(layout)))
		}
		for _, cells := range records {
			texts := make([]string, len(cells))
			for i, cell := range cells {
				texts[i] = fmt.Sprint(cell)
			}
			Equal(t, w.Write(texts), nil)
		}
		w.Flush()
		return []byte(text.String())
	},
	"Cognito's import format": func(_ *testing.T, _ *rapid.T, people []person) []byte {
		text := "cognito:username,email,name,phone_number,birthdate,groups,enabled,notes,cognito:mfa_enabled\n"
		for _, p := range people {
			name := strings.ReplaceAll(p.name, ",", `\,`)
			text += fmt.Sprintf("%s,%s,%s,%s,%s,%s,%t,%[3]s,FALSE\n", p.username, p.email, name, p.phone, p.born.Format("01/02/2006"), strings.Join(p.groups, "|"), p.enabled)
		}
		return []byte(text)
	},
	"list-users": func(t *testing.T, _ *rapid.T, people []person) []byte {
		type user struct {
			Username, UserStatus, Notes string
			Enabled                     bool
			Groups                      []string
			Attributes                  []struct{ Name, Value string }
		}
		var page struct{ Users []user }
		for _, p := range people {
			u := user{Username: p.username, UserStatus: "CONFIRMED", Notes: p.name, Enabled: p.enabled, Groups: p.groups}
			for name, value := range p.row().Attributes {
				u.Attributes = append(u.Attributes, struct{ Name, Value string }{name, value})
			}
			page.Users = append(page.Users, u)
		}
		return Must(json.MarshalIndent(page, "", " "))(t)
	},
	"a workbook": func(t *testing.T, _ *rapid.T, people []person) []byte {
		rows := [][]any{everydayHeader}
		for _, p := range people {
			rows = append(rows, p.cells(p.born))
		}
		return newBook(t, rows...).bytes()
	},
}

var withoutNotes = Options{Ignore: []string{"Notes"}}

func TestUsersReadBackFromEveryFormat(t *testing.T) {
	for format, write := range writers {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(r *rapid.T) {
				people := drawPeople(r)
				data := write(t, r, people)
				got, err := read(t, withoutNotes, data)
				if err != nil || !slices.EqualFunc(got, people, func(row Row, p person) bool { return reflect.DeepEqual(row, p.row()) }) {
					r.Fatalf("%q\n got %v, %v\nwant %v", data, got, err, people)
				}
			})
		})
	}
}

// The text that a plan keeps must read as the file did, whatever the file.
func FuzzRead(f *testing.F) {
	for _, text := range []string{
		clean, "cognito:username,name,notes,birthdate\nann,Roe\\, Ann \"A\",x,02/01/1985", "Title\nLogin;Notes;Phone\nann;=\"1\";'+1 206 555 0100",
		`{"Users":[{"Username":"a","Notes":[1],"Groups":[{"GroupName":"g"}],"Attributes":[{"Name":"notes","Value":"x"}]}]}`,
		objectOf(localUsers, localOptions, localGroups),
	} {
		f.Add([]byte(text))
	}
	f.Add(Must(os.ReadFile("testdata/libreoffice.xlsx"))(f))
	f.Fuzz(func(t *testing.T, data []byte) { _, _ = read(t, withoutNotes, data) })
}

// A change to a workbook's bytes only breaks its checksums, so this changes a sheet's XML.
func FuzzSheet(f *testing.F) {
	f.Add(`<c r="B2" t="str"><f>A2</f><v>x</v></c></row><row><c t="s"><v>1</v></c><c s="1"><v>32936.5</v></c>`)
	f.Add(`<c t="inlineStr"><is><r><t>a, "b"</t></r></is></c></row></sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells><sheetData><row>`)
	base := justAnn(f)
	f.Fuzz(func(t *testing.T, cells string) { _, _ = read(t, Options{}, extended(t, base, cells)) })
}

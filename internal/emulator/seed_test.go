package emulator_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const stagingSeeds = "../../examples/staging/seeds/"

func staging(t *testing.T, stateFile, poolSeed string) *Pool {
	t.Helper()
	e := Start(t, emulator.Options{StateFile: stateFile, SeedFiles: []string{stagingSeeds + "groups.json", stagingSeeds + "client.json", poolSeed}})
	return &Pool{Emulator: e, ID: "eu-west-1_Staging01", ClientID: "stagingwebclient0000000001"}
}

func TestASeedReadsTheSameHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	clean := string(Must(os.ReadFile(stagingSeeds + "pool.json"))(t))
	described := func(text string) string {
		p := staging(t, "", File(t, "pool.json", text))
		return post(p.Emulator, "DescribeUserPool", `{"UserPoolId":"`+p.ID+`"}`, "Authorization", signature).Body
	}
	want := described(clean)
	Contains(t, want, `"CreationDate":1767600000.000`, `"LastModifiedDate":1772442930.250`, "Qualité", `"MinimumLength":12`)
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for _, text := range []string{
		"\ufeff" + clean, crlf,
		Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf))(t),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, "1767600000", 1),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, "1767600000000", 1),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, `"1.7676e9"`, 1),
	} {
		Equal(t, described(text), want)
	}
}

func TestSeedingAgainKeepsTheUsers(t *testing.T) {
	t.Parallel()
	stateFile, clean := filepath.Join(t.TempDir(), "state.db"), string(Must(os.ReadFile(stagingSeeds+"pool.json"))(t))
	p := staging(t, stateFile, stagingSeeds+"pool.json")
	p.Refuses("ResourceNotFound", "")(p.Default().SignUp("ann"))
	p.Confirmed("a@b.c", "email", "a@b.c")
	p.OK(p.Join("a@b.c", "admins"))
	before := p.User("a@b.c")
	p.Stop()

	_, err := emulator.New(emulator.Options{StateFile: stateFile, SeedFiles: []string{File(t, "renamed.json", strings.Replace(clean, `"CaseSensitive": false`, `"CaseSensitive": true`, 1))}})
	Fails(t, err, "renamed.json", "how they are named")

	p = staging(t, stateFile, File(t, "pool.json", strings.Replace(clean, `"MinimumLength": 12`, `"MinimumLength": 30`, 1)))
	Equal(t, p.User("a@b.c"), before)
	p.Refuses("InvalidPassword", "")(p.SignUp("b@b.c"))
}

func TestBadSeedsAreRefusedWithFilePlaceAndCause(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"{\n \"UserPool\": {,}\n}":                                  {"line 2, column 15", "Malformed JSON"},
		"{\"UserPool\":\n{\"Id\":\"nope\"}}":                        {"line 2", "'userPool.id'", "pattern"},
		`{"UserPool":{"CreationDate":"5/1/2026"}}`:                  {"line 1", "ISO 8601"},
		`{"UserPool":{"Name":"x"}}`:                                 {"at UserPool", "Id is missing"},
		`{"Id":"us-east-1_A"}`:                                      {"no UserPool, UserPoolClient or Groups"},
		"USERPOOL\tus-east-1_A":                                     {"line 1, column 1", "--output json"},
		`{"Groups":[{"GroupName":"g","UserPoolId":"us-east-1_A"}]}`: {"at Groups[0]", "no seed describes its pool us-east-1_A"},
		`{"UserPool":{"Id":"us-east-1_A","AliasAttributes":["email"],"UsernameAttributes":["email"]}}`: {"at UserPool", "Only one of"},
	} {
		_, err := emulator.New(emulator.Options{SeedFiles: []string{File(t, "bad.json", text)}})
		Fails(t, err, append(want, "bad.json")...)
	}
	_, err := emulator.New(emulator.Options{SeedFiles: []string{"absent.json"}})
	Fails(t, err, "absent.json", "cannot be read")
}

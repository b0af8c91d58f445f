package roster

import (
	"fmt"
	"strings"
	"testing"
	"time"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// inEveryFormat returns files in which ann has one attribute.
func inEveryFormat(t *testing.T, name, value string) [][]byte {
	return [][]byte{
		fmt.Appendf(nil, "username,%s\nann,%s", name, value),
		fmt.Appendf(nil, `{"username":"ann",%q:%q}`, name, value),
		fmt.Appendf(nil, `{"Users":[{"Username":"ann","Attributes":[{"Name":%q,"Value":%q}]}]}`, name, value),
		newBook(t, []any{"username", name}, []any{"ann", value}).bytes(),
	}
}

func TestUpdatedAtIsReadAsSeconds(t *testing.T) {
	for _, value := range []string{
		"1770091506", "2026-02-03T04:05:06.000Z", "2026-02-03T05:05:06+01:00", "2026-02-03 04:05:06+00:00", "2026-02-03T04:05:06.9+0000", "2026-02-03 04:05:06 UTC",
	} {
		for _, file := range inEveryFormat(t, "updated_at", value) {
			Equal(t, Must(read(t, Options{}, file))(t), []Row{userWith("ann", "updated_at", "1770091506")})
		}
	}
	_, err := read(t, Options{}, newBook(t, []any{"username", "updated_at"}, []any{"ann", time.Date(2026, 2, 3, 4, 5, 6, 0, time.UTC)}).bytes())
	Fails(t, err, "cell B2", "time zone")
}

func TestWhatNoPoolTakesIsRefused(t *testing.T) {
	for _, c := range []struct{ name, value, want string }{
		{"updated_at", "yesterday", "seconds since 1970"},
		{"updated_at", "-5", "seconds since 1970"},
		{"updated_at", "1.7e9", "seconds since 1970"},
		{"updated_at", "1969-12-31T00:00:00Z", "seconds since 1970"},
		{"updated_at", "2026-02-03", "time zone"},
		{"birthdate", "1990", "YYYY-MM-DD"},
		{"birthdate", "1990-03-04T05:06:07Z", "YYYY-MM-DD"},
		{"email_verified", "true", "the row has no email"},
		{"phone_number_verified", "TRUE", "the row has no phone_number"},
		{"custom:" + strings.Repeat("n", 21), "1", "at most 20 characters"},
		{"dev:custom:" + strings.Repeat("n", 21), "1", "at most 20 characters"},
		{"name", strings.Repeat("n", 2049), "2048 characters"},
	} {
		for _, file := range inEveryFormat(t, c.name, c.value) {
			_, err := read(t, Options{}, file)
			Fails(t, err, c.name, c.want)
		}
	}
	_, err := Parse("username,birthdate\nann,1990-13-04")
	Fails(t, err, "is no date")

	header := "username"
	for n := range 51 {
		header += fmt.Sprint(",custom:a", n)
	}
	Equal(t, len(Must(Parse(header+"\nann"+strings.Repeat(",1", 50)))(t)), 1)
	_, err = Parse(header + "\nann" + strings.Repeat(",1", 51))
	Fails(t, err, "line 2", "at most 50")
}

func TestAUsernameCanBeTheContactThatIsVerified(t *testing.T) {
	Equal(t, Must(Parse("username,email_verified,phone_number_verified\nann@example.com,true,false"))(t),
		[]Row{userWith("ann@example.com", "email_verified", "true", "phone_number_verified", "false")})
}

func TestAStoredRosterKeepsItsDatesAndFlags(t *testing.T) {
	Equal(t, Options{}.ParseStored("username,updated_at,birthdate,email_verified\nann,2026-02-03T04:05:06Z,1990-13-04 00:00,YES"),
		[]Row{userWith("ann", "updated_at", "2026-02-03T04:05:06Z", "birthdate", "1990-13-04", "email_verified", "true")})
}

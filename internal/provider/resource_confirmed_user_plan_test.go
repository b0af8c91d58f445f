package provider_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// refusals writes one resource for each set of arguments, and returns the messages wanted.
func refusals(cases map[string]string) (hcl string, want []string) {
	for message, arguments := range cases {
		for name, value := range map[string]string{"username": `"ann"`, "client_id": `"client"`} {
			if !strings.Contains(arguments, name+" =") {
				arguments += "\n" + name + " = " + value
			}
		}
		hcl += fmt.Sprintf("resource \"cognito_confirmed_user\" \"u%d\" {\n%s\n}\n", len(want), arguments)
		want = append(want, message)
	}
	return hcl, want
}

func TestConstraintsAreCheckedBeforeAnyCall(t *testing.T) {
	c := acctest.New(t)
	hcl, want := refusals(map[string]string{
		"username must be 1 to 128 characters long, not 129":       `username = "` + strings.Repeat("é", 129) + `"`,
		"username must be letters, digits, symbols":                `username = "a b"`,
		"client_id must be ASCII letters":                          `client_id = "a-b"`,
		"client_id must be 1 to 128":                               `client_id = ""`,
		"user_pool_id must be a region":                            `user_pool_id = "pool"`,
		"password must be one line, with no white space at either": `password = "SECRET pass "`,
		"password_wo must be 1 to 256":                             `password_wo = "SECRET` + strings.Repeat("x", 256) + `"`,
		"confirmation_code must be free of white space":            `confirmation_code = "SECRET code"`,
		"confirmation_code must be 1 to 2048":                      `confirmation_code = ""`,
		"secret_hash must be Base64":                               `secret_hash = "SECRET-hash"`,
		"password and password_wo cannot be set together":          "password = \"SECRET\"\npassword_wo = \"SECRET\"",
		"client_secret and secret_hash cannot be set together":     "client_secret = \"SECRET\"\nsecret_hash = \"SECRET\"",
		`"password_wo" must be specified when`:                     `password_wo_version = 1`,
		`attributes["email"] must be an email address`:             `attributes = { email = "ann" }`,
		`attributes["phone_number"] must be +`:                     `attributes = { phone_number = "206 555" }`,
		`attributes["email_verified"] must be true or false`:       `attributes = { email_verified = "yes" }`,
		`attributes["sub"] is set by Cognito alone`:                `attributes = { sub = "x" }`,
		`attributes["name"] must be 0 to 2048`:                     `attributes = { name = "` + strings.Repeat("x", 2049) + `" }`,
		`groups[Value("a b")] must be letters`:                     `groups = ["a b"]`,
		`on_destroy value must be one of`:                          `on_destroy = "keep"`,
		`must be a string containing a sequence of decimal numb`:   "timeouts {\ncreate = \"soon\"\n}",
	})
	w := c.Attached()
	Lacks(t, w.Configure(hcl).Fails("plan", want...), "SECRET")
	w.Configure(c.Block(`username = "` + strings.Repeat("é", 128) + `"`)).Do("plan")
	Equal(t, c.Calls(), nil)
}

func TestWhatSelfServiceCannotDoIsRefusedAtPlan(t *testing.T) {
	c := acctest.New(t)
	hcl, want := refusals(map[string]string{
		"needs password to sign in":              "",
		"when password_wo is not available":      `password_wo = "SECRET"`,
		"when client_secret_wo is not available": withPassword + `client_secret_wo = "SECRET"`,
		"cannot manage groups":                   withPassword + `groups = ["admins"]`,
		"Remove enabled, or set user_pool_id":    withPassword + `enabled = false`,
		`Set on_destroy to "delete" or "retain"`: withPassword + `on_destroy = "disable"`,
		"cannot use the confirmation_method":     withPassword + byAdmin,
		"cannot write email_verified":            withPassword + `attributes = { email_verified = true }`,
	})
	Lacks(t, c.Attached().Configure(hcl).Fails("plan", want...), "SECRET")
}

func TestCreatingByCodeWithNoSourceIsRefusedAtPlan(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace().Configure(c.Block(ann))
	w.Apply()
	c.Intercept(disguise)
	w.Env = []string{"AWS_ACCESS_KEY_ID=a", "AWS_SECRET_ACCESS_KEY=b"}
	w.Do("plan", "-detailed-exitcode") // a user who exists needs no code

	ways := []string{"No way to get a confirmation code", "code_source", "confirmation_code", `"admin"`, `"admin_create"`}
	c.Workspace().Configure(c.Block(ann)).Fails("plan", ways...)
	c.Workspace().Configure(c.RosterBlock(`roster = "username\nann"`)).Fails("plan", ways...)
}

package roster

import (
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	localUsers = `"Users":{
		"7d8ca528-4931-4254-9273-ea5ee853f271":{"Username":"7d8ca528-4931-4254-9273-ea5ee853f271","Enabled":true,"UserStatus":"UNCONFIRMED",
			"Attributes":[{"Name":"sub","Value":"7d8ca528-4931-4254-9273-ea5ee853f271"},{"Name":"email","Value":"ann@example.com"}],
			"Password":"SECRET","ConfirmationCode":"SECRET","AttributeVerificationCode":"SECRET","MFACode":"SECRET","RefreshTokens":["SECRET"],
			"SoftwareTokenMfaConfiguration":{"Secret":"SECRET","Verified":true},"UnverifiedAttributeChanges":[{"Name":"email","Value":"new@example.com"}],
			"UserCreateDate":"2026-01-02T03:04:05.006Z","UserLastModifiedDate":1767323045006},
		"bob":{"Username":"bob","Enabled":false,"Attributes":[],"Password":"SECRET","RefreshTokens":[]}}`
	localOptions = `"Options":{"Id":"local_1","UsernameAttributes":["email"]}`
	localGroups  = `"Groups":{"testers":{"GroupName":"testers","members":["bob","7d8ca528-4931-4254-9273-ea5ee853f271","gone"]},
		"admins":{"Precedence":1,"members":["bob"]},"empty":{"GroupName":"empty"}}`
)

func objectOf(members ...string) string { return "{" + strings.Join(members, ",") + "}" }

func TestCognitoLocalsPoolFileIsARoster(t *testing.T) {
	ann, bob := userWith("ann@example.com", "email", "ann@example.com"), userWith("bob")
	ann.Groups, bob.Groups, bob.Enabled = []string{"testers"}, []string{"admins", "testers"}, false
	for _, file := range []string{objectOf(localUsers, localOptions, localGroups), objectOf(localGroups, localOptions, localUsers)} {
		Equal(t, Must(read(t, Options{}, []byte(file)))(t), []Row{ann, bob})
		Lacks(t, Must(Options{}.ReadFile(File(t, "local_1.json", file)))(t).Content, "SECRET")
	}
	for text, want := range map[string][]Row{
		`{"Users":{"ann":{"Username":"ann","Attributes":[]}},"Options":{"Id":"local_1"}}`: {userWith("ann")},
		`{"Users":{"ann":{"email":"ann@example.com","Password":"","RefreshTokens":[ ]}}}`: {userWith("ann", "email", "ann@example.com")},
		`{"Users":{},"Options":{"Id":"local_1"}}`:                                         nil,
	} {
		Equal(t, Must(Parse(text))(t), want)
	}
}

func TestCognitoLocalsSecretsAreRefusedInTextThatPlansPrint(t *testing.T) {
	_, err := Parse(objectOf(localUsers, localOptions))
	Fails(t, err, `"Password"`, `"ConfirmationCode"`, `"RefreshTokens"`, "give the file as roster_file")
	Lacks(t, err.Error(), "SECRET")
}

func TestMistakesInCognitoLocalsFiles(t *testing.T) {
	for text, want := range map[string]string{
		`{"Users":{"ann":{"Username":"","email":"ann@example.com","Password":"SECRET"}}}`:   "username is empty",
		`{"Users":{"ann":{"Username":null,"email":"ann@example.com"}}}`:                     "username is empty",
		`{"Users":{"ann":{"Username":" ","Attributes":[]}}}`:                                "username is empty",
		`{"Users":{"ann":"SECRET"}}`:                                                        "must be an array of objects",
		`{"Users":{"ann":{"Password":"SECRET","Theme":"SECRET"}}}`:                          `the key "Theme"`,
		`{"Users":{"ann":{}},"Groups":{"a b":{"members":["ann"]}}}`:                         `the group "a b" must be`,
		`{"Users":{"ann":{}},"Groups":{"admins":["ann"]}}`:                                  "a list of members",
		`{"Users":{"ann":{}},"Groups":{"admins":{"members":"ann"}}}`:                        "a list of members",
		`{"username":"ann","options":{}}`:                                                   `the key "options"`,
		`{"username":"ann","groups":{}}`:                                                    "groups must be",
		`{"Clients":{"c":{"ClientId":"c","ClientSecret":"SECRET","UserPoolId":"local_1"}}}`: "app clients",
	} {
		_, err := read(t, Options{}, []byte(text))
		Fails(t, err, want)
		Lacks(t, err.Error(), "SECRET")
	}
}

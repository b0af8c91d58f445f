package seed_test

import (
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	localPool = `{
		"Users":{"ann":{"Username":"ann","Password":"SECRET","ConfirmationCode":"SECRET","RefreshTokens":["SECRET"],"Attributes":[]}},
		"Options":{"Id":"local_1","Arn":"arn:aws:cognito-idp:local:local:userpool/local_1","CreationDate":"2026-01-02T03:04:05.006Z",
			"UsernameAttributes":["email"],"AutoVerifiedAttributes":["email"],"LambdaConfig":{},"MfaConfiguration":"OFF",
			"SchemaAttributes":[{"Name":"custom:team","AttributeDataType":"String","StringAttributeConstraints":{}}]},
		"Groups":{"admins":{"GroupName":"admins","Precedence":1,"CreationDate":1767323045006,"members":["ann"]}}}`
	localClients = `{"Clients":{
		"web":{"ClientId":"web","ClientName":"Web","UserPoolId":"local_1","ExplicitAuthFlows":["ALLOW_USER_PASSWORD_AUTH"],
			"TokenValidityUnits":{"AccessToken":"hours","IdToken":"minutes","RefreshToken":"days"}},
		"old":{"ClientId":"old","UserPoolId":"local_2","ClientSecret":"SECRET"}}}`
)

func TestCognitoLocalsFilesAreSeeds(t *testing.T) {
	var warnings []string
	e := Start(t, emulator.Options{
		SeedFiles: []string{File(t, "clients.json", localClients), File(t, "local_1.json", localPool)},
		Warn:      func(w string) { warnings = append(warnings, w) },
	})
	p := &Pool{Emulator: e, ID: "local_1", ClientID: "web"}
	p.Confirmed("bob@example.com", "email", "bob@example.com", "custom:team", "a")
	p.OK(p.Join("bob@example.com", "admins"))
	p.OK(p.SignIn("bob@example.com", Password))
	Equal(t, len(Must(p.API.ListUsers(t.Context(), &cip.ListUsersInput{UserPoolId: &p.ID}))(t).Users), 1)

	Equal(t, len(warnings), 2)
	Contains(t, strings.Join(warnings, "\n"), "local_1.json has users, and a seed makes none", "roster_file", "Clients.old", "pool local_2")
	Lacks(t, strings.Join(warnings, "\n"), "SECRET")
}

func TestMistakesInCognitoLocalsFilesAreRefusedWithTheirPlace(t *testing.T) {
	for text, want := range map[string][]string{
		localClients: {"at Clients.web", "no seed describes its pool local_1", "local_1.json"},
		strings.Replace(localPool, `"Id":"local_1",`, "", 1):                {"at Options", "Id is missing"},
		strings.Replace(localPool, `"Precedence":1`, `"Precedence":"x"`, 1): {"line 6", "STRING_VALUE"},
		strings.Replace(localPool, `"SECRET",`, `"SECRET"`, 1):              {"line 2", "Malformed JSON"},
		strings.Replace(localClients, `"SECRET"`, `["SECRET"]`, 1):          {"line 4", "Start of list"},
		strings.Replace(localClients, `"UserPoolId":"local_1",`, "", 1):     {"at Clients.web", "UserPoolId is missing"},
		`{"Options":{"Id":"local_1"},"Groups":{"a":{"GroupName":"a"},}}`:    {"line 1", "Malformed JSON"},
	} {
		_, err := emulator.New(emulator.Options{SeedFiles: []string{File(t, "bad.json", text)}})
		Fails(t, err, append(want, "bad.json")...)
		Lacks(t, err.Error(), "SECRET")
	}
}

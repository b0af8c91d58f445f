package emulator_test

import (
	"regexp"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheLogHasALineForEachRequestAndNoSecret(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	p := Start(t, emulator.Options{Log: &log, Code: "918273"}).Confidential()
	p.Confirmed("ann")
	token := tokens(p, "ann").AccessToken
	p.OK(getUser(p, token))
	p.Refuses("UserNotFound", "")(p.SignIn("no\nbody", Password))
	p.Refuses("InvalidParameter", "")(p.Confirm("ann", "918273 "))
	p.Stop()

	lines := regexp.MustCompile(`(?m)^\S+ (.*) \S+s$`).ReplaceAllString(log.String(), "$1")
	Equal(t, strings.Split(strings.TrimSpace(lines), "\n"), []string{
		`SignUp "ann" OK`, `GET /_emulator/messages - OK`, `ConfirmSignUp "ann" OK`, `InitiateAuth "ann" OK`, `GetUser "ann" OK`,
		`InitiateAuth "no\nbody" UserNotFoundException`, `ConfirmSignUp - InvalidParameterException`,
	})
	Lacks(t, log.String(), Password, "918273", p.Secret, *token)
}

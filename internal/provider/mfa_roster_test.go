package provider_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestARosterWithMFA(t *testing.T) {
	for _, onFailure := range []string{"fail", "continue"} {
		t.Run(onFailure, func(t *testing.T) {
			c := acctest.New(t)
			c.Pool = c.NewMFAPool("ON", "totp", "sms")
			w := c.Attached()
			configure := func(arguments, rows string) *acctest.Workspace {
				return w.Configure(c.RosterBlock(arguments + fmt.Sprintf("confirmation_method = \"admin\"\nunique_passwords = true\non_failure = %q\nroster = %q",
					onFailure, "username,mfa,phone_number,cognito:mfa_enabled\n"+rows)))
			}
			enrolled := func(names ...string) map[string]string {
				t.Helper()
				state := w.Only().Attributes
				Equal(t, slices.Sorted(maps.Keys(state.TOTPSecrets)), names)
				for name, secret := range state.TOTPSecrets {
					Equal(t, c.SignInWithTOTP(name, state.Passwords[name], secret), nil)
				}
				return state.TOTPSecrets
			}
			configure(`mfa = "email"`+"\n", "ann,,,").Fails("apply", "has made, changed and removed nobody", "does not have MFA by email")
			Contains(t, configure("", "ann,,,\nbob,TOTP,,\ncy,,+12065550100,true").Apply(), "1 user (ann) got no second factor")
			Equal(t, preferred(c, "cy"), "SMS_MFA")
			bobs := enrolled("bob")["bob"]

			configure(withTOTP, "ann,,,\nbob,,,\ndee,,,").Apply()
			Equal(t, enrolled("ann", "bob", "dee")["bob"], bobs)

			deleteToken(c, "ann")
			c.Inject(Fault{Operation: "AdminSetUserMFAPreference", Error: "ForbiddenException"})
			out, _ := w.Run(t.Context(), "apply", "-auto-approve")
			Contains(t, out, "ForbiddenException")
			w.Apply()
			Equal(t, enrolled("ann", "bob", "dee")["bob"], bobs)

			configure("", "ann,none,,\nbob,,,").Apply()
			Equal(t, enrolled("bob")["bob"], bobs)
		})
	}
}

func TestARespelledRowKeepsItsAuthenticatorOrGetsBackALostOne(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{UsernameConfiguration: ignoresCase})
	c.SetMFA("OPTIONAL", "totp")
	w := c.Attached()
	apply := func(rows string) map[string]string {
		t.Helper()
		w.Configure(c.RosterBlock(byAdmin + withTOTP + `roster = "username\n` + rows + `"`)).Apply()
		return w.Only().Attributes.TOTPSecrets
	}
	before := apply(`ann\nbob\ncy`)
	deleteToken(c, "bob")
	deleteToken(c, "cy")
	after := apply(`Ann\nbob\nCy`)
	Equal(t, []bool{after["Ann"] == before["ann"], after["bob"] == before["bob"], after["Cy"] == before["cy"]}, []bool{true, false, false})
	Equal(t, preferred(c, "cy"), "SOFTWARE_TOKEN_MFA")
	Equal(t, c.SignInWithTOTP("cy", w.Only().Attributes.Password, after["Cy"]), nil)
}

func TestNoTOTPSecretIsLogged(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace().Configure(c.SelfServiceBlock(ann+withPassword+withTOTP) + c.RosterBlock(withTOTP+`roster = "email\nbob@example.com"`))
	w.Env = []string{"TF_LOG=TRACE", "TF_LOG_PATH=trace.log"}
	written := w.Apply() + w.Read("trace.log")
	Contains(t, written, "operation=VerifySoftwareToken")
	for _, instance := range w.State() {
		Lacks(t, written, instance.Attributes.TOTPSecret+instance.Attributes.TOTPSecrets["bob@example.com"])
	}
}

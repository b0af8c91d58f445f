package provider_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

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

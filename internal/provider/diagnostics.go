package provider

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-cognito/internal/cognito"
)

// secretArguments are those whose line of configuration may hold a secret.
var secretArguments = []string{"password", "password_wo", "client_secret", "client_secret_wo", "secret_hash", "confirmation_code"}

// addError reports an error at an argument. Terraform prints the source of the
// argument that a diagnostic points to, so it does not point to a secret one.
func addError(diags *diag.Diagnostics, at path.Path, summary, detail string) {
	if slices.Contains(secretArguments, at.String()) {
		diags.AddError(summary, detail)
	} else {
		diags.AddAttributeError(at, summary, detail)
	}
}

// userArguments are the arguments of cognito_confirmed_user that advice can point to.
var userArguments = []string{"username", "user_pool_id", "client_id", "attributes", "groups", "confirmation_method", "force_alias_creation", "mfa"}

// reportUser turns the failure of work on one user into a diagnostic.
func reportUser(diags *diag.Diagnostics, verb, username string, err error) {
	a := adviceFor(err)
	summary, detail := "Cannot "+verb+" Cognito user", fmt.Sprintf("User %q: %s", username, a.explain(err))
	if slices.Contains(userArguments, a.argument) {
		diags.AddAttributeError(path.Root(a.argument), summary, detail)
	} else {
		diags.AddError(summary, detail)
	}
}

// warnOfWithheld tells of the attributes that whom, one or more users, got only after signing up.
func warnOfWithheld(diags *diag.Diagnostics, whom string, attributes []string) {
	if len(attributes) > 0 {
		diags.AddWarning("Attributes set after the sign-up", fmt.Sprintf(
			"The client refused an attribute, so %s signed up without %s, which the admin API then set. "+
				"The pre sign-up and post confirmation triggers did not see that.", whom, strings.Join(attributes, ", ")))
	}
}

// warnOfNoFactor tells that whom, one or more new users, cannot sign in with a password alone.
func warnOfNoFactor(diags *diag.Diagnostics, whom string) {
	diags.AddWarning("The pool requires MFA", whom+` got no second factor from mfa, so a sign-in with the password will be asked to set one up, `+
		`or for a code by email or SMS. Set mfa = "totp" to enrol an authenticator, and get its secret.`)
}

func (a advice) explain(err error) string {
	text := cognito.Describe(err) + "\n\n"
	if a.argument != "" {
		text += "Argument: " + a.argument + "\n"
	}
	return text + "Next step: " + a.next
}

// sentence makes a Go error's text fit to stand alone.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

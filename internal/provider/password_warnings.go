package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// A plan cannot show that an existing user's password will be replaced by the one that
// is in the state already, or by a write-only one. These warnings say it instead.

// warnOfAdoption is for the configuration of a plan that makes users. whom names them.
func (a *signUpArguments) warnOfAdoption(whom string, diags *diag.Diagnostics) {
	if (!a.AdoptExisting.ValueBool() && !a.AdoptExisting.IsUnknown()) || a.Passwordless.ValueBool() {
		return
	}
	detail := fmt.Sprintf("This plan adds %s with adopt_existing. Whoever already has such a name in the pool is taken over, "+
		"and can no longer sign in with their own password. Their declared email and phone number are marked verified, "+
		"and one who is disabled is enabled unless the configuration says otherwise.", whom)
	if a.factor() == profile.FactorTOTP {
		detail += " Their authenticator is replaced too."
	}
	if onDestroy := a.OnDestroy.ValueString(); onDestroy == "" || onDestroy == string(account.Delete) {
		detail += ` Removing them from the configuration later deletes them, unless on_destroy is "retain".`
	}
	diags.AddWarning("Existing users' passwords will be replaced", detail+
		"\n\nTo manage a user and keep their password, import them as a cognito_confirmed_user that has no password argument.")
}

// planRepair warns that setting a password will end a status such as RESET_REQUIRED. It is for
// the configuration, and reports whether the password has to be generated anew for that.
func (a *signUpArguments) planRepair(ctx context.Context, conn *connection, whom string, diags *diag.Diagnostics) (regenerates bool) {
	detail := whom + " must reset or change their password, as an administrator may have asked. This apply ends that by setting "
	switch {
	case !a.Password.IsNull() || !a.PasswordWO.IsNull():
		detail += "the configured password. If the pool keeps a password history, it must be one that they have not had."
	case conn.mayRefuseOldPasswords(ctx, a.UserPoolID.ValueString()):
		detail, regenerates = detail+"a newly generated password, since the pool may refuse the old one. All who share it get the new one.", true
	default:
		detail += "the password that is in the state."
	}
	diags.AddWarning("A password will be set again", detail)
	return regenerates
}

// mayRefuseOldPasswords is false if a pool is known to keep no password history.
func (c *connection) mayRefuseOldPasswords(ctx context.Context, poolID string) bool {
	accounts, err := c.accounts(ctx)
	if err != nil || poolID == "" {
		return true
	}
	pool, err := accounts.Pool(ctx, poolID)
	return err != nil || pool.MayKeepPasswordHistory()
}

func warnOfEnrolment(diags *diag.Diagnostics, whom string) {
	diags.AddWarning("Enrolling may replace a password", whom+" will be enrolled in TOTP, which takes a sign-in. "+
		"If their password has been changed outside Terraform, this resource's is set again. Any other authenticator stops working.")
}

func warnOfFederated(diags *diag.Diagnostics, whom string) {
	diags.AddWarning("Federated users get no password", whom+" can sign in only through an identity provider, and a password would change that. "+
		"So none was set, and the one in the state is not theirs.")
}

// warnOfUnplannedReset tells of users whom an apply has left as it found them, since its plan had not warned of a new password.
func warnOfUnplannedReset(diags *diag.Diagnostics, whom string) {
	diags.AddWarning("A password is needed", whom+" must reset or change their password, which the plan did not know. "+
		"No password was set. The next plan that refreshes offers to set one.")
}

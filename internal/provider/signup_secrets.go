package provider

import (
	"cmp"
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// writeOnly holds the secrets that only the configuration has. They stay out of
// the model, so that no path can save them, not even that of a failed create.
type writeOnly struct{ password, clientSecret types.String }

func readWriteOnly(ctx context.Context, config tfsdk.Config, diags *diag.Diagnostics) (w writeOnly) {
	diags.Append(config.GetAttribute(ctx, path.Root("password_wo"), &w.password)...)
	diags.Append(config.GetAttribute(ctx, path.Root("client_secret_wo"), &w.clientSecret)...)
	return w
}

func (w writeOnly) addTo(spec account.Spec) account.Spec {
	spec.Password = cmp.Or(w.password.ValueString(), spec.Password)
	spec.ClientSecret = cmp.Or(w.clientSecret.ValueString(), spec.ClientSecret)
	return spec
}

// plannedPassword is for the configuration's arguments. prior is nil at creation.
func (a *signUpArguments) plannedPassword(prior *signUpArguments) types.String {
	switch {
	case !a.Password.IsNull() || !a.PasswordWO.IsNull() || a.Passwordless.ValueBool():
		return a.Password
	case prior != nil && !prior.Passwordless.ValueBool() && !a.Passwordless.IsUnknown():
		return prior.Password
	}
	return types.StringUnknown()
}

// generatePassword fills in a password that the plan left to the apply.
func (a *signUpArguments) generatePassword() {
	if a.Password.IsUnknown() {
		a.Password = types.StringValue(profile.GeneratePassword())
	}
}

// changesPassword reports whether going from prior to these planned arguments sets a password.
func (a *signUpArguments) changesPassword(prior *signUpArguments, w writeOnly) bool {
	if w.password.IsNull() {
		return !a.Password.IsNull() && !a.Password.Equal(prior.Password)
	}
	return !a.PasswordWOVersion.Equal(prior.PasswordWOVersion) || !prior.Password.IsNull() || prior.Passwordless.ValueBool()
}

// checkPasswordless is for the configuration's arguments.
func (a *signUpArguments) checkPasswordless(diags *diag.Diagnostics) {
	switch {
	case !a.Passwordless.ValueBool():
	case known(a.Password) || known(a.PasswordWO):
		diags.AddError("Conflicting arguments", "passwordless makes a user without a password. Remove it, or password and password_wo.")
	case known(a.MFA) && a.factor() != profile.NoFactor:
		diags.AddAttributeError(path.Root("mfa"), "Conflicting arguments", "Cognito lets a user who has MFA sign in only with a password. Remove mfa or passwordless.")
	}
}

func (a *signUpArguments) dropsPassword(prior *signUpArguments) bool {
	return a.Passwordless.ValueBool() && !prior.Passwordless.ValueBool()
}

// warnOfKeptPassword is for an update that turns passwordless on.
func (a *signUpArguments) warnOfKeptPassword(prior *signUpArguments, diags *diag.Diagnostics) {
	if a.dropsPassword(prior) && !prior.ClientID.IsNull() {
		diags.AddAttributeWarning(path.Root("passwordless"), "Existing passwords stay in Cognito",
			"Cognito cannot take a password away, so it only leaves the state. To have a user without one, make the user anew with -replace.")
	}
}

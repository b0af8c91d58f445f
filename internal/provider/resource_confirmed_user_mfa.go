package provider

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// plannedSecret is for the configuration's model. prior is nil at creation.
func (m *userModel) plannedSecret(prior *userModel, conn *connection) types.String {
	wanted := m.MFA.IsUnknown() || m.factor() == profile.FactorTOTP
	switch {
	case prior == nil && !wanted && !m.selfService(conn): // self-service may inherit one, or need one to delete
		return types.StringNull()
	case prior == nil:
	case wanted && m.MFA.Equal(prior.MFA) && known(prior.TOTPSecret):
		return prior.TOTPSecret
	case wanted:
	case m.MFA.IsNull() || m.MFA.Equal(prior.MFA) || prior.TOTPSecret.IsNull() || m.selfService(conn):
		return prior.TOTPSecret
	}
	return types.StringUnknown()
}

// checkEnrolment speaks of an update that will enrol an existing user.
func (m *userModel) checkEnrolment(prior *userModel, password types.String, conn *connection, diags *diag.Diagnostics) {
	name := prior.Username.ValueString()
	switch {
	case m.factor() != profile.FactorTOTP:
	case password.IsNull() && m.PasswordWO.IsNull():
		reportUser(diags, "update", name, account.ErrNoPassword)
	case prior.imported():
		diags.AddWarning("Cognito user will be enrolled anew", fmt.Sprintf(
			"Cognito never gives out a TOTP secret, so user %q gets a new one, and any authenticator that it has now stops working.", name))
	case !m.selfService(conn):
		warnOfEnrolment(diags, fmt.Sprintf("User %q", name))
	}
}

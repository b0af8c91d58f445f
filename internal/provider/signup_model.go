package provider

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-timeouts/resource/timeouts"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/profile"
)

// signUpArguments are those that both resources have.
type signUpArguments struct {
	UserPoolID         types.String   `tfsdk:"user_pool_id"`
	ClientID           types.String   `tfsdk:"client_id"`
	ClientSecret       types.String   `tfsdk:"client_secret"`
	ClientSecretWO     types.String   `tfsdk:"client_secret_wo"`
	Password           types.String   `tfsdk:"password"`
	PasswordWO         types.String   `tfsdk:"password_wo"`
	PasswordWOVersion  types.Int64    `tfsdk:"password_wo_version"`
	Passwordless       types.Bool     `tfsdk:"passwordless"`
	ConfirmationMethod types.String   `tfsdk:"confirmation_method"`
	ConfirmationCode   types.String   `tfsdk:"confirmation_code"`
	MFA                types.String   `tfsdk:"mfa"`
	ClientMetadata     types.Map      `tfsdk:"client_metadata"`
	ForceAliasCreation types.Bool     `tfsdk:"force_alias_creation"`
	AdoptExisting      types.Bool     `tfsdk:"adopt_existing"`
	OnDestroy          types.String   `tfsdk:"on_destroy"`
	Timeouts           timeouts.Value `tfsdk:"timeouts"`
}

// withTimeout bounds ctx by one of the timeouts block's methods, such as Timeouts.Create.
func withTimeout(
	ctx context.Context, configured func(context.Context, time.Duration) (time.Duration, diag.Diagnostics), standard time.Duration, diags *diag.Diagnostics,
) (context.Context, context.CancelFunc) {
	timeout, problems := configured(ctx, standard)
	diags.Append(problems...)
	return context.WithTimeout(ctx, timeout)
}

func (a *signUpArguments) method(conn *connection) account.Method {
	if conn == nil || !a.ConfirmationMethod.IsNull() {
		return account.Method(a.ConfirmationMethod.ValueString())
	}
	return conn.method
}

func (a *signUpArguments) spec(conn *connection) account.Spec {
	return account.Spec{
		Login: authclient.Login{
			PoolID: a.UserPoolID.ValueString(), ClientID: a.ClientID.ValueString(),
			Password: a.Password.ValueString(), ClientSecret: a.ClientSecret.ValueString(),
		},
		Passwordless: a.Passwordless.ValueBool(), Method: a.method(conn), Code: a.ConfirmationCode.ValueString(),
		Adopt: a.AdoptExisting.ValueBool(), OnDestroy: account.OnDestroy(a.OnDestroy.ValueString()),
		Extras: account.Extras{Metadata: authclient.Metadata{ClientMetadata: mapOf(a.ClientMetadata)}, ForceAliasCreation: a.ForceAliasCreation.ValueBool()},
	}
}

// refuseOldClient refuses a move to another pool that keeps the client. The
// replacement would destroy the users, and could not make them again.
func (a *signUpArguments) refuseOldClient(prior *signUpArguments, oldPool string, conn *connection, diags *diag.Diagnostics) {
	if known(a.UserPoolID) && oldPool != "" && a.UserPoolID.ValueString() != oldPool && a.ClientID.Equal(prior.ClientID) && a.method(conn) != account.ByAdminCreate {
		diags.AddAttributeError(path.Root("user_pool_id"), "The client is of another pool", fmt.Sprintf(
			"Client %s is of pool %s, not %s. Correct user_pool_id, or change client_id too.", a.ClientID.ValueString(), oldPool, a.UserPoolID.ValueString()))
	}
}

// requireCodes refuses, at plan, to make users by code with no way to get one.
func (a *signUpArguments) requireCodes(ctx context.Context, conn *connection, diags *diag.Diagnostics) {
	if conn != nil && a.method(conn) == account.ByCode && a.ConfirmationCode.IsNull() && conn.lacksCodes(ctx) {
		diags.AddError("No way to get a confirmation code", adviceOnNoSource.explain(errors.New(sentence(codesource.ErrNoSource.Error()))))
	}
}

func (a *signUpArguments) factor() profile.Factor { return profile.Factor(a.MFA.ValueString()) }

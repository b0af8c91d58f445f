package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
)

func (r *userResource) ValidateConfig(ctx context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "password", "password_wo")
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "client_secret", "client_secret_wo", "secret_hash")
}

// ModifyPlan makes the checks that need the provider's configuration, and
// plans the computed attributes and any replacement.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	var config, state userModel
	diags := &resp.Diagnostics
	creating, destroying := req.State.Raw.IsNull(), req.Plan.Raw.IsNull()
	if !creating {
		diags.Append(req.State.Get(ctx, &state)...)
	}
	if !destroying {
		diags.Append(req.Config.Get(ctx, &config)...)
		diags.Append(req.Plan.GetAttribute(ctx, path.Root("on_destroy"), &config.OnDestroy)...)
		if !diags.HasError() && config.selfService(r.conn) {
			config.checkSelfService(r.conn, diags)
		}
	}
	if diags.HasError() {
		return
	}

	prior := state.spec(r.conn)
	intent := &account.Plan{Template: prior}
	switch {
	case destroying:
		intent.Drops = []account.Holding{state.holding(&state)}
	case creating:
		config.requireCodes(ctx, r.conn, diags)
		if config.Password.IsNull() {
			diags.Append(resp.Plan.SetAttribute(ctx, path.Root("password"), config.plannedPassword(nil))...)
		}
		if intent.Template = config.spec(r.conn); known(config.Username) && config.knowsLogin(r.conn) {
			intent.Makes = []string{config.Username.ValueString()}
		}
	case r.planUpdate(ctx, &config, &state, req, resp):
		intent.Keeps = []account.Holding{state.holding(&config)}
	default:
		intent.Drops = []account.Holding{state.holding(&state)}
	}
	r.conn.declare(ctx, intent, prior.OnDestroy, req, resp)
}

// planUpdate reports whether the resource keeps its user.
func (r *userResource) planUpdate(ctx context.Context, config, state *userModel, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) (keeps bool) {
	plan := func(name string, value types.String) {
		resp.Diagnostics.Append(resp.Plan.SetAttribute(ctx, path.Root(name), value)...)
	}
	resp.RequiresReplace = r.replacements(ctx, config, state, &resp.Diagnostics)
	password := config.plannedPassword(&state.signUpArguments)
	// Confirming mends an unconfirmed user, and setting the password any other.
	status := state.Status
	if status.ValueString() == account.Unconfirmed || !password.IsNull() || !config.PasswordWO.IsNull() {
		status = types.StringValue(account.Confirmed)
	}
	if req.Plan.Raw.Equal(req.State.Raw) && password.Equal(state.Password) && status.Equal(state.Status) {
		return true
	}
	id := state.ID
	if known(config.UserPoolID) && known(config.Username) {
		id = types.StringValue(config.UserPoolID.ValueString() + "/" + config.Username.ValueString())
	} else if state.UserPoolID.IsNull() && config.UserPoolID.IsUnknown() {
		id = types.StringUnknown()
	}
	sub, storedName := state.Sub, state.CognitoUsername
	if storedName.IsNull() && !status.Equal(state.Status) {
		// A failed create could not read the user, as confirming them will.
		id, sub, storedName = types.StringUnknown(), types.StringUnknown(), types.StringUnknown()
	}
	plan("id", id)
	plan("sub", sub)
	plan("cognito_username", storedName)
	plan("status", status)
	plan("password", password)
	if state.imported() && len(resp.RequiresReplace) == 0 {
		warnOfUndeclared(config, state, &resp.Diagnostics)
	}
	return len(resp.RequiresReplace) == 0
}

// checkSelfService refuses the arguments that need the admin API.
func (m *userModel) checkSelfService(conn *connection, diags *diag.Diagnostics) {
	wayOut := "set user_pool_id, so that the admin API is used"
	if conn.selfService() {
		wayOut = "set user_pool_id and turn off self_service in the provider, so that the admin API is used"
	}
	refuse := func(wrong bool, argument, why, instead string) {
		if wrong {
			addError(diags, path.Root(argument), "Not possible in self-service",
				"This user is managed by self-service, which "+why+".\n\n"+instead+", or "+wayOut+".")
		}
	}
	refuse(m.Password.IsNull() && m.PasswordWO.IsNull(), "password", "needs password to sign in as the user", "Set password")
	refuse(!m.PasswordWO.IsNull(), "password_wo", "signs in at each refresh, when password_wo is not available", "Use password")
	refuse(!m.ClientSecretWO.IsNull(), "client_secret_wo", "signs in at each refresh, when client_secret_wo is not available",
		"Use secret_hash or client_secret")
	refuse(len(m.Groups.Elements()) > 0, "groups", "cannot manage groups", "Remove groups")
	refuse(known(m.Enabled) && !m.Enabled.ValueBool(), "enabled", "cannot disable a user", "Remove enabled")
	refuse(m.OnDestroy.ValueString() == string(account.Disable), "on_destroy", "cannot disable a user", `Set on_destroy to "delete" or "retain"`)
	method := m.method(conn)
	refuse(method == account.ByAdmin || method == account.ByAdminCreate, "confirmation_method",
		"cannot use the confirmation_method "+string(method), `Set confirmation_method = "code"`)
	for name, value := range m.Attributes.Elements() {
		refuse(account.IsVerifiedFlag(name) && !value.IsNull(), "attributes", "cannot write "+name, "Remove "+name+" from attributes")
	}
}

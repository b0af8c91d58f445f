package provider

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

func (r *userResource) ValidateConfig(ctx context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "password", "password_wo")
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "client_secret", "client_secret_wo", "secret_hash")
	var config userModel
	resp.Diagnostics.Append(req.Config.Get(ctx, &config)...)
	config.checkPasswordless(&resp.Diagnostics)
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

	var claims []ownership.Claim
	spec := state.spec(r.conn)
	switch {
	case creating:
		spec, claims = config.spec(r.conn), r.planCreate(ctx, &config, resp)
		r.warnOfAdoption(&config, diags)
	case destroying:
		claims = spec.DestroyClaims(state.identity())
	case !r.planUpdate(ctx, &config, &state, req, resp):
		// Terraform drops the warnings of a replacement's second plan, so this one asks for the new name too.
		r.warnOfAdoption(&config, diags)
		if claims = spec.DestroyClaims(state.identity()); known(config.Username) && config.knowsLogin(r.conn) {
			claims = append(claims, new(config.spec(r.conn)).Claim(ownership.Create, account.Identity{}))
		}
	case state.imported():
		claims = state.claim(ownership.Import)
	default:
		claims = state.claim(ownership.Keep)
	}
	r.conn.recordPlan(ctx, spec.OnDestroy, claims, req, resp)
}

// warnOfAdoption has nothing to say of self-service, which adopts only a user whose password it has.
func (r *userResource) warnOfAdoption(config *userModel, diags *diag.Diagnostics) {
	whom := "a user"
	if known(config.Username) {
		whom = fmt.Sprintf("user %q", config.Username.ValueString())
	}
	if !config.selfService(r.conn) {
		config.warnOfAdoption(whom, diags)
	}
}

// planCreate returns the claim on the new user, if it is known yet who that is.
func (r *userResource) planCreate(ctx context.Context, config *userModel, resp *resource.ModifyPlanResponse) []ownership.Claim {
	diags := &resp.Diagnostics
	config.requireCodes(ctx, r.conn, diags)
	if config.Password.IsNull() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("password"), config.plannedPassword(nil))...)
	}
	diags.Append(resp.Plan.SetAttribute(ctx, path.Root("totp_secret"), config.plannedSecret(nil, r.conn))...)
	accounts, err := r.conn.accounts(ctx) // the apply will report an error
	if err != nil || !known(config.Username) || !config.knowsLogin(r.conn) {
		return nil
	}
	r.planMail(ctx, config, account.Work{Create: true}, diags)
	return []ownership.Claim{accounts.CreateClaim(config.spec(r.conn))}
}

func (r *userResource) planMail(ctx context.Context, config *userModel, work account.Work, diags *diag.Diagnostics) {
	config.planMail(ctx, r.conn, func(yield func(account.Spec, account.Work) bool) { yield(config.spec(r.conn), work) }, diags)
}

// planUpdate reports whether the resource keeps its user.
func (r *userResource) planUpdate(ctx context.Context, config, state *userModel, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) (keeps bool) {
	diags, name := &resp.Diagnostics, state.Username.ValueString()
	config.refuseOldClient(&state.signUpArguments, state.identity().PoolID, r.conn, diags)
	config.TOTPSecret = state.TOTPSecret // self-service signs in with it
	to := r.locate(ctx, config, state, diags)
	warnOfPoolChange(to, name, diags)
	if to.elsewhere != "" {
		resp.RequiresReplace = path.Paths{path.Root(to.elsewhere)}
		return false
	}
	if spec := config.spec(r.conn); !config.Attributes.Equal(state.Attributes) || state.SecretHash.ValueString() == "" {
		if err := spec.CheckRename(state.identity()); err != nil && !to.undecided {
			reportUser(diags, "update", name, err)
		}
	}

	if !config.Attributes.Equal(state.Attributes) {
		r.planMail(ctx, config, account.Work{From: profile.Profile{Attributes: mapOf(state.Attributes)}}, diags)
	}

	password, status := r.planPassword(ctx, config, state, diags)
	secret := config.plannedSecret(state, r.conn)
	if secret.IsUnknown() {
		config.checkEnrolment(state, password, r.conn, diags)
	}
	if req.Plan.Raw.Equal(req.State.Raw) && password.Equal(state.Password) && secret.Equal(state.TOTPSecret) && status.Equal(state.Status) {
		return true
	}

	pool, _, _ := strings.Cut(state.ID.ValueString(), "/")
	id, sub, storedName := types.StringValue(cmp.Or(config.UserPoolID.ValueString(), pool)+"/"+config.Username.ValueString()), state.Sub, state.CognitoUsername
	if config.UserPoolID.IsUnknown() {
		id = types.StringUnknown()
	}
	// A failed create may not have been able to read the user, as confirming them will.
	if storedName.IsNull() && !status.Equal(state.Status) {
		id, sub, storedName, secret = types.StringUnknown(), types.StringUnknown(), types.StringUnknown(), types.StringUnknown()
	}
	for attribute, value := range map[string]types.String{
		"id": id, "sub": sub, "cognito_username": storedName, "status": status, "password": password, "totp_secret": secret,
	} {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root(attribute), value)...)
	}
	if state.imported() {
		warnOfUndeclared(config, state, diags)
	}
	return true
}

// planPassword plans the password and the status of a user who stays. Confirming
// mends an unconfirmed user, and setting the password one who has been reset or only invited.
func (r *userResource) planPassword(ctx context.Context, config, state *userModel, diags *diag.Diagnostics) (password, status types.String) {
	password, status = config.plannedPassword(&state.signUpArguments), types.StringValue(account.Confirmed)
	config.warnOfKeptPassword(&state.signUpArguments, diags)
	whom, now := fmt.Sprintf("User %q", state.Username.ValueString()), state.Status.ValueString()
	switch needsOne := account.NeedsPassword(now); {
	case now == account.Federated:
		status = state.Status
	case needsOne && password.IsNull() && config.PasswordWO.IsNull():
		status = state.Status
		diags.AddWarning("Cognito user is not confirmed", fmt.Sprintf(
			"%s has the status %s, which only a lasting password ends, and the configuration gives none. Set password or password_wo.", whom, now))
	case now == account.Invited && known(password) && !password.Equal(state.Password): // the plan shows it
	case needsOne:
		if config.planRepair(ctx, r.conn, whom, diags) {
			password = types.StringUnknown()
		}
	case state.imported() && !config.PasswordWO.IsNull():
		diags.AddWarning("Cognito user's password will be replaced", whom+" has been imported, and this apply sets password_wo in place of their own password. "+
			"To keep theirs, remove password_wo.")
	}
	return password, status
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
	refuse(m.Passwordless.ValueBool(), "passwordless", "signs in with a password", "Set password in place of passwordless")
	refuse(m.Password.IsNull() && m.PasswordWO.IsNull() && !m.Passwordless.ValueBool(), "password", "needs password to sign in as the user", "Set password")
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
		refuse((profile.IsVerifiedFlag(name) || profile.IsDeveloperOnly(name)) && !value.IsNull(), "attributes", "cannot write "+name, "Remove "+name+" from attributes")
	}
}

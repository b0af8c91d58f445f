package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/roster"
	"terraform-provider-cognito/internal/textfile"
)

func (r *rosterResource) ValidateConfig(ctx context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "password", "password_wo")
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "client_secret", "client_secret_wo")
}

// ModifyPlan reads and checks the whole roster, and plans the computed attributes.
func (r *rosterResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	var config, plan, state rosterModel
	var prior *signUpArguments
	diags := &resp.Diagnostics
	if !req.State.Raw.IsNull() {
		diags.Append(req.State.Get(ctx, &state)...)
		prior = &state.signUpArguments
	}
	ledger, before := state.ledger(ctx, req.Private, diags), state.spec(r.conn)
	if req.Plan.Raw.IsNull() {
		r.conn.declare(ctx, ledger.Plan(before, roster.Change{From: state.rows(diags)}), state.tenure(ledger), req, resp)
		return
	}
	if r.conn.selfService() {
		diags.AddError("Not possible in self-service", "cognito_confirmed_users reads pages of users through the admin API. "+
			"Turn off self_service in the provider, or use cognito_confirmed_user with for_each.")
		return
	}
	diags.Append(req.Config.Get(ctx, &config)...)
	diags.Append(req.Plan.Get(ctx, &plan)...)
	if !config.RosterFile.IsNull() {
		plan.Roster = readRosterFile(config.RosterFile, diags)
	}
	var rows []roster.Row
	if known(plan.Roster) && !diags.HasError() {
		rows = plan.rows(diags)
	}
	if diags.HasError() {
		return
	}

	intent, change := &account.Plan{Template: plan.spec(r.conn)}, roster.Change{From: rows, To: rows}
	if prior != nil && !plan.Roster.Equal(state.Roster) {
		change.From = state.rows(diags)
	}
	switch {
	case prior != nil && !plan.UserPoolID.Equal(state.UserPoolID):
		config.refuseOldClient(prior, before.PoolID, r.conn, diags)
		intent = ledger.Plan(before, roster.Change{From: change.From})
	case known(plan.Roster) && known(plan.UserPoolID):
		intent = ledger.Plan(intent.Template, change)
	}
	r.conn.declare(ctx, intent, state.tenure(ledger), req, resp)

	plan.OutOfSync = types.ListValueMust(types.StringType, nil)
	creates := plan.planSubs(rows, ledger)
	if creates {
		config.requireCodes(ctx, r.conn, diags)
	}
	plan.Password = config.plannedPassword(prior)
	if plan.Password.IsNull() && config.PasswordWO.IsNull() && (creates || ledger.NeedsPassword || !known(plan.Roster)) {
		plan.Password = types.StringUnknown()
		diags.AddWarning("Roster has no password", "password_wo has been removed, and a new or invited user needs a password. "+
			"The users share one, so one will be generated and set on all of them. To keep theirs, set password or password_wo again.")
	}
	diags.Append(resp.Plan.Set(ctx, &plan)...)
	if (plan.continues() || plan.OnFailure.IsUnknown()) && !resp.Plan.Raw.Equal(req.State.Raw) {
		// Who will fail is not known.
		if plan.OutOfSync = types.ListUnknown(types.StringType); prior == nil {
			plan.Subs = types.MapUnknown(types.StringType)
		}
		diags.Append(resp.Plan.Set(ctx, &plan)...)
	}
}

// planSubs keeps the sub of a user who stays known, so that what depends on it
// is not disturbed. It reports whether there is a user to make.
func (m *rosterModel) planSubs(rows []roster.Row, ledger roster.Ledger) (creates bool) {
	if !known(m.Roster) {
		m.Subs = types.MapUnknown(types.StringType)
		return false
	}
	subs := make(map[string]attr.Value, len(rows))
	for _, row := range rows {
		if sub := ledger.Subs[row.Username]; sub != "" {
			subs[row.Username] = types.StringValue(sub)
		} else {
			subs[row.Username], creates = types.StringUnknown(), true
		}
	}
	m.Subs = types.MapValueMust(types.StringType, subs)
	return creates
}

func readRosterFile(file types.String, diags *diag.Diagnostics) types.String {
	if file.IsUnknown() {
		return types.StringUnknown()
	}
	text, err := textfile.Read(file.ValueString())
	if err != nil {
		diags.AddAttributeError(path.Root("roster_file"), "Cannot read the roster", fmt.Sprintf(
			"%s: %v.\n\nroster_file is read at plan, from the directory that Terraform runs in. "+
				"For a roster that the apply itself makes, pass its text as roster.", file.ValueString(), err))
	}
	if text.GuessedLine > 0 {
		diags.AddAttributeWarning(path.Root("roster_file"), "Roster read as Windows-1252", fmt.Sprintf(
			"Line %d of %s is not UTF-8, and the file does not say which code page it is in. "+
				"If its letters look wrong in the plan, save the file as CSV UTF-8.", text.GuessedLine, file.ValueString()))
	}
	// Terraform composes the accents of every string, and the plan must equal what it stores.
	return types.StringValue(norm.NFC.String(text.Content))
}

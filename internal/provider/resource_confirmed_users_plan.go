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

	"terraform-provider-cognito/internal/textfile"
)

func (r *rosterResource) ValidateConfig(ctx context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "password", "password_wo")
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "client_secret", "client_secret_wo")
}

// ModifyPlan reads and checks the whole roster, and plans the computed attributes.
func (r *rosterResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() {
		return
	}
	if r.conn.selfService() {
		resp.Diagnostics.AddError("Not possible in self-service", "cognito_confirmed_users reads pages of users through the admin API. "+
			"Turn off self_service in the provider, or use cognito_confirmed_user with for_each.")
		return
	}
	var config, plan, state rosterModel
	var prior *signUpArguments
	resp.Diagnostics.Append(req.Config.Get(ctx, &config)...)
	resp.Diagnostics.Append(req.Plan.Get(ctx, &plan)...)
	if !req.State.Raw.IsNull() {
		resp.Diagnostics.Append(req.State.Get(ctx, &state)...)
		prior = &state.signUpArguments
	}
	if !config.RosterFile.IsNull() {
		plan.Roster = readRosterFile(config.RosterFile, &resp.Diagnostics)
	}
	if resp.Diagnostics.HasError() {
		return
	}

	plan.Password = config.plannedPassword(prior)
	plan.OutOfSync = types.ListValueMust(types.StringType, nil)
	plan.Subs = types.MapUnknown(types.StringType)
	if known(plan.Roster) {
		// A user who stays keeps a known sub, so what depends on it is not disturbed.
		subs, kept, creates := map[string]attr.Value{}, state.Subs.Elements(), false
		for _, row := range plan.rows(&resp.Diagnostics) {
			if subs[row.Username] = kept[row.Username]; subs[row.Username] == nil {
				subs[row.Username], creates = types.StringUnknown(), true
			}
		}
		plan.Subs = types.MapValueMust(types.StringType, subs)
		if creates {
			config.requireCodes(ctx, r.conn, &resp.Diagnostics)
		}
	}
	resp.Diagnostics.Append(resp.Plan.Set(ctx, &plan)...)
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

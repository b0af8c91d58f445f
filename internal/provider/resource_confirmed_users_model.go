package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/types"
)

type rosterModel struct {
	signUpArguments
	Roster          types.String `tfsdk:"roster"`
	RosterFile      types.String `tfsdk:"roster_file"`
	RosterSHA256    types.String `tfsdk:"roster_sha256"`
	DiffByRow       types.Bool   `tfsdk:"diff_by_row"`
	Rows            types.String `tfsdk:"rows"`
	Columns         types.Map    `tfsdk:"columns"`
	IgnoreColumns   types.Set    `tfsdk:"ignore_columns"`
	Sheet           types.String `tfsdk:"sheet"`
	UniquePasswords types.Bool   `tfsdk:"unique_passwords"`
	Passwords       types.Map    `tfsdk:"passwords"`
	TOTPSecrets     types.Map    `tfsdk:"totp_secrets"`
	OnFailure       types.String `tfsdk:"on_failure"`
	Subs            types.Map    `tfsdk:"subs"`
	OutOfSync       types.List   `tfsdk:"out_of_sync"`
}

func (m *rosterModel) continues() bool { return m.OnFailure.ValueString() == continueOnFailure }

// secretsValue is null for no secrets, and has an unknown value for an empty one.
func secretsValue(secrets map[string]string) types.Map {
	if len(secrets) == 0 {
		return types.MapNull(types.StringType)
	}
	return mapWithUnknowns(secrets)
}

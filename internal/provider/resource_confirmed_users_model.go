package provider

import (
	"context"
	"encoding/json"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/roster"
)

type rosterModel struct {
	signUpArguments
	Roster     types.String `tfsdk:"roster"`
	RosterFile types.String `tfsdk:"roster_file"`
	Subs       types.Map    `tfsdk:"subs"`
	OutOfSync  types.List   `tfsdk:"out_of_sync"`
}

// pendingKey holds, in private state, what a failed apply still owes each user.
const pendingKey = "pending"

// privateState is the framework's private state, whose type it does not export.
type privateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// rows parses the roster. Its errors point to no argument when the roster is
// inline, since Terraform would print all of it.
func (m *rosterModel) rows(diags *diag.Diagnostics) []roster.Row {
	rows, err := roster.Parse(m.Roster.ValueString())
	switch {
	case err == nil:
	case m.RosterFile.IsNull():
		diags.AddError("Invalid roster", "The roster cannot be used:\n\n"+indent(err.Error()))
	default:
		diags.AddAttributeError(path.Root("roster_file"), "Invalid roster", m.RosterFile.ValueString()+" cannot be used:\n\n"+indent(err.Error()))
	}
	return rows
}

func (m *rosterModel) ledger(ctx context.Context, private privateState, diags *diag.Diagnostics) roster.Ledger {
	ledger := roster.Ledger{Subs: mapOf(m.Subs), OutOfSync: stringsOf(m.OutOfSync.Elements())}
	pending, problems := private.GetKey(ctx, pendingKey)
	diags.Append(problems...)
	if len(pending) > 0 {
		if err := json.Unmarshal(pending, &ledger.Pending); err != nil {
			diags.AddError("Cannot read the resource's private state", sentence(err.Error())+" Restore the Terraform state from a backup.")
		}
	}
	return ledger
}

func (m *rosterModel) setLedger(ctx context.Context, ledger roster.Ledger, private privateState, diags *diag.Diagnostics) {
	m.Subs = types.MapValueMust(types.StringType, mapValues(ledger.Subs))
	m.OutOfSync = types.ListValueMust(types.StringType, stringValues(ledger.OutOfSync))
	var pending []byte // none removes the key
	if len(ledger.Pending) > 0 {
		pending, _ = json.Marshal(ledger.Pending) // maps of strings always encode
	}
	diags.Append(private.SetKey(ctx, pendingKey, pending)...)
}

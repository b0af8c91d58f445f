package provider

import (
	"context"
	"maps"

	"terraform-provider-cognito/internal/rostersync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

type rosterModel struct {
	signUpArguments
	Roster          types.String `tfsdk:"roster"`
	RosterFile      types.String `tfsdk:"roster_file"`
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

// The parts of the ledger that are in private state.
const (
	pendingKey       = "pending"
	needsPasswordKey = "needs_password"
	namedByKey       = "named_by"
	// unlistedKey holds the subs that are ours although the plan left them out of subs.
	unlistedKey = "unlisted"
)

func (m *rosterModel) continues() bool { return m.OnFailure.ValueString() == continueOnFailure }

func (m *rosterModel) ledger(ctx context.Context, private privateState, diags *diag.Diagnostics) rostersync.State {
	ledger := rostersync.State{Subs: mapOf(m.Subs), Passwords: mapOf(m.Passwords), Secrets: mapOf(m.TOTPSecrets), OutOfSync: stringsOf(m.OutOfSync.Elements())}
	if m.UserPoolID.IsNull() {
		return ledger // the plan of a replacement has its predecessor's private state
	}
	ledger.Pending = readPrivate[map[string]rostersync.Pending](ctx, private, pendingKey, diags)
	maps.Copy(ledger.Subs, readPrivate[map[string]string](ctx, private, unlistedKey, diags))
	ledger.NamedBy = readPrivate[[]string](ctx, private, namedByKey, diags)
	ledger.NeedsPassword = readPrivate[bool](ctx, private, needsPasswordKey, diags)
	return ledger
}

func (m *rosterModel) setLedger(ctx context.Context, ledger rostersync.State, private privateState, diags *diag.Diagnostics) {
	m.Subs = types.MapValueMust(types.StringType, mapValues(ledger.Subs))
	if m.Passwords = types.MapNull(types.StringType); m.UniquePasswords.ValueBool() {
		m.Passwords = types.MapValueMust(types.StringType, mapValues(ledger.Passwords))
	}
	m.TOTPSecrets = secretsValue(ledger.Secrets)
	m.OutOfSync = types.ListValueMust(types.StringType, stringValues(ledger.OutOfSync))
	writePrivate(ctx, private, pendingKey, ledger.Pending, diags)
	writePrivate(ctx, private, needsPasswordKey, ledger.NeedsPassword, diags)
	writePrivate(ctx, private, namedByKey, ledger.NamedBy, diags)
	writePrivate(ctx, private, unlistedKey, nil, diags)
}

// setLedgerAsPlanned is setLedger for an apply that succeeds although users
// failed. Terraform then holds subs to its plan, so a new user who failed is
// null there, and one who could not be removed is remembered apart. The next
// refresh puts both right.
func (m *rosterModel) setLedgerAsPlanned(ctx context.Context, ledger rostersync.State, private privateState, diags *diag.Diagnostics) {
	planned := m.Subs
	if m.setLedger(ctx, ledger, private, diags); planned.IsUnknown() {
		return
	}
	subs, unlisted := planned.Elements(), maps.Clone(ledger.Subs)
	for name, sub := range subs {
		if delete(unlisted, name); sub.IsUnknown() {
			subs[name] = stringOrNull(ledger.Subs[name])
		}
	}
	m.Subs = types.MapValueMust(types.StringType, subs)
	if m.UniquePasswords.ValueBool() {
		maps.DeleteFunc(ledger.Passwords, func(name, _ string) bool { return subs[name] == nil })
		m.Passwords = types.MapValueMust(types.StringType, mapValues(ledger.Passwords))
	}
	writePrivate(ctx, private, unlistedKey, unlisted, diags)
}

// secretsValue is null for no secrets, and has an unknown value for an empty one.
func secretsValue(secrets map[string]string) types.Map {
	if len(secrets) == 0 {
		return types.MapNull(types.StringType)
	}
	values := mapValues(secrets)
	for name, secret := range secrets {
		if secret == "" {
			values[name] = types.StringUnknown()
		}
	}
	return types.MapValueMust(types.StringType, values)
}

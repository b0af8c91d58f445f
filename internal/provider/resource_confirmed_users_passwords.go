package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/rostersync"
)

// planPasswords plans password and passwords, and warns of each existing user's password that the apply may replace.
func (r *rosterResource) planPasswords(ctx context.Context, config, plan, state *rosterModel, planned plannedRows, diags *diag.Diagnostics) {
	var prior *signUpArguments
	if !state.UserPoolID.IsNull() {
		prior = &state.signUpArguments
	}
	added, users := planned.newNames(), planned.users
	switch {
	case !planned.readable:
		config.warnOfAdoption("users whose names are not known yet", diags)
	case len(added) > 0:
		config.warnOfAdoption(names(added), diags)
	}
	if enrolling := users.Enrolling(planned.rows); len(enrolling) > 0 {
		warnOfEnrolment(diags, names(enrolling))
	}
	config.warnOfKeptPassword(&state.signUpArguments, diags)
	plan.planSharedPassword(config, prior, state.UniquePasswords.ValueBool(), len(added) > 0 || users.NeedsPassword() || !planned.readable, diags)

	reset := users.Reset
	if planned.readable {
		reset = users.ResetAmong(planned.rows)
	}
	regenerates := len(reset) > 0 && !config.Passwordless.ValueBool() && config.planRepair(ctx, r.conn, names(reset), diags)
	if !plan.UniquePasswords.ValueBool() {
		if regenerates {
			plan.Password = types.StringUnknown()
		}
		return
	}
	kept := users.Passwords
	if regenerates {
		kept = maps.Clone(kept)
		for _, name := range reset {
			delete(kept, name)
		}
	}
	plan.Passwords = planByName(planned.rows, planned.readable, kept)
}

// planSharedPassword plans the password that the users share, and leaves passwords null unless that cannot be known yet.
func (m *rosterModel) planSharedPassword(config *rosterModel, prior *signUpArguments, wereUnique, someoneNeedsOne bool, diags *diag.Diagnostics) {
	m.Password, m.Passwords = config.plannedPassword(prior), types.MapNull(types.StringType)
	switch sharesNone := m.Password.IsNull() && config.PasswordWO.IsNull() && !m.Passwordless.ValueBool(); {
	case m.UniquePasswords.IsUnknown():
		if m.Passwords = types.MapUnknown(types.StringType); config.Password.IsNull() {
			m.Password = types.StringUnknown()
		}
	case m.UniquePasswords.ValueBool():
		m.Password = config.Password
	case sharesNone && wereUnique:
		m.Password = types.StringUnknown()
	case sharesNone && someoneNeedsOne:
		m.Password = types.StringUnknown()
		diags.AddWarning("Roster has no password", "password_wo has been removed, and a new or invited user needs a password. "+
			"The users share one, so one will be generated and set on all of them. To keep theirs, set password or password_wo again.")
	}
}

// regenerated is for a plan. It returns the reset users whose unique password the plan has left to the apply.
func (m *rosterModel) regenerated(users rostersync.State) (names []string) {
	kept := mapOf(m.Passwords)
	for _, name := range users.Reset {
		if kept[norm.NFC.String(name)] == "" {
			names = append(names, name)
		}
	}
	return names
}

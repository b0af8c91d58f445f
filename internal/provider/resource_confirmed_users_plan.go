package provider

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/roster"
	"terraform-provider-cognito/internal/rostersync"
)

func (r *rosterResource) ValidateConfig(ctx context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "password", "password_wo")
	refuseTogether(ctx, req.Config, &resp.Diagnostics, "client_secret", "client_secret_wo")
	var config rosterModel
	if resp.Diagnostics.Append(req.Config.Get(ctx, &config)...); config.UniquePasswords.ValueBool() && (known(config.Password) || known(config.PasswordWO) || config.Passwordless.ValueBool()) {
		resp.Diagnostics.AddError("Conflicting arguments", "unique_passwords generates each user's password. Remove it, or password, password_wo and passwordless.")
	}
	config.checkPasswordless(&resp.Diagnostics)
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
	users, before := state.syncState(ctx, req.Private, diags), &rostersync.Syncer{Template: state.spec(r.conn)}
	if req.Plan.Raw.IsNull() {
		r.conn.recordPlan(ctx, before.Template.OnDestroy, before.Claims(nil, users), req, resp)
		return
	}
	if r.conn.selfService() {
		diags.AddError("Not possible in self-service", "cognito_confirmed_users reads pages of users through the admin API. "+
			"Turn off self_service in the provider, or use cognito_confirmed_user with for_each.")
		return
	}
	diags.Append(req.Config.Get(ctx, &config)...)
	diags.Append(req.Plan.Get(ctx, &plan)...)
	if prior == nil && known(plan.RosterFile) && plan.knowsOptions() {
		notePlannedFile(ctx, plan.RosterFile.ValueString(), resp.Private, diags)
	}
	predecessor := readPrivate[firstPlan](ctx, req.Private, firstPlanKey, diags)
	rows, readable, err := plan.readRoster(&config, &state, predecessor.OnDestroy != "", diags)
	sameText := plan.Roster.Equal(state.Roster) || (known(state.RosterSHA256) && plan.RosterSHA256.Equal(state.RosterSHA256))
	switch {
	case err != nil && sameText && len(users.OutOfSync) == 0 && req.Plan.Raw.Equal(req.State.Raw):
		// A stricter check applies to new input, and not to what an earlier release has applied.
		diags.AddWarning("Roster needs mending", "An earlier release accepted this roster. It must be mended before it can be applied again:\n\n"+indent(err.Error()))
		r.conn.recordPlan(ctx, before.Template.OnDestroy, before.StateClaims(ownership.Keep, users), req, resp)
		return
	case err != nil && prior != nil:
		plan.refuse(err, "\n\n"+destroyAdvice, diags)
	case err != nil:
		plan.refuse(err, "", diags)
	case readable && !diags.HasError():
		rows, readable = r.nameRows(ctx, &plan, rows, users, diags)
	}
	if diags.HasError() {
		return
	}

	accounts, err := r.conn.accounts(ctx) // the apply will report an error
	syncer := &rostersync.Syncer{Accounts: accounts, Template: plan.spec(r.conn)}
	var claims []ownership.Claim
	switch knowsUsers := readable && known(plan.UserPoolID) && err == nil; {
	case prior != nil && !plan.UserPoolID.Equal(state.UserPoolID):
		config.refuseOldClient(prior, before.Template.PoolID, r.conn, diags)
		// Terraform drops the warnings of a replacement's second plan, so this one asks for the new names too.
		if claims = before.Claims(nil, users); knowsUsers {
			claims = append(claims, syncer.Claims(rows, rostersync.State{})...)
		}
	case knowsUsers:
		claims = syncer.Claims(rows, users)
	default:
		claims = syncer.StateClaims(ownership.Refreshed, users)
	}
	r.conn.recordPlan(ctx, cmp.Or(before.Template.OnDestroy, syncer.Template.OnDestroy), claims, req, resp)

	secrets := plan.planUsers(rows, readable, users)
	planned := plannedRows{rows: rows, readable: readable, users: users, vacated: prior == nil && predecessor.vacates(plan.UserPoolID.ValueString())}
	if !plan.UserPoolID.Equal(state.UserPoolID) {
		planned.users = rostersync.State{}
	}
	r.checkSignUps(ctx, &config, syncer, planned, diags)
	plan.warnOfDeletions(planned, diags)
	r.planPasswords(ctx, &config, &plan, &state, planned, diags)
	diags.Append(resp.Plan.Set(ctx, &plan)...)
	if (plan.continues() || plan.OnFailure.IsUnknown()) && !resp.Plan.Raw.Equal(req.State.Raw) {
		// Who will fail is not known.
		if plan.OutOfSync = types.ListUnknown(types.StringType); prior == nil {
			plan.Subs = types.MapUnknown(types.StringType)
		}
		if len(secrets)+len(users.Secrets) > 0 {
			plan.TOTPSecrets = types.MapUnknown(types.StringType)
		}
		diags.Append(resp.Plan.Set(ctx, &plan)...)
	}
}

// planUsers plans the attributes that go by a user's name, and returns the TOTP secrets that the apply will leave.
func (m *rosterModel) planUsers(rows []roster.Row, readable bool, users rostersync.State) map[string]string {
	m.OutOfSync = types.ListValueMust(types.StringType, nil)
	m.Subs = planByName(rows, readable, users.Subs)
	secrets, foreseen := users.PlanSecrets(rows)
	if m.TOTPSecrets = secretsValue(secrets); !foreseen || !readable || m.MFA.IsUnknown() {
		m.TOTPSecrets = types.MapUnknown(types.StringType)
	}
	return secrets
}

// checkSignUps refuses new users whose codes cannot be had, or whose mail would be too much.
func (r *rosterResource) checkSignUps(ctx context.Context, config *rosterModel, syncer *rostersync.Syncer, planned plannedRows, diags *diag.Diagnostics) {
	if len(planned.newNames()) > 0 {
		config.requireCodes(ctx, r.conn, diags)
	}
	config.planMail(ctx, r.conn, syncer.PlannedWork(planned.rows, planned.users, planned.vacated), diags)
}

// warnOfDeletions is for a roster that adopts, whose users may be real people. Terraform shows their deletion as an update.
func (m *rosterModel) warnOfDeletions(planned plannedRows, diags *diag.Diagnostics) {
	if !planned.readable || !m.AdoptExisting.ValueBool() || m.OnDestroy.ValueString() != string(account.Delete) {
		return
	}
	leaving := maps.Clone(planned.users.Subs)
	for _, row := range planned.rows {
		delete(leaving, row.Username)
	}
	if len(leaving) > 0 {
		diags.AddWarning("Users will be deleted", "This roster adopts existing users, and no longer has a row for "+names(slices.Collect(maps.Keys(leaving)))+
			`. The apply deletes them, unless a new row names them in another way. To keep them, set on_destroy = "retain".`)
	}
}

// plannedRows is what a plan knows of the rows that its apply will be given.
type plannedRows struct {
	rows []roster.Row
	// readable is false while the rows are not known.
	readable bool
	// users is the state that the apply will start from.
	users rostersync.State
	// vacated says that this roster replaces one whose users are deleted.
	vacated bool
}

// newNames returns the names of the rows that have no user yet.
func (p plannedRows) newNames() (names []string) {
	for _, row := range p.rows {
		if p.users.Subs[row.Username] == "" {
			names = append(names, row.Username)
		}
	}
	return names
}

// readRoster checks the planned roster and plans the attributes that hold it. It reports whether the roster is known yet.
func (m *rosterModel) readRoster(config, state *rosterModel, replaces bool, diags *diag.Diagnostics) (rows []roster.Row, readable bool, err error) {
	m.Rows, m.RosterSHA256 = types.StringNull(), types.StringNull()
	switch {
	case config.takesTextFromFile():
		err = m.readFile(diags)
	case m.Roster.Equal(state.Roster):
		m.Rows, m.RosterSHA256 = state.Rows, state.RosterSHA256
	}
	if err != nil || !known(m.Roster) || !m.knowsOptions() {
		if config.takesTextFromFile() && (m.DiffByRow.ValueBool() || m.DiffByRow.IsUnknown()) {
			m.Rows = types.StringUnknown()
		}
		return nil, false, err
	}
	if rows, err = m.parse(); err != nil {
		return nil, false, err
	}
	if config.takesTextFromFile() {
		m.planDiff(state, rows, replaces, diags)
	}
	config.warnOfLargeInline(len(rows), diags)
	return m.withDefaultFactor(rows), true, nil
}

// nameRows gives each row the name that its user goes by, and reports whether those are known yet.
func (r *rosterResource) nameRows(
	ctx context.Context, plan *rosterModel, rows []roster.Row, users rostersync.State, diags *diag.Diagnostics,
) (named []roster.Row, ok bool) {
	switch {
	case !rostersync.NamesDependOnPool(rows):
		return rows, true
	case len(users.Subs) > 0 && r.conn == nil:
		return users.Named(rows), true
	case r.conn == nil || !known(plan.UserPoolID):
		return nil, false
	}
	syncer := r.syncer(ctx, plan, plan.spec(r.conn), diags)
	if diags.HasError() {
		return nil, false
	}
	rows, _, err := syncer.Name(ctx, rows, users)
	// This apply may be the one that makes the pool, or starts the endpoint.
	if err != nil && !cognito.Is(err, cognito.NoPool, cognito.Unreachable) {
		reportRoster(diags, "read", err, "")
	}
	return rows, err == nil
}

// planByName plans a value for each row. That of a user who stays is known, so
// that what depends on it is not disturbed.
func planByName(rows []roster.Row, readable bool, kept map[string]string) types.Map {
	if !readable {
		return types.MapUnknown(types.StringType)
	}
	values := make(map[string]string, len(rows))
	for _, row := range rows {
		values[row.Username] = kept[row.Username]
	}
	return mapWithUnknowns(values)
}

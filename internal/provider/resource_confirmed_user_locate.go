package provider

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// A destination is whom a changed configuration means.
type destination struct {
	// elsewhere is the argument that makes it another user, if one does.
	elsewhere string
	// foundByLookup says that it took a sign-in or a call to find that it is another pool.
	foundByLookup bool
	// undecided says that the answer depends on a value that is not known yet.
	undecided bool
}

// locate finds out whether a configuration still means the state's user. It
// never guesses, as one wrong answer deletes a user and the other orphans one.
func (r *userResource) locate(ctx context.Context, config, state *userModel, diags *diag.Diagnostics) destination {
	ours, spec := state.identity(), config.spec(r.conn)
	ask := func(argument string, isOurs func(*account.Manager) (bool, error)) (d destination) {
		accounts, err := r.conn.accounts(ctx)
		same := false
		if err == nil {
			same, err = isOurs(accounts)
		}
		if err != nil {
			reportUser(diags, "read", state.Username.ValueString(), err)
		} else if !same {
			d.elsewhere = argument
		}
		return d
	}
	switch {
	case !state.UserPoolID.IsNull() && !config.UserPoolID.IsNull() && !config.UserPoolID.Equal(state.UserPoolID):
		return destination{elsewhere: "user_pool_id"}
	case !config.Username.Equal(state.Username):
		if !known(config.Username) || !state.mayAnswerTo(spec) || !config.knowsLogin(r.conn) {
			return destination{elsewhere: "username"}
		}
		spec.Password = state.Password.ValueString()
		return ask("username", func(m *account.Manager) (bool, error) { return m.ResolvesTo(ctx, spec, ours.Sub) })
	case !config.mayChangePool(state, r.conn):
		return destination{}
	case r.conn == nil || !config.knowsLogin(r.conn):
		return destination{undecided: true}
	}
	argument := "client_id"
	if !config.UserPoolID.IsNull() {
		argument = "user_pool_id"
	}
	to := ask(argument, func(m *account.Manager) (bool, error) { return m.StillReaches(ctx, spec, state.spec(r.conn), ours) })
	to.foundByLookup = to.elsewhere != ""
	return to
}

// warnOfPoolChange explains what Terraform reports when a value that was unknown at plan
// turns out to mean another pool. Terraform plans each resource again as it applies, and
// blames the provider if an update has become a replacement. That second request looks
// just like the first, so the provider cannot give an error of its own there.
func warnOfPoolChange(to destination, username string, diags *diag.Diagnostics) {
	const outcome = `Terraform stops with "Provider produced inconsistent final plan" and the user is not touched. ` +
		"Apply again: the next plan shows the replacement."
	switch {
	case to.undecided:
		diags.AddWarning("Cognito user may need replacing", fmt.Sprintf(
			"The new client_id or user_pool_id of user %q cannot be checked yet, so this plan is an update. If it turns out to be of another pool, %s",
			username, outcome))
	case to.foundByLookup:
		diags.AddWarning("Cognito user is in another pool", fmt.Sprintf(
			"The new %s does not lead to user %q, so the user must be replaced. If this apply was planned as an update, %s",
			to.elsewhere, username, outcome))
	}
}

// mayAnswerTo reports whether the spec's name could be the state's user's. An import may have named them by
// their sub. Where an email is the username it may have changed, but self-service would have to try a password to find out.
func (m *userModel) mayAnswerTo(spec account.Spec) bool {
	declared := mapOf(m.Attributes)
	names := []string{m.Username.ValueString(), declared[profile.Email], declared[profile.PhoneNumber]}
	return m.imported() || (!spec.SelfService && m.CognitoUsername.Equal(m.Sub)) ||
		slices.ContainsFunc(names, func(known string) bool { return strings.EqualFold(known, spec.Username) })
}

// mayChangePool reports whether a configuration changes what self-service finds the pool by.
func (m *userModel) mayChangePool(state *userModel, conn *connection) bool {
	return (state.UserPoolID.IsNull() && !m.UserPoolID.IsNull()) || (m.selfService(conn) && !state.imported() && !m.ClientID.Equal(state.ClientID))
}

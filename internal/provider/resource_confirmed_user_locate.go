package provider

import (
	"context"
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
	// undecided says that this hangs on a value that is not known yet.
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
		if !known(config.Username) || !state.mayAnswerTo(spec.Username) || !config.knowsLogin(r.conn) {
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
	return ask(argument, func(m *account.Manager) (bool, error) { return m.StillReaches(ctx, spec, state.spec(r.conn), ours) })
}

// mayAnswerTo reports whether a name could be the state's user's. An import may
// have named them by their sub.
func (m *userModel) mayAnswerTo(name string) bool {
	declared := mapOf(m.Attributes)
	names := []string{m.Username.ValueString(), declared[profile.Email], declared[profile.PhoneNumber]}
	return m.imported() || slices.ContainsFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
}

// mayChangePool reports whether a configuration changes what self-service finds the pool by.
func (m *userModel) mayChangePool(state *userModel, conn *connection) bool {
	return (state.UserPoolID.IsNull() && !m.UserPoolID.IsNull()) || (m.selfService(conn) && !state.imported() && !m.ClientID.Equal(state.ClientID))
}

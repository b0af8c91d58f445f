package provider

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-cognito/internal/account"
)

// replacements returns the arguments whose change means another user.
func (r *userResource) replacements(ctx context.Context, config, state *userModel, diags *diag.Diagnostics) path.Paths {
	switch {
	case !state.UserPoolID.IsNull() && !config.UserPoolID.IsNull() && !config.UserPoolID.Equal(state.UserPoolID):
		return path.Paths{path.Root("user_pool_id")}
	case !config.Username.Equal(state.Username):
		// An import may have named the user by its sub, or in another case.
		if state.imported() && known(config.Username) {
			probe := state.spec(r.conn)
			probe.Username = config.Username.ValueString()
			if !r.findsAnother(ctx, probe, account.Identity{Sub: state.Sub.ValueString()}, true, diags) {
				return nil
			}
		}
		return path.Paths{path.Root("username")}
	case config.UserPoolID.IsNull() && !state.imported() && !config.ClientID.Equal(state.ClientID) &&
		known(config.ClientID) && !config.ClientSecret.IsUnknown() && !config.SecretHash.IsUnknown():
		// Only signing in shows whether the new client is of the same pool.
		probe := config.spec(r.conn)
		probe.Password = state.Password.ValueString()
		if r.findsAnother(ctx, probe, state.identity(), false, diags) {
			return path.Paths{path.Root("client_id")}
		}
	}
	return nil
}

// findsAnother reports whether a spec leads to somebody other than our user, or
// to nobody. If that cannot be told, it says no, with an error if strict.
func (r *userResource) findsAnother(ctx context.Context, spec account.Spec, ours account.Identity, strict bool, diags *diag.Diagnostics) bool {
	var user *account.User
	accounts, err := r.conn.accounts(ctx)
	if err == nil {
		user, err = accounts.Observe(ctx, spec, account.Identity{Name: ours.Name})
	}
	if err != nil && !errors.Is(err, account.ErrGone) {
		if strict {
			reportUser(diags, "read", spec.Username, err)
		}
		return false
	}
	return err != nil || user.Sub != ours.Sub
}

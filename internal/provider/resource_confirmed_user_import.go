package provider

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// An importedUser is what is known of a user who enters the state without a create.
// The tags are aws_cognito_user's.
type importedUser struct {
	UserPoolID string `json:"user_pool_id"`
	Username   string `json:"username"`
	Sub        string `json:"sub"`
	Password   string `json:"password"`
}

// save writes a state that the next Read fills in.
func (u importedUser) save(ctx context.Context, state *tfsdk.State, diags *diag.Diagnostics) {
	for name, value := range map[string]string{
		"id": u.UserPoolID + "/" + u.Username, "user_pool_id": u.UserPoolID, "username": u.Username,
		"sub": u.Sub, "password": u.Password, "on_destroy": string(account.Delete),
	} {
		diags.Append(state.SetAttribute(ctx, path.Root(name), stringOrNull(value))...)
	}
	diags.Append(state.SetAttribute(ctx, path.Root("adopt_existing"), types.BoolValue(false))...)
}

func (r *userResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	// A pool's ID has no slash, so any later one is the username's.
	poolID, username, _ := strings.Cut(req.ID, "/")
	err := cmp.Or(about("the pool's ID", profile.PoolIDLimit.Check(poolID)), about("the username", profile.UsernameLimit.Check(username)))
	switch {
	case err != nil:
		resp.Diagnostics.AddError("Invalid import ID",
			fmt.Sprintf("The ID must be <user_pool_id>/<username>, such as eu-west-1_AbCd12345/ann. In %q, %v.", req.ID, err))
	case r.conn.selfService():
		resp.Diagnostics.AddError("Not possible in self-service",
			"An import has no password to sign in with. Set adopt_existing = true, with the user's current password, and apply.")
	default:
		importedUser{UserPoolID: poolID, Username: username}.save(ctx, &resp.State, &resp.Diagnostics)
	}
}

// MoveState takes over the state of an aws_cognito_user. Its attributes are
// read afresh, since that resource drops their custom: prefix.
func (r *userResource) MoveState(context.Context) []resource.StateMover {
	return []resource.StateMover{{StateMover: func(ctx context.Context, req resource.MoveStateRequest, resp *resource.MoveStateResponse) {
		if req.SourceTypeName != "aws_cognito_user" || !strings.HasSuffix(req.SourceProviderAddress, "/hashicorp/aws") {
			return
		}
		var source importedUser
		if req.SourceRawState == nil || json.Unmarshal(req.SourceRawState.JSON, &source) != nil || source.UserPoolID == "" || source.Username == "" {
			resp.Diagnostics.AddError("Cannot move aws_cognito_user",
				"Its state has no user_pool_id or username. Remove it with a removed block, and import the user as <user_pool_id>/<username>.")
			return
		}
		source.save(ctx, &resp.TargetState, &resp.Diagnostics)
	}}}
}

// refreshImported shows all the user's attributes and groups, as no
// configuration has said yet which are managed.
func (r *userResource) refreshImported(ctx context.Context, accounts *account.Manager, state *userModel) error {
	user, err := accounts.ReadForImport(ctx, state.Username.ValueString(), state.identity())
	if err != nil {
		return err
	}
	maps.DeleteFunc(user.Attributes, func(name, _ string) bool {
		return profile.IsVerifiedFlag(name) || profile.CheckAttributeName(name) != nil
	})
	user.MFA = "" // an authenticator cannot be imported with its secret
	state.setComputed(user)
	state.setProfile(user.Profile)
	return nil
}

// warnOfUndeclared explains the removals that the first plan after an import seems to show.
func warnOfUndeclared(config, state *userModel, diags *diag.Diagnostics) {
	declared := config.managed()
	var left []string
	for name := range mapOf(state.Attributes) {
		if _, ok := config.Attributes.Elements()[name]; !ok {
			left = append(left, "attribute "+name)
		}
	}
	for _, group := range sortedStringsOf(state.Groups) {
		if !slices.Contains(declared.Groups, group) {
			left = append(left, "group "+group)
		}
	}
	if slices.Sort(left); len(left) > 0 {
		diags.AddWarning("Undeclared attributes and groups are left alone", fmt.Sprintf(
			"User %q has what the configuration does not declare: %s. The plan shows them leaving the state. They stay in Cognito.",
			state.Username.ValueString(), strings.Join(left, ", ")))
	}
}

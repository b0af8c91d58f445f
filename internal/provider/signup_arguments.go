package provider

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-timeouts/resource/timeouts"
	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringdefault"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
)

// signUpArguments are those that both resources have.
type signUpArguments struct {
	UserPoolID         types.String   `tfsdk:"user_pool_id"`
	ClientID           types.String   `tfsdk:"client_id"`
	ClientSecret       types.String   `tfsdk:"client_secret"`
	ClientSecretWO     types.String   `tfsdk:"client_secret_wo"`
	Password           types.String   `tfsdk:"password"`
	PasswordWO         types.String   `tfsdk:"password_wo"`
	PasswordWOVersion  types.Int64    `tfsdk:"password_wo_version"`
	ConfirmationMethod types.String   `tfsdk:"confirmation_method"`
	ConfirmationCode   types.String   `tfsdk:"confirmation_code"`
	ClientMetadata     types.Map      `tfsdk:"client_metadata"`
	AdoptExisting      types.Bool     `tfsdk:"adopt_existing"`
	OnDestroy          types.String   `tfsdk:"on_destroy"`
	Timeouts           timeouts.Value `tfsdk:"timeouts"`
}

// signUpSchema adds signUpArguments, but for user_pool_id, to a resource's own attributes.
func signUpSchema(ctx context.Context, description string, timeout time.Duration, own map[string]schema.Attribute) schema.Schema {
	attributes := map[string]schema.Attribute{
		"client_id": schema.StringAttribute{
			Required: true, Validators: within(account.ClientIDLimit),
			MarkdownDescription: "The app client to sign up through. Another client of the same pool replaces nothing.",
		},
		"client_secret": schema.StringAttribute{
			Optional: true, Sensitive: true, Validators: within(account.ClientSecretLimit),
			MarkdownDescription: "The client's secret, if it has one.",
		},
		"client_secret_wo": schema.StringAttribute{
			Optional: true, Sensitive: true, WriteOnly: true, Validators: within(account.ClientSecretLimit),
			MarkdownDescription: "`client_secret`, kept out of plan and state.",
		},
		"password": schema.StringAttribute{
			Optional: true, Computed: true, Sensitive: true, Validators: within(account.PasswordLimit),
			MarkdownDescription: "The password. With neither this nor `password_wo`, one of 64 characters is generated at creation and exposed here. " +
				"A change made outside Terraform cannot be seen.",
		},
		"password_wo": schema.StringAttribute{
			Optional: true, Sensitive: true, WriteOnly: true, Validators: within(account.PasswordLimit),
			MarkdownDescription: "`password`, kept out of plan and state. To set a new one, change `password_wo_version` too.",
		},
		"password_wo_version": schema.Int64Attribute{
			Optional: true, Validators: []validator.Int64{int64validator.AlsoRequires(path.MatchRoot("password_wo"))},
			MarkdownDescription: "Any number. When it changes, `password_wo` is set.",
		},
		"confirmation_method": schema.StringAttribute{
			Optional: true, Validators: []validator.String{methods.validator()},
			MarkdownDescription: "How a user is made: " + methods.describe() + ". Defaults to the provider's. A change replaces nothing.",
		},
		"confirmation_code": schema.StringAttribute{
			Optional: true, Sensitive: true, Validators: within(account.CodeLimit),
			MarkdownDescription: "A known code for the method `code`, such as an emulator's fixed one. It wins over the provider's `code_source`.",
		},
		"client_metadata": schema.MapAttribute{
			Optional: true, ElementType: types.StringType,
			Validators: []validator.Map{
				mapvalidator.KeysAre(within(account.MetadataLimit)...), mapvalidator.ValueStringsAre(within(account.MetadataLimit)...),
			},
			MarkdownDescription: "Reaches the pool's triggers as `clientMetadata`. " + passedOnly,
		},
		"adopt_existing": schema.BoolAttribute{
			Optional: true, Computed: true, Default: booldefault.StaticBool(false),
			MarkdownDescription: "Take over an existing user of the same name and bring it in line, password included. " +
				"Defaults to `false`, which refuses such a user.",
		},
		"on_destroy": schema.StringAttribute{
			Optional: true, Computed: true, Default: stringdefault.StaticString(string(account.Delete)),
			Validators:          []validator.String{disposals.validator()},
			MarkdownDescription: "What destroying does: " + disposals.describe() + ". Defaults to `delete`.",
		},
	}
	maps.Copy(attributes, own)
	limit := func(verb string) string {
		return "How long to " + verb + " for, retries included, such as `30s` or `5m`. Defaults to `" + strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(timeout.String()) + "`."
	}
	return schema.Schema{
		MarkdownDescription: description,
		Attributes:          attributes,
		Blocks: map[string]schema.Block{"timeouts": timeouts.Block(ctx, timeouts.Opts{
			Create: true, Read: true, Update: true, Delete: true,
			CreateDescription: limit("create"), ReadDescription: limit("read"), UpdateDescription: limit("update"), DeleteDescription: limit("delete"),
		})},
	}
}

const passedOnly = "A change makes no call and replaces nothing."

// withTimeout bounds ctx by one of the timeouts block's methods, such as Timeouts.Create.
func withTimeout(
	ctx context.Context, configured func(context.Context, time.Duration) (time.Duration, diag.Diagnostics), standard time.Duration, diags *diag.Diagnostics,
) (context.Context, context.CancelFunc) {
	timeout, problems := configured(ctx, standard)
	diags.Append(problems...)
	return context.WithTimeout(ctx, timeout)
}

func (a *signUpArguments) method(conn *connection) account.Method {
	if conn == nil || !a.ConfirmationMethod.IsNull() {
		return account.Method(a.ConfirmationMethod.ValueString())
	}
	return conn.method
}

func (a *signUpArguments) spec(conn *connection) account.Spec {
	return account.Spec{
		Login: account.Login{
			PoolID: a.UserPoolID.ValueString(), ClientID: a.ClientID.ValueString(),
			Password: a.Password.ValueString(), ClientSecret: a.ClientSecret.ValueString(),
		},
		Method: a.method(conn), Code: a.ConfirmationCode.ValueString(),
		Adopt: a.AdoptExisting.ValueBool(), OnDestroy: account.Disposal(a.OnDestroy.ValueString()),
		Extras: account.Extras{ClientMetadata: mapOf(a.ClientMetadata)},
	}
}

// writeOnly holds the secrets that only the configuration has. They stay out of
// the model, so that no path can save them, not even that of a failed create.
type writeOnly struct{ password, clientSecret types.String }

func readWriteOnly(ctx context.Context, config tfsdk.Config, diags *diag.Diagnostics) (w writeOnly) {
	diags.Append(config.GetAttribute(ctx, path.Root("password_wo"), &w.password)...)
	diags.Append(config.GetAttribute(ctx, path.Root("client_secret_wo"), &w.clientSecret)...)
	return w
}

func (w writeOnly) addTo(spec account.Spec) account.Spec {
	spec.Password = cmp.Or(w.password.ValueString(), spec.Password)
	spec.ClientSecret = cmp.Or(w.clientSecret.ValueString(), spec.ClientSecret)
	return spec
}

// plannedPassword is for the configuration's arguments. prior is nil at creation.
func (a *signUpArguments) plannedPassword(prior *signUpArguments) types.String {
	switch {
	case !a.Password.IsNull() || !a.PasswordWO.IsNull():
		return a.Password
	case prior != nil:
		return prior.Password
	}
	return types.StringUnknown()
}

// generatePassword fills in a password that the plan left to the apply.
func (a *signUpArguments) generatePassword() {
	if a.Password.IsUnknown() {
		a.Password = types.StringValue(account.GeneratePassword())
	}
}

// changesPassword reports whether going from prior to these planned arguments sets a password.
func (a *signUpArguments) changesPassword(prior *signUpArguments, w writeOnly) bool {
	if w.password.IsNull() {
		return !a.Password.IsNull() && !a.Password.Equal(prior.Password)
	}
	return !a.PasswordWOVersion.Equal(prior.PasswordWOVersion) || !prior.Password.IsNull()
}

// requireCodes refuses, at plan, to make users by code with no way to get one.
func (a *signUpArguments) requireCodes(ctx context.Context, conn *connection, diags *diag.Diagnostics) {
	if conn != nil && a.method(conn) == account.ByCode && a.ConfirmationCode.IsNull() && conn.lacksCodes(ctx) {
		diags.AddError("No way to get a confirmation code", adviceOnNoSource.explain(errors.New(sentence(account.ErrNoCodeSource.Error()))))
	}
}

// markFailedCreate readies the state of a create that failed. Terraform taints
// it, and what this run made must then be deleted whatever on_destroy says, or
// it would stand in the way of its own replacement.
func (a *signUpArguments) markFailedCreate() {
	a.OnDestroy = types.StringValue(string(account.Delete))
}

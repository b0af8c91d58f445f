package provider

import (
	"context"
	"maps"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-timeouts/resource/timeouts"
	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringdefault"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// signUpSchema adds signUpArguments, but for user_pool_id, to a resource's own attributes.
func signUpSchema(ctx context.Context, description string, timeout time.Duration, own map[string]schema.Attribute) schema.Schema {
	attributes := map[string]schema.Attribute{
		"client_id": schema.StringAttribute{
			Required: true, Validators: within(profile.ClientIDLimit),
			MarkdownDescription: "The app client to sign up through. Another client of the same pool replaces nothing.",
		},
		"client_secret": schema.StringAttribute{
			Optional: true, Sensitive: true, Validators: within(profile.ClientSecretLimit),
			MarkdownDescription: "The client's secret, if it has one. An empty string means none.",
		},
		"client_secret_wo": schema.StringAttribute{
			Optional: true, Sensitive: true, WriteOnly: true, Validators: within(profile.ClientSecretLimit),
			MarkdownDescription: "`client_secret`, kept out of plan and state.",
		},
		"password": schema.StringAttribute{
			Optional: true, Computed: true, Sensitive: true, Validators: within(profile.PasswordLimit),
			MarkdownDescription: "The password. With no other way to one configured, one of 64 characters is generated at creation and exposed here. " +
				"A change made outside Terraform cannot be seen.",
		},
		"password_wo": schema.StringAttribute{
			Optional: true, Sensitive: true, WriteOnly: true, Validators: within(profile.PasswordLimit),
			MarkdownDescription: "`password`, kept out of plan and state. To set a new one, change `password_wo_version` too.",
		},
		"password_wo_version": schema.Int64Attribute{
			Optional: true, Validators: []validator.Int64{int64validator.AlsoRequires(path.MatchRoot("password_wo"))},
			MarkdownDescription: "Any number. When it changes, `password_wo` is set.",
		},
		"passwordless": schema.BoolAttribute{
			Optional: true,
			MarkdownDescription: "Sign up with no password, in a pool that signs users in by a one-time code. It needs the admin API. " +
				"Cognito cannot take a password away, so a user who has one keeps it. Defaults to `false`.",
		},
		"confirmation_method": schema.StringAttribute{
			Optional: true, Validators: []validator.String{methods.validator()},
			MarkdownDescription: "How a user is made: " + methods.describe() + ". Defaults to the provider's. A change replaces nothing.",
		},
		"confirmation_code": schema.StringAttribute{
			Optional: true, Sensitive: true, Validators: within(profile.CodeLimit),
			MarkdownDescription: "A known code for the method `code`, such as an emulator's fixed one. It wins over the provider's `code_source`.",
		},
		"mfa": schema.StringAttribute{
			Optional: true, Validators: []validator.String{factors.validator()},
			MarkdownDescription: "The enabled and preferred second factor: " + factors.describe() + ". Unset manages nothing. A change replaces nothing.",
		},
		"client_metadata": schema.MapAttribute{
			Optional: true, ElementType: types.StringType,
			Validators: []validator.Map{
				mapvalidator.KeysAre(within(profile.MetadataLimit)...), mapvalidator.ValueStringsAre(within(profile.MetadataLimit)...),
			},
			MarkdownDescription: "Reaches the pool's triggers as `clientMetadata`. " + passedOnly,
		},
		"force_alias_creation": schema.BoolAttribute{
			Optional: true,
			MarkdownDescription: "Where another user signs in with an email or phone number that is to be verified, take it from that user rather than fail. " +
				"**That user can then no longer sign in with it**, even after a destroy. Defaults to `false`. " + passedOnly,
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

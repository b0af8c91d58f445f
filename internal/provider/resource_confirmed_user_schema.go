package provider

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/profile"

	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

const userTimeout = 10 * time.Minute

func (r *userResource) Schema(ctx context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	computed := func(description string) schema.StringAttribute {
		return schema.StringAttribute{Computed: true, MarkdownDescription: description}
	}
	passed := func(description string) schema.StringAttribute {
		return schema.StringAttribute{Optional: true, Validators: within(profile.MetadataLimit), MarkdownDescription: description}
	}
	const description = "A confirmed user of an Amazon Cognito user pool, made the way real users are: by SignUp, then ConfirmSignUp."
	resp.Schema = signUpSchema(ctx, description, userTimeout, map[string]schema.Attribute{
		"username": schema.StringAttribute{
			Required: true, Validators: within(profile.UsernameLimit),
			MarkdownDescription: "The name to sign up with, which some pools want to be an email or phone number. " +
				"A change replaces the user, unless the pool takes the new name for the same user.",
		},
		"user_pool_id": schema.StringAttribute{
			Optional: true, Validators: within(profile.PoolIDLimit),
			MarkdownDescription: "The pool. With it, the admin API reads, changes and deletes the user. " +
				"Without it the user is managed by self-service, with no AWS credentials. Another pool replaces the user.",
		},
		"secret_hash": schema.StringAttribute{
			Optional: true, Sensitive: true, Validators: within(profile.SecretHashLimit),
			MarkdownDescription: "The secret hash of `username` and `client_id`, in place of the client's secret.",
		},
		"attributes": schema.MapAttribute{
			Optional: true, ElementType: types.StringType, Validators: []validator.Map{attributesValidator{}},
			MarkdownDescription: "Attributes as Cognito spells them, such as `email` and `custom:tenant`. Only these are managed, " +
				"and one that is removed from here is deleted. With the admin API, the `email` and `phone_number` of a new or adopted user, and any new value of them, end up verified " +
				"unless `email_verified` or `phone_number_verified` is `false` here.",
		},
		"groups": schema.SetAttribute{
			Optional: true, ElementType: types.StringType,
			Validators: []validator.Set{
				setvalidator.SizeAtMost(profile.MaxGroups), setvalidator.NoNullValues(), setvalidator.ValueStringsAre(within(profile.GroupLimit)...),
			},
			MarkdownDescription: "Groups that the user is in, which must exist. Only these are managed, so a group that a trigger adds survives.",
		},
		"enabled": schema.BoolAttribute{
			Optional: true, Computed: true, Default: booldefault.StaticBool(true),
			MarkdownDescription: "Whether the user can sign in. Defaults to `true`.",
		},
		"validation_data": schema.MapAttribute{
			Optional: true, ElementType: types.StringType,
			Validators: []validator.Map{
				mapvalidator.KeysAre(within(profile.AttributeNameLimit)...), mapvalidator.ValueStringsAre(within(profile.AttributeValueLimit)...),
			},
			MarkdownDescription: "Reaches the pre sign-up trigger as `validationData`. " + passedOnly,
		},
		"analytics_endpoint_id": passed("The Amazon Pinpoint endpoint that gets the metrics. " + passedOnly),
		"user_context_data": schema.SingleNestedAttribute{
			Optional:            true,
			MarkdownDescription: "Device data for Cognito's risk scoring. " + passedOnly,
			Attributes: map[string]schema.Attribute{
				"encoded_data": passed("The device's fingerprint, as Cognito's client library encodes it."),
				"ip_address":   passed("The device's IP address."),
			},
		},

		"id": computed("`<user_pool_id>/<username>`, which is also the import ID. Where self-service cannot learn the pool, " +
			"the client's ID stands in its place."),
		"totp_secret": schema.StringAttribute{
			Computed: true, Sensitive: true,
			MarkdownDescription: "The Base32 secret of the authenticator that `mfa = \"totp\"` has enrolled. It stays the same until the user is enrolled again.",
		},
		"sub":              computed("The user's lasting, unique ID."),
		"status":           computed("The user's status, which is `CONFIRMED` after an apply. A federated user stays `EXTERNAL_PROVIDER`."),
		"cognito_username": computed("The username as Cognito stores it: in lower case if the pool ignores case, and the `sub` if users sign up by email or phone number."),
	})
}

package provider

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/profile"

	"github.com/hashicorp/terraform-plugin-framework-validators/boolvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// rosterTimeout lets the largest roster through at Cognito's default quotas.
const rosterTimeout = 6 * time.Hour

const continueOnFailure = "continue"

func (r *rosterResource) Schema(ctx context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	const description = "Many confirmed users of one Amazon Cognito user pool, from a roster in CSV, JSON or an .xlsx workbook."
	resp.Schema = signUpSchema(ctx, description, rosterTimeout, map[string]schema.Attribute{
		"user_pool_id": schema.StringAttribute{
			Required: true, Validators: within(profile.PoolIDLimit),
			PlanModifiers:       []planmodifier.String{stringplanmodifier.RequiresReplace()},
			MarkdownDescription: "The pool. A change replaces all the users.",
		},
		"roster": schema.StringAttribute{
			Optional: true, Computed: true,
			Validators:          []validator.String{stringvalidator.ExactlyOneOf(path.MatchRoot("roster_file"))},
			MarkdownDescription: "The roster as text: CSV with a header, or JSON. Exactly one of this and `roster_file` must be set.",
		},
		"roster_file": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "The path of a roster: an .xlsx workbook, or text in UTF-8, UTF-16 or Windows-1252. " +
				"It is decoded at plan into `roster`, so the plan shows the lines that changed. Past 2,000 rows, see `diff_by_row`.",
		},
		"diff_by_row": schema.BoolAttribute{
			Optional: true, Validators: []validator.Bool{boolvalidator.AlsoRequires(path.MatchRoot("roster_file"))},
			MarkdownDescription: "Keep the text of `roster_file` out of plan and state, and show only the rows that change. " +
				"`roster` is then empty, and `rows` takes its place. Defaults to `false`.",
		},
		"rows": schema.StringAttribute{
			Computed: true,
			MarkdownDescription: "With `diff_by_row`, a JSON object that has each row by its name, with any of the keys `attributes`, `groups`, `enabled`, `mfa` and `federated`. " +
				"The row of a disabled user has no `enabled`.",
		},
		"roster_sha256": schema.StringAttribute{
			Computed: true,
			MarkdownDescription: "The SHA-256 of the text that was decoded from `roster_file`, which holds an apply to the file that was planned. " +
				"In the state of an earlier release it is null until the text changes.",
		},
		"columns": schema.MapAttribute{
			Optional: true, ElementType: types.StringType, Validators: []validator.Map{mapvalidator.NoNullValues()},
			MarkdownDescription: "What a header holds, where its name does not say: `{ \"Dept\" = \"custom:department\", \"Role\" = \"groups\" }`. " +
				"Each value is `username`, `groups`, `enabled`, `mfa` or an attribute.",
		},
		"ignore_columns": schema.SetAttribute{
			Optional: true, ElementType: types.StringType, Validators: []validator.Set{setvalidator.NoNullValues()},
			MarkdownDescription: "Headers to pass over. Their cells are dropped as `roster_file` is read, so they reach neither plan nor state.",
		},
		"sheet": schema.StringAttribute{
			Optional: true, Validators: []validator.String{stringvalidator.LengthAtLeast(1), stringvalidator.AlsoRequires(path.MatchRoot("roster_file"))},
			MarkdownDescription: "The sheet of an .xlsx `roster_file`. Defaults to the only visible one that holds a roster.",
		},
		"unique_passwords": schema.BoolAttribute{
			Optional:            true,
			MarkdownDescription: "Generate a password for each user, in `passwords`. Defaults to `false`, with which they share one.",
		},
		"passwords": schema.MapAttribute{
			Computed: true, Sensitive: true, ElementType: types.StringType,
			MarkdownDescription: "With `unique_passwords`, each user's password, by their name in the roster. It stays the same as long as the row is there.",
		},
		"totp_secrets": schema.MapAttribute{
			Computed: true, Sensitive: true, ElementType: types.StringType,
			MarkdownDescription: "The Base32 secret of each user who has been enrolled in TOTP, by their name in the roster. " +
				"A column `mfa` overrides the argument. Null if there is none.",
		},
		"on_failure": schema.StringAttribute{
			Optional: true, Validators: []validator.String{failureModes.validator()},
			MarkdownDescription: "What comes of users who fail in an apply: " + failureModes.describe() + ". Defaults to `fail`.",
		},
		"subs": schema.MapAttribute{
			Computed: true, ElementType: types.StringType,
			MarkdownDescription: "The `sub` of each user that this resource manages, by their name in the roster.",
		},
		"out_of_sync": schema.ListAttribute{
			Computed: true, ElementType: types.StringType,
			MarkdownDescription: "The names that a refresh found missing or changed, or that an apply could not finish, in order.",
		},
	})
}

package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/profile"
)

// choices feeds both an argument's validator and its description.
type choices []struct{ value, meaning string }

var (
	methods = choices{
		{string(account.ByCode), "SignUp, then ConfirmSignUp"},
		{string(account.ByAdmin), "SignUp, then AdminConfirmSignUp"},
		{string(account.ByAdminCreate), "AdminCreateUser, which sends no mail and never runs the post confirmation trigger"},
	}
	disposals = choices{
		{string(account.Delete), "delete the user"},
		{string(account.Disable), "keep the user, disabled"},
		{string(account.Retain), "leave the user as they are"},
	}
	factors = choices{
		{string(profile.FactorTOTP), "an authenticator, which the provider signs in to enrol"},
		{string(profile.FactorEmail), "a code by email"},
		{string(profile.FactorSMS), "a code by SMS"},
		{string(profile.NoFactor), "turn all off"},
	}
	failureModes = choices{
		{"fail", "an error, which taints a new resource"},
		{continueOnFailure, "a warning, with those users in `out_of_sync`, so that the next apply sees to them alone"},
	}
)

func (c choices) validator() validator.String {
	values := make([]string, len(c))
	for i, choice := range c {
		values[i] = choice.value
	}
	return stringvalidator.OneOf(values...)
}

func (c choices) describe() string {
	parts := make([]string, len(c))
	for i, choice := range c {
		parts[i] = fmt.Sprintf("`%s` (%s)", choice.value, choice.meaning)
	}
	return strings.Join(parts[:len(c)-1], ", ") + " or " + parts[len(c)-1]
}

// apiRules describes every validator here.
type apiRules struct{}

func (apiRules) Description(context.Context) string {
	return "value must be one that the Cognito API accepts"
}

func (r apiRules) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

// limitValidator holds a string to one of the API's limits. Unlike the stock
// validators, it counts characters rather than bytes and never quotes the value.
type limitValidator struct {
	apiRules
	limit profile.Limit
}

func within(limit profile.Limit) []validator.String {
	return []validator.String{limitValidator{limit: limit}}
}

func (v limitValidator) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if known(req.ConfigValue) {
		refuseValue(&resp.Diagnostics, req.Path, v.limit.Check(req.ConfigValue.ValueString()))
	}
}

type attributesValidator struct{ apiRules }

func (attributesValidator) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	for name, element := range req.ConfigValue.Elements() {
		err := profile.CheckAttributeName(name)
		if value, ok := element.(types.String); ok && known(value) && err == nil {
			err = profile.CheckAttribute(name, value.ValueString())
		}
		refuseValue(&resp.Diagnostics, req.Path.AtMapKey(name), err)
	}
}

func refuseValue(diags *diag.Diagnostics, at path.Path, err error) {
	if err != nil {
		addError(diags, at, "Invalid argument", fmt.Sprintf("%s %v.", at, err))
	}
}

// refuseTogether allows at most one of the arguments, which are all strings. An empty one counts as not set.
func refuseTogether(ctx context.Context, config tfsdk.Config, diags *diag.Diagnostics, arguments ...string) {
	var set []string
	for _, argument := range arguments {
		var value types.String
		if diags.Append(config.GetAttribute(ctx, path.Root(argument), &value)...); value.ValueString() != "" {
			set = append(set, argument)
		}
	}
	if len(set) > 1 {
		diags.AddError("Conflicting arguments", strings.Join(set, " and ")+" cannot be set together. Keep one of them.")
	}
}

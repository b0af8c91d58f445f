package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/secrethash"
)

// Descriptions that the data source and the function share.
const (
	hashDescription         = "Computes the `SECRET_HASH` that an app client with a secret must send. It makes no request and needs no credentials."
	hashUsernameDescription = "The name, spelled exactly as in the request that will carry the hash."
	hashClientDescription   = "The app client's ID."
	hashSecretDescription   = "The app client's secret. For a client with none it is empty, and so is the hash."
)

func hashOrNone(username, clientID, clientSecret string) string {
	if clientSecret == "" {
		return ""
	}
	return secrethash.Compute(username, clientID, clientSecret)
}

// secretHashDataSource is cognito_secret_hash.
type secretHashDataSource struct{}

type secretHashModel struct {
	Username     string       `tfsdk:"username"`
	ClientID     string       `tfsdk:"client_id"`
	ClientSecret string       `tfsdk:"client_secret"`
	SecretHash   types.String `tfsdk:"secret_hash"`
}

func (secretHashDataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_secret_hash"
}

func (secretHashDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: hashDescription + " The secret is kept in state; the function `secret_hash` keeps nothing.",
		Attributes: map[string]schema.Attribute{
			"username":  schema.StringAttribute{Required: true, Validators: within(profile.UsernameLimit), MarkdownDescription: hashUsernameDescription},
			"client_id": schema.StringAttribute{Required: true, Validators: within(profile.ClientIDLimit), MarkdownDescription: hashClientDescription},
			"client_secret": schema.StringAttribute{
				Required: true, Sensitive: true, Validators: within(profile.ClientSecretLimit), MarkdownDescription: hashSecretDescription,
			},
			"secret_hash": schema.StringAttribute{
				Computed: true, Sensitive: true,
				MarkdownDescription: "Base64 of the HMAC-SHA256 of `username` followed by `client_id`, keyed with `client_secret`.",
			},
		},
	}
}

func (secretHashDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var m secretHashModel
	if resp.Diagnostics.Append(req.Config.Get(ctx, &m)...); resp.Diagnostics.HasError() {
		return
	}
	m.SecretHash = types.StringValue(hashOrNone(m.Username, m.ClientID, m.ClientSecret))
	resp.Diagnostics.Append(resp.State.Set(ctx, &m)...)
}

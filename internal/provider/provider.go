// Package provider is the Terraform side: schemas, plans and diagnostics. It
// turns Terraform values into an account.Spec, and users back into state.
package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/ephemeral"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/resource"
)

// Address is the provider's source address.
const Address = "terraform.local/local/cognito"

var (
	_ provider.ProviderWithFunctions          = (*cognitoProvider)(nil)
	_ provider.ProviderWithEphemeralResources = (*cognitoProvider)(nil)
	_ provider.ProviderWithValidateConfig     = (*cognitoProvider)(nil)
)

type cognitoProvider struct {
	version   string
	emulators *Emulators
}

// New returns the provider. The caller closes emulators when it is done with it.
func New(version string, emulators *Emulators) provider.Provider {
	return &cognitoProvider{version: version, emulators: emulators}
}

func (p *cognitoProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName, resp.Version = "cognito", p.version
}

func (p *cognitoProvider) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	resp.Schema = providerSchema()
}

func (p *cognitoProvider) ValidateConfig(ctx context.Context, req provider.ValidateConfigRequest, resp *provider.ValidateConfigResponse) {
	if !req.Config.Raw.IsFullyKnown() {
		return // Configure checks it once it is known
	}
	var config providerModel
	if resp.Diagnostics.Append(req.Config.Get(ctx, &config)...); !resp.Diagnostics.HasError() {
		config.parse(&resp.Diagnostics)
	}
}

func (p *cognitoProvider) Configure(ctx context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	if !req.Config.Raw.IsFullyKnown() {
		// Guessing could mean reaching AWS in place of an emulator. Resources
		// get no connection, and plan without one.
		if req.ClientCapabilities.DeferralAllowed {
			resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
		}
		return
	}
	var config providerModel
	if resp.Diagnostics.Append(req.Config.Get(ctx, &config)...); resp.Diagnostics.HasError() {
		return
	}
	conn := config.parse(&resp.Diagnostics)
	if resp.Diagnostics.HasError() {
		return
	}
	conn.config.Version, conn.config.TerraformVersion = p.version, req.TerraformVersion
	if config.Emulator != nil {
		if conn.embedded = p.emulators.start(ctx, config.Emulator, p.version, &resp.Diagnostics); conn.embedded == nil {
			return
		}
		conn.config.Endpoint, conn.config.Embedded = conn.embedded.URL, true
	}
	resp.ResourceData, resp.EphemeralResourceData = conn, conn
}

func (p *cognitoProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{
		func() resource.Resource { return &userResource{} },
		func() resource.Resource { return &rosterResource{} },
	}
}

func (p *cognitoProvider) DataSources(context.Context) []func() datasource.DataSource {
	return []func() datasource.DataSource{func() datasource.DataSource { return secretHashDataSource{} }}
}

func (p *cognitoProvider) EphemeralResources(context.Context) []func() ephemeral.EphemeralResource {
	return []func() ephemeral.EphemeralResource{func() ephemeral.EphemeralResource { return &sessionResource{} }}
}

func (p *cognitoProvider) Functions(context.Context) []func() function.Function {
	return []func() function.Function{func() function.Function { return secretHashFunction{} }}
}

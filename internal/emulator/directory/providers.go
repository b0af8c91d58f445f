package directory

import (
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// OwnProvider is the name of the pool itself among a client's identity providers.
const OwnProvider = "COGNITO"

// neededDetails lists, for each type of provider, details of which it needs one.
var neededDetails = map[string][][]string{
	"SAML":            {{"MetadataURL", "MetadataFile"}},
	"OIDC":            {{"client_id"}, {"oidc_issuer"}, {"authorize_scopes"}, {"attributes_request_method"}},
	"Google":          {{"client_id"}, {"client_secret"}, {"authorize_scopes"}},
	"Facebook":        {{"client_id"}, {"client_secret"}, {"authorize_scopes"}},
	"LoginWithAmazon": {{"client_id"}, {"client_secret"}, {"authorize_scopes"}},
	"SignInWithApple": {{"client_id"}, {"team_id"}, {"key_id"}, {"authorize_scopes"}},
}

// ProviderFor returns the provider that has an identifier.
func (p *Pool) ProviderFor(identifier string) (api.IdentityProvider, bool) {
	for _, provider := range p.Providers {
		if slices.Contains(provider.IDPIdentifiers, identifier) {
			return provider, true
		}
	}
	return api.IdentityProvider{}, false
}

// CheckProvider refuses an identity provider that the pool could not have.
func (p *Pool) CheckProvider(provider api.IdentityProvider) error {
	name, kind := provider.ProviderName, provider.ProviderType
	if social := kind != "SAML" && kind != "OIDC"; (social && name != kind) || name == OwnProvider {
		return api.InvalidParameter.New("Provider %s cannot be of type %s.", name, kind)
	}
	for _, choices := range neededDetails[kind] {
		if !slices.ContainsFunc(choices, func(detail string) bool { return provider.ProviderDetails[detail] != "" }) {
			return api.InvalidParameter.New("A provider of type %s needs %s in ProviderDetails.", kind, strings.Join(choices, " or "))
		}
	}
	for _, attribute := range slices.Sorted(maps.Keys(provider.AttributeMapping)) {
		if attribute != "username" && p.RulesOf(attribute) == nil {
			return api.InvalidParameter.New("AttributeMapping contains mapping for non-existing attributes: [%s]", attribute)
		}
	}
	for _, identifier := range provider.IDPIdentifiers {
		if holder, taken := p.ProviderFor(identifier); taken && holder.ProviderName != name {
			return api.InvalidParameter.New("The identifier %s already belongs to the provider %s.", identifier, holder.ProviderName)
		}
	}
	return nil
}

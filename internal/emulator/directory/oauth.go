package directory

import (
	"net/url"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// The OAuth flows that a client can have.
const (
	CodeFlow     = "code"
	ImplicitFlow = "implicit"
	MachineFlow  = "client_credentials"
)

// MachineAuthFlow is the API's counterpart of MachineFlow.
const MachineAuthFlow = "ALLOW_CLIENT_TOKEN_AUTH"

// OpenIDScope gets an ID token.
const OpenIDScope = "openid"

// SelfServiceScope lets an access token act on its own user.
const SelfServiceScope = "aws.cognito.signin.user.admin"

// StandardScopes are those that need no resource server.
var StandardScopes = []string{OpenIDScope, "email", "phone", "profile", SelfServiceScope}

// HasScope reports whether a scope is a standard one, or one of a resource server's.
func (p *Pool) HasScope(scope string) bool {
	i := strings.LastIndex(scope, "/") // only the identifier may hold a slash
	if i < 0 {
		return slices.Contains(StandardScopes, scope)
	}
	return slices.ContainsFunc(p.ResourceServers[scope[:i]].Scopes, func(s api.ResourceServerScope) bool { return s.ScopeName == scope[i+1:] })
}

func checkURLs(s *api.ClientSettings) error {
	for _, address := range slices.Concat(s.CallbackURLs, s.LogoutURLs) {
		switch u, err := url.Parse(address); {
		case err != nil || !u.IsAbs():
			return api.InvalidParameter.New("%s is not an absolute URL.", address)
		case strings.Contains(address, "#"):
			return api.InvalidParameter.New("%s cannot use fragment", address)
		case u.Scheme == "http" && !slices.Contains([]string{"localhost", "127.0.0.1", "::1"}, u.Hostname()):
			return api.InvalidParameter.New("%s cannot use the HTTP protocol.", address)
		}
	}
	if s.DefaultRedirectURI != "" && !slices.Contains(s.CallbackURLs, s.DefaultRedirectURI) {
		return api.InvalidParameter.New("The default redirect URI %s is not in the callback URIs list.", s.DefaultRedirectURI)
	}
	return nil
}

func checkOAuthFlows(s *api.ClientSettings, hasSecret bool) error {
	machine := slices.Contains(s.AllowedOAuthFlows, MachineFlow)
	browser := slices.Contains(s.AllowedOAuthFlows, CodeFlow) || slices.Contains(s.AllowedOAuthFlows, ImplicitFlow)
	standard := slices.IndexFunc(s.AllowedOAuthScopes, func(scope string) bool { return scope != SelfServiceScope && slices.Contains(StandardScopes, scope) })
	switch {
	case !s.AllowedOAuthFlowsUserPoolClient:
	case len(s.AllowedOAuthFlows) == 0 || len(s.AllowedOAuthScopes) == 0:
		return api.InvalidParameter.New("AllowedOAuthFlows and AllowedOAuthScopes are required if user pool client is allowed to use OAuth flows.")
	case machine && browser:
		return api.InvalidOAuthFlow.New("client_credentials flow can not be selected along with code flow or implicit flow.")
	case browser && len(s.CallbackURLs) == 0:
		return api.InvalidOAuthFlow.New("CallbackUrls can not be empty when code flow or implicit flow is selected")
	case machine && !hasSecret:
		return api.InvalidOAuthFlow.New("client_credentials flow can not be selected if client does not have a client secret.")
	case machine && standard >= 0:
		return api.InvalidOAuthFlow.New("%s is not supported with client_credentials flow", s.AllowedOAuthScopes[standard])
	}
	return nil
}

func (p *Pool) checkReferences(s *api.ClientSettings) error {
	for _, scope := range s.AllowedOAuthScopes {
		if !p.HasScope(scope) {
			return api.ScopeDoesNotExist.New("Invalid scope requested: %s", scope)
		}
	}
	for _, name := range s.SupportedIdentityProviders {
		if _, exists := p.Providers[name]; !exists && name != OwnProvider {
			return api.InvalidParameter.New("The provider %s does not exist for User Pool %s", name, p.ID)
		}
	}
	return nil
}

// Scopes returns those that the client may ask for. One that has been deleted stays on a client, and is left out.
func (c *Client) Scopes() []string { return c.Pool.Existing(c.AllowedOAuthScopes) }

// Existing returns those of the scopes that the pool still has.
func (p *Pool) Existing(scopes []string) []string {
	return slices.DeleteFunc(slices.Clone(scopes), func(scope string) bool { return !p.HasScope(scope) })
}

// HasOAuthFlow reports whether the client has OAuth turned on, with this flow.
func (c *Client) HasOAuthFlow(flow string) bool {
	return c.AllowedOAuthFlowsUserPoolClient && slices.Contains(c.AllowedOAuthFlows, flow)
}

// scopeContacts holds the scopes that stand for a contact and its verified flag.
var scopeContacts = map[string]string{"email": Email, "phone": PhoneNumber}

// NarrowsAttributes reports whether a scope stands for some attributes, and so needs openid.
func NarrowsAttributes(scope string) bool { return scope == "profile" || scopeContacts[scope] != "" }

// CanReadScopes reports whether the client may read the contacts that the scopes stand for.
func (c *Client) CanReadScopes(scopes []string) bool {
	return !slices.ContainsFunc(scopes, func(scope string) bool {
		contact := scopeContacts[scope]
		return contact != "" && (!c.CanRead(contact) || !c.CanRead(VerifiedFlag(contact)))
	})
}

// Revealed returns the attributes that a client sees under some scopes. With
// none that narrows them, that is all that it can read.
func (c *Client) Revealed(all Attributes, scopes []string) Attributes {
	if !slices.ContainsFunc(scopes, NarrowsAttributes) {
		return all.Only(c.CanRead)
	}
	return all.Only(func(name string) bool {
		for scope, contact := range scopeContacts {
			if name == contact || name == VerifiedFlag(contact) {
				return c.CanRead(name) && slices.Contains(scopes, scope)
			}
		}
		return c.CanRead(name) && name != "address" && slices.Contains(scopes, "profile")
	})
}

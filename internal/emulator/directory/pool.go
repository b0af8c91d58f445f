package directory

import (
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// A Pool is a user pool. Its stored settings have been normalized, so the
// blocks that have defaults are never nil.
type Pool struct {
	api.UserPool `json:"description"`
	// Factors holds what SetUserPoolMfaConfig sets beyond the description.
	Factors api.MFAConfig `json:"factors,omitzero"`
	// Domains holds the details of the description's Domain and CustomDomain.
	Domains         map[string]api.DomainDescription `json:"domains,omitempty"`
	ResourceServers map[string]api.ResourceServer    `json:"resource_servers,omitempty"`
	Providers       map[string]api.IdentityProvider  `json:"providers,omitempty"`
	Logs            []api.LogConfiguration           `json:"logs,omitempty"`
	Overridable

	Clients map[string]*Client   `json:"-"`
	Groups  map[string]api.Group `json:"-"`
	index
}

// NewPool returns a pool with no settings, clients, groups or users.
func NewPool() *Pool {
	return &Pool{
		Domains:         map[string]api.DomainDescription{},
		ResourceServers: map[string]api.ResourceServer{},
		Providers:       map[string]api.IdentityProvider{},
		Clients:         map[string]*Client{},
		Groups:          map[string]api.Group{},
		index:           index{byName: map[string]*User{}, bySub: map[string]*User{}, byValue: map[string]holders{}},
	}
}

// Region is the one that the pool's ID starts with.
func (p *Pool) Region() string { return regionOf(p.ID) }

func regionOf(poolID string) string {
	region, _, _ := strings.Cut(poolID, "_")
	return region
}

// HasAlias reports whether the attribute is a sign-in alias.
func (p *Pool) HasAlias(name string) bool { return slices.Contains(p.AliasAttributes, name) }

// AutoVerifies reports whether the pool sends codes to the attribute.
func (p *Pool) AutoVerifies(name string) bool { return slices.Contains(p.AutoVerifiedAttributes, name) }

// HasOwnSender reports whether mail goes through the owner's SES account.
func (p *Pool) HasOwnSender() bool { return p.EmailConfiguration.EmailSendingAccount == "DEVELOPER" }

// VerifiesBeforeUpdate reports whether a new value waits for its code.
func (p *Pool) VerifiesBeforeUpdate(name string) bool {
	return p.UserAttributeUpdateSettings != nil && slices.Contains(p.UserAttributeUpdateSettings.AttributesRequireVerificationBeforeUpdate, name)
}

// Describe returns the pool as the API gives it.
func (p *Pool) Describe() *api.PoolOutput {
	description := p.UserPool
	description.EstimatedNumberOfUsers = len(p.users)
	return &api.PoolOutput{UserPool: &description}
}

// CopyOf returns a copy of a block, or an empty block for nil.
func CopyOf[T any](block *T) *T {
	if block == nil {
		return new(T)
	}
	return new(*block)
}

// omitEmpty returns nil for a block with nothing set, which replies leave out.
func omitEmpty[T comparable](block *T) *T {
	if block == nil || *block == *new(T) {
		return nil
	}
	return block
}

// GroupNamed returns the zero Group if there is none.
func (p *Pool) GroupNamed(name string) api.Group { return p.Groups[name] }

// NamesUsersLike reports whether both pools find users by the same rules.
func (p *Pool) NamesUsersLike(other *Pool) bool {
	same := func(a, b []string) bool {
		return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
	}
	return p.caseSensitive() == other.caseSensitive() &&
		same(p.UsernameAttributes, other.UsernameAttributes) && same(p.AliasAttributes, other.AliasAttributes)
}

package directory

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
)

// A Client is an app client of a pool.
type Client struct {
	// The description's ClientSecret is the secret that the client was made
	// with, for as long as that is among Secrets.
	api.UserPoolClient `json:"description"`
	Secrets            []api.ClientSecretDescriptor `json:"secrets,omitempty"`
	Branding           *api.ManagedLoginBranding    `json:"branding,omitempty"`
	Overridable

	Pool *Pool `json:"-"`
}

// HidesUsers reports whether replies must not show who exists.
func (c *Client) HidesUsers() bool { return c.PreventUserExistenceErrors == "ENABLED" }

// Rotates reports whether each refresh gives a new refresh token.
func (c *Client) Rotates() bool { return rotates(&c.ClientSettings) }

func rotates(s *api.ClientSettings) bool { return CopyOf(s.RefreshTokenRotation).Feature == "ENABLED" }

// Describe returns the client as the API gives it.
func (c *Client) Describe() *api.ClientOutput {
	return &api.ClientOutput{UserPoolClient: new(c.UserPoolClient)}
}

// Lifetimes are how long each kind of token is valid.
type Lifetimes struct{ Access, ID, Refresh time.Duration }

// Lifetimes returns the client's own, or Cognito's defaults.
func (c *Client) Lifetimes() Lifetimes { return lifetimesOf(&c.ClientSettings) }

func lifetimesOf(s *api.ClientSettings) Lifetimes {
	const day = 24 * time.Hour
	span := func(count int, unit string, standard time.Duration) time.Duration {
		length := map[string]time.Duration{"seconds": time.Second, "minutes": time.Minute, "hours": time.Hour, "days": day}[unit]
		if length == 0 { // a seed may name a unit that is newer than this code
			return standard
		}
		// The cap is beyond every valid span, and keeps the product from overflowing.
		return cmp.Or(time.Duration(min(count, int(4000*day/length)))*length, standard)
	}
	units := CopyOf(s.TokenValidityUnits)
	return Lifetimes{
		Access:  span(s.AccessTokenValidity, cmp.Or(units.AccessToken, "hours"), time.Hour),
		ID:      span(s.IDTokenValidity, cmp.Or(units.IDToken, "hours"), time.Hour),
		Refresh: span(s.RefreshTokenValidity, cmp.Or(units.RefreshToken, "days"), 30*day),
	}
}

// NormalizeClient fills in Cognito's defaults.
func NormalizeClient(s *api.ClientSettings) {
	s.TokenValidityUnits = omitEmpty(s.TokenValidityUnits)
	s.AnalyticsConfiguration = omitEmpty(s.AnalyticsConfiguration)
	s.AuthSessionValidity = cmp.Or(s.AuthSessionValidity, 3)
	s.EnableTokenRevocation = cmp.Or(s.EnableTokenRevocation, new(true))
	if s.RefreshTokenValidity == 0 {
		// The default is 30 days in whatever unit the client counts.
		perDay := map[string]int{"seconds": 24 * 60 * 60, "minutes": 24 * 60, "hours": 24}[CopyOf(s.TokenValidityUnits).RefreshToken]
		s.RefreshTokenValidity = 30 * max(perDay, 1)
	}
}

// Allows reports whether a client has a flow, named without its ALLOW_ prefix.
func (c *Client) Allows(flow string) bool {
	flows := c.ExplicitAuthFlows
	if len(flows) > 0 && strings.HasPrefix(flows[0], "ALLOW_") {
		return slices.Contains(flows, "ALLOW_"+flow)
	}
	// The legacy values, and no value at all, add to a default set.
	switch flow {
	case "USER_PASSWORD_AUTH":
		return slices.Contains(flows, flow)
	case "ADMIN_USER_PASSWORD_AUTH":
		return slices.Contains(flows, "ADMIN_NO_SRP_AUTH")
	case "USER_SRP_AUTH":
		return !slices.Contains(flows, "CUSTOM_AUTH_FLOW_ONLY")
	}
	return flow != "USER_AUTH"
}

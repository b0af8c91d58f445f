package directory

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
)

// CheckClient refuses the settings that Cognito refuses in a request.
func (p *Pool) CheckClient(s *api.ClientSettings, hasSecret bool) error {
	life := lifetimesOf(s)
	if min(life.Access, life.ID) < 5*time.Minute || max(life.Access, life.ID) > min(24*time.Hour, life.Refresh) ||
		life.Refresh < time.Hour || life.Refresh > 3650*24*time.Hour {
		return api.InvalidParameter.New("Invalid range for token validity.")
	}

	isModern := func(flow string) bool { return strings.HasPrefix(flow, "ALLOW_") }
	if slices.ContainsFunc(s.ExplicitAuthFlows, func(flow string) bool { return isModern(flow) != isModern(s.ExplicitAuthFlows[0]) }) {
		return api.InvalidParameter.New("Auth flows that begin with ALLOW_ cannot be used together with legacy auth flows.")
	}
	unknown := func(name string) bool { return name != "oidc:profile" && p.RulesOf(name) == nil }
	switch {
	case slices.ContainsFunc(s.ReadAttributes, unknown):
		return api.InvalidParameter.New("Invalid read attributes specified while creating a client")
	case slices.ContainsFunc(s.WriteAttributes, unknown):
		return api.InvalidParameter.New("Invalid write attributes specified while creating a client")
	case slices.Contains(s.ExplicitAuthFlows, MachineAuthFlow) && (len(s.ExplicitAuthFlows) > 1 || !hasSecret):
		return api.InvalidParameter.New("%s needs a client secret, and must be the only ExplicitAuthFlow.", MachineAuthFlow)
	case rotates(s) && slices.Contains(s.ExplicitAuthFlows, "ALLOW_REFRESH_TOKEN_AUTH"):
		return api.InvalidParameter.New("ALLOW_REFRESH_TOKEN_AUTH is not a permitted ExplicitAuthFlow when refresh token rotation is enabled.")
	}
	return cmp.Or(checkURLs(s), checkOAuthFlows(s, hasSecret), p.checkReferences(s))
}

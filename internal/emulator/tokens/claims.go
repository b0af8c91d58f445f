package tokens

import (
	"cmp"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
)

// fixedClaims are those that a trigger can neither change nor suppress.
var fixedClaims = []string{
	"acr", "amr", "at_hash", "aud", "auth_time", "azp", "client_id", "cognito:username", "device_key", "event_id", "exp",
	"iat", "identities", "iss", "jti", "nbf", "nonce", "origin_jti", "scope", "sub", "token_use", "username", "version",
}

// claims returns the contents of a user's tokens. Attributes and triggers make
// the set of claims open-ended, hence the maps.
func claims(t *txn.Tx, c *directory.Client, u *directory.User, g grant, overrides trigger.TokenOverrides) (id, access jwt.MapClaims) {
	groups := cmp.Or(overrides.Groups.Groups, new(groupClaims(u)))
	common := jwt.MapClaims{
		"sub": u.Sub, "iss": t.Caller.Issuer() + "/" + u.Pool.ID, "origin_jti": g.Origin, "event_id": uuid.NewString(),
		"auth_time": g.AuthTime.Time().Unix(), "iat": t.Now.Time().Unix(),
	}
	if len(groups.Names) > 0 {
		common["cognito:groups"] = groups.Names
	}
	life := c.Lifetimes()

	id = jwt.MapClaims{
		"token_use": "id", "aud": c.ClientID, "cognito:username": u.Name,
		"jti": uuid.NewString(), "exp": t.Now.Add(life.ID).Time().Unix(),
	}
	maps.Copy(id, common)
	for _, a := range c.Revealed(u.Attributes, g.Scopes) {
		id[a.Name] = attributeClaim(a)
	}
	if len(groups.Roles) > 0 {
		id["cognito:roles"] = groups.Roles
	}
	if groups.PreferredRole != nil {
		id["cognito:preferred_role"] = *groups.PreferredRole
	}
	if g.nonce != "" {
		id["nonce"] = g.nonce
	}
	override(id, overrides.ID)

	access = jwt.MapClaims{
		"token_use": "access", "client_id": c.ClientID, "username": u.Name, "scope": scopes(g.scopesIn(u.Pool), overrides.Access),
		"jti": uuid.NewString(), "exp": t.Now.Add(life.Access).Time().Unix(),
	}
	maps.Copy(access, common)
	if g.Device != "" {
		access["device_key"] = g.Device
	}
	if g.Scopes != nil {
		access["version"] = 2
	}
	if g.Resource != "" {
		access["aud"] = g.Resource
	}
	override(access, overrides.Access)
	var audience string
	if json.Unmarshal(overrides.Access.Add["aud"], &audience) == nil && audience == c.ClientID {
		access["aud"] = audience
	}
	return id, access
}

// attributeClaim gives the standard attributes their OpenID types. All others
// are strings, whatever their type in the schema.
func attributeClaim(a api.Attribute) any {
	switch a.Name {
	case directory.VerifiedFlag(directory.Email), directory.VerifiedFlag(directory.PhoneNumber):
		return a.Value == "true"
	case "address":
		return map[string]string{"formatted": a.Value}
	case "updated_at":
		if n, err := strconv.ParseInt(a.Value, 10, 64); err == nil {
			return n
		}
	}
	return a.Value
}

func override(claims jwt.MapClaims, o trigger.ClaimOverrides) {
	for name, value := range o.Add {
		if !slices.Contains(fixedClaims, name) && !strings.HasPrefix(name, "cognito:") && !strings.HasPrefix(name, directory.DeveloperPrefix) {
			claims[name] = value
		}
	}
	for _, name := range o.Suppress {
		if !slices.Contains(fixedClaims, name) {
			delete(claims, name)
		}
		if name == "cognito:groups" {
			delete(claims, "cognito:roles")
			delete(claims, "cognito:preferred_role")
		}
	}
}

func scopes(granted []string, o trigger.ClaimOverrides) string {
	all := slices.Clone(granted)
	for _, scope := range o.AddScopes {
		if !strings.HasPrefix(scope, "aws.cognito") && !strings.Contains(scope, " ") && !slices.Contains(all, scope) {
			all = append(all, scope)
		}
	}
	return strings.Join(slices.DeleteFunc(all, func(scope string) bool { return slices.Contains(o.SuppressScopes, scope) }), " ")
}

// groupClaims lists a user's groups by precedence. The preferred role is that
// of the first group with a role, unless another role ties with it.
func groupClaims(u *directory.User) trigger.Groups {
	precedence := func(name string) int { return *cmp.Or(u.Pool.Groups[name].Precedence, new(math.MaxInt)) }
	claims := trigger.Groups{Names: append([]string{}, u.Groups...), Roles: []string{}}
	slices.SortStableFunc(claims.Names, func(a, b string) int { return cmp.Compare(precedence(a), precedence(b)) })
	best := 0
	for _, name := range claims.Names {
		role := u.Pool.Groups[name].RoleARN
		if role == "" || slices.Contains(claims.Roles, role) {
			continue
		}
		if len(claims.Roles) == 0 {
			claims.PreferredRole, best = &role, precedence(name)
		} else if precedence(name) == best {
			claims.PreferredRole = nil
		}
		claims.Roles = append(claims.Roles, role)
	}
	return claims
}

package pools

import (
	"encoding/binary"
	"maps"
	"strings"
	"time"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
)

// MaxFamilies bounds the revoked and rotated sign-ins that are remembered for
// one user. One more signs the user out everywhere.
const MaxFamilies = 1000

// A family is what is remembered of the tokens that descend from one sign-in.
type family struct {
	Revoked    bool     `json:"revoked,omitzero"`
	Generation int      `json:"generation,omitzero"`
	Rotated    api.Time `json:"rotated,omitzero"`
	Expires    api.Time `json:"expires"`
}

// newOrigin returns an origin_jti: a UUID whose last four bytes hold the user's
// count of sign-outs, masked with its first four.
func newOrigin(u *user) string {
	id := uuid.New()
	binary.BigEndian.PutUint32(id[12:], binary.BigEndian.Uint32(id[:4])^u.SignOuts)
	return id.String()
}

func (u *user) hasRevoked(origin string) bool {
	id, err := uuid.Parse(origin)
	return err != nil || binary.BigEndian.Uint32(id[:4])^binary.BigEndian.Uint32(id[12:]) != u.SignOuts || u.Families[origin].Revoked
}

func (t *tx) signOut(u *user) {
	u.SignOuts++
	u.Families = nil
	t.saveUser(u)
}

func (t *tx) recordFamily(u *user, g grant, f family) {
	if u.Families == nil {
		u.Families = map[string]family{}
	}
	maps.DeleteFunc(u.Families, func(_ string, old family) bool { return old.Expires < t.now })
	// An access token can outlive its refresh token by up to a day.
	f.Expires = g.Expires.Add(24 * time.Hour)
	u.Families[g.Origin] = f
	if len(u.Families) > MaxFamilies {
		t.signOut(u)
		return
	}
	t.saveUser(u)
}

func (t *tx) revokeToken(in *api.RevokeTokenInput) (api.Empty, error) {
	c := t.findClient(in.ClientID)
	switch {
	case c == nil || !c.acceptsSecret(in.ClientSecret):
		return done, api.Unauthorized.New("Unable to authenticate client %s", in.ClientID)
	case !*c.EnableTokenRevocation:
		return done, api.UnsupportedOperation.New("Token revocation is not enabled for this client.")
	case strings.Count(in.Token, ".") == 2:
		return done, api.UnsupportedTokenType.New("Only refresh tokens can be revoked.")
	}
	g, ok := t.openGrant(c, in.Token)
	switch {
	case !ok:
		return done, api.InvalidParameter.New("Invalid Refresh Token")
	case g.ClientID != c.ClientID:
		return done, api.Unauthorized.New("The token was not issued to client %s", c.ClientID)
	}
	if u := c.Pool.withSub(g.Sub); u != nil && !u.hasRevoked(g.Origin) {
		t.recordFamily(u, g, family{Revoked: true})
	}
	return done, nil
}

func (t *tx) globalSignOut(in *api.TokenRef) (api.Empty, error) {
	_, u, err := t.bearer(in.AccessToken)
	if err == nil {
		t.signOut(u)
	}
	return done, err
}

func (t *tx) adminUserGlobalSignOut(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, func(u *user) { t.signOut(u) })
}

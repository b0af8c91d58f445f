package pools

import (
	"encoding/binary"
	"maps"
	"strings"
	"time"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// MaxFamilies bounds the revoked and rotated sign-ins that are remembered for
// one user. One more signs the user out everywhere.
const MaxFamilies = 1000

// newOrigin returns an origin_jti: a UUID whose last four bytes hold the user's
// count of sign-outs, masked with its first four.
func newOrigin(u *directory.User) string {
	id := uuid.New()
	binary.BigEndian.PutUint32(id[12:], binary.BigEndian.Uint32(id[:4])^u.SignOuts)
	return id.String()
}

func hasRevoked(u *directory.User, origin string) bool {
	id, err := uuid.Parse(origin)
	return err != nil || binary.BigEndian.Uint32(id[:4])^binary.BigEndian.Uint32(id[12:]) != u.SignOuts || u.Families[origin].Revoked
}

func (t *tx) signOut(u *directory.User) {
	u.SignOuts++
	u.Families = nil
	t.saveUser(u)
}

func (t *tx) recordFamily(u *directory.User, g grant, f directory.Family) {
	if u.Families == nil {
		u.Families = map[string]directory.Family{}
	}
	maps.DeleteFunc(u.Families, func(_ string, old directory.Family) bool { return old.Expires < t.now })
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
	case c == nil || !c.AcceptsSecret(in.ClientSecret):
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
	if u := c.Pool.WithSub(g.Sub); u != nil && !hasRevoked(u, g.Origin) {
		t.recordFamily(u, g, directory.Family{Revoked: true})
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
	return t.administer(in, func(u *directory.User) { t.signOut(u) })
}

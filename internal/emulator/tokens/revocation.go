package tokens

import (
	"encoding/binary"
	"maps"
	"strings"
	"time"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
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

// SignOut revokes all of the user's tokens.
func SignOut(t *txn.Tx, u *directory.User) {
	u.SignOuts++
	u.Families = nil
	t.SaveUser(u)
}

func recordFamily(t *txn.Tx, u *directory.User, g grant, f directory.Family) {
	if u.Families == nil {
		u.Families = map[string]directory.Family{}
	}
	maps.DeleteFunc(u.Families, func(_ string, old directory.Family) bool { return old.Expires < t.Now })
	// An access token can outlive its refresh token by up to a day.
	f.Expires = g.Expires.Add(24 * time.Hour)
	u.Families[g.Origin] = f
	if len(u.Families) > MaxFamilies {
		SignOut(t, u)
		return
	}
	t.SaveUser(u)
}

// RevokeToken is the operation of that name.
func RevokeToken(t *txn.Tx, in *api.RevokeTokenInput) (api.Empty, error) {
	c := t.FindClient(in.ClientID)
	switch {
	case c == nil || !c.AcceptsSecret(in.ClientSecret):
		return txn.Done, api.Unauthorized.New("Unable to authenticate client %s", in.ClientID)
	case !*c.EnableTokenRevocation:
		return txn.Done, api.UnsupportedOperation.New("Token revocation is not enabled for this client.")
	case strings.Count(in.Token, ".") == 2:
		return txn.Done, api.UnsupportedTokenType.New("Only refresh tokens can be revoked.")
	}
	g, ok := openGrant(t, c, in.Token)
	switch {
	case !ok:
		return txn.Done, api.InvalidParameter.New("Invalid Refresh Token")
	case g.ClientID != c.ClientID:
		return txn.Done, api.Unauthorized.New("The token was not issued to client %s", c.ClientID)
	}
	if u := c.Pool.WithSub(g.Sub); u != nil && !hasRevoked(u, g.Origin) {
		recordFamily(t, u, g, directory.Family{Revoked: true})
	}
	return txn.Done, nil
}

func globalSignOut(t *txn.Tx, in *api.TokenRef) (api.Empty, error) {
	_, u, err := Bearer(t, in.AccessToken)
	if err == nil {
		SignOut(t, u)
	}
	return txn.Done, err
}

func adminUserGlobalSignOut(t *txn.Tx, in *api.UserRef) (api.Empty, error) {
	return t.Administer(in, func(u *directory.User) { SignOut(t, u) })
}

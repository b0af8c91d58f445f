package tokens

import (
	"crypto/aes"
	"crypto/cipher"
	"encoding/base64"
	"encoding/json"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

var errInvalidRefreshToken = api.NotAuthorized.New("Invalid Refresh Token")

// A grant is the content of a refresh token. It travels sealed inside the
// token, so that a sign-in stores nothing.
type grant struct {
	ClientID string   `json:"client"`
	Sub      string   `json:"sub"`
	Origin   string   `json:"origin"`
	AuthTime api.Time `json:"auth_time"`
	Expires  api.Time `json:"expires"`
	// Generation counts the rotations that led to this token.
	Generation int `json:"generation"`
	Terms
	// nonce is for the first ID token only.
	nonce string
}

func sealer(k *txn.Keyring) (cipher.AEAD, error) {
	block, err := aes.NewCipher(k.Refresh)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}

func seal(k *txn.Keyring, g grant) (string, error) {
	sealer, err := sealer(k)
	if err != nil {
		return "", err
	}
	plain, err := json.Marshal(g)
	return base64.RawURLEncoding.EncodeToString(sealer.Seal(nil, nil, plain, nil)), err //nolint:gosec // This sealer draws its own nonces.
}

// openGrant reads a refresh token of the client's pool.
func openGrant(t *txn.Tx, c *directory.Client, token string) (g grant, ok bool) {
	keys := t.ExistingKeys(c.Pool.ID)
	sealed, err := base64.RawURLEncoding.Strict().DecodeString(token)
	if keys == nil || err != nil {
		return g, false
	}
	sealer, err := sealer(keys)
	if err != nil {
		return g, false
	}
	plain, err := sealer.Open(nil, nil, sealed, nil)
	return g, err == nil && json.Unmarshal(plain, &g) == nil
}

// RefreshAuth is the refresh flow of InitiateAuth and AdminInitiateAuth.
func RefreshAuth(t *txn.Tx, c *directory.Client, parameters map[string]string) (*api.AuthOutput, error) {
	if err := txn.Need(parameters, "REFRESH_TOKEN"); err != nil {
		return nil, err
	}
	if c.Rotates() {
		return nil, api.UnsupportedOperation.New("This API does not support refresh token rotation")
	}
	return refresh(t, c, parameters["REFRESH_TOKEN"], parameters["DEVICE_KEY"], nil, func(u *directory.User) error {
		return c.CheckSecretHash(u.Name, parameters["SECRET_HASH"])
	})
}

// GetTokensFromRefreshToken is the operation of that name.
func GetTokensFromRefreshToken(t *txn.Tx, in *api.GetTokensFromRefreshTokenInput) (*api.AuthOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	out, err := refresh(t, c, in.RefreshToken, in.DeviceKey, in.ClientMetadata, func(*directory.User) error {
		if !c.AcceptsSecret(in.ClientSecret) {
			return api.NotAuthorized.New("Unable to verify secret for client %s", c.ClientID)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &api.AuthOutput{AuthenticationResult: out.AuthenticationResult}, nil
}

// Refresh is for a client that has authenticated itself already.
func Refresh(t *txn.Tx, c *directory.Client, token string) (*api.AuthenticationResult, error) {
	out, err := refresh(t, c, token, "", nil, func(*directory.User) error { return nil })
	if err != nil {
		return nil, err
	}
	return out.AuthenticationResult, nil
}

func refresh(t *txn.Tx, c *directory.Client, token, device string, metadata map[string]string, checkClient func(*directory.User) error) (*api.AuthOutput, error) {
	g, ok := openGrant(t, c, token)
	if !ok || g.ClientID != c.ClientID {
		return nil, errInvalidRefreshToken
	}
	u := c.Pool.WithSub(g.Sub)
	if u == nil {
		return nil, api.NotAuthorized.New("The user has been deleted for the associated refresh token")
	}
	t.About(u.Name)
	if err := checkClient(u); err != nil {
		return nil, err
	}
	switch {
	case t.Now > g.Expires:
		return nil, api.NotAuthorized.New("Refresh Token has expired")
	case g.Device != "" && u.Pool.TracksDevices() && (device != g.Device || u.Devices[device] == nil):
		return nil, api.NotAuthorized.New("Invalid Refresh Token.")
	case !u.Enabled:
		return nil, txn.ErrDisabled
	case hasRevoked(u, g.Origin):
		return nil, api.NotAuthorized.New("Refresh Token has been revoked")
	case u.Status == directory.ResetRequired:
		return nil, api.InvalidParameter.New("Password reset required for the user")
	}
	if err := t.ChargeUser(u); err != nil {
		return nil, err
	}
	rotates := c.Rotates()
	if rotates {
		if err := rotate(t, u, &g, time.Duration(c.RefreshTokenRotation.RetryGracePeriodSeconds)*time.Second); err != nil {
			return nil, err
		}
	}
	return issueTokens(t, c, u, g, rotates, metadata, "RefreshTokens")
}

// rotate moves a grant to its next generation. The one just replaced stays
// good for the grace period.
func rotate(t *txn.Tx, u *directory.User, g *grant, grace time.Duration) error {
	f := u.Families[g.Origin]
	switch {
	case g.Generation == f.Generation:
		recordFamily(t, u, *g, directory.Family{Generation: g.Generation + 1, Rotated: t.Now})
	case g.Generation+1 != f.Generation || t.Now >= f.Rotated.Add(grace):
		return api.RefreshTokenReuse.New("Refresh token reuse detected")
	}
	g.Generation++
	return nil
}

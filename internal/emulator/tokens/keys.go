package tokens

import (
	"context"
	"encoding/base64"
	"math/big"

	"terraform-provider-cognito/internal/emulator/txn"
)

// A PublicKey is a JSON Web Key.
type PublicKey struct {
	Algorithm string `json:"alg"`
	Exponent  string `json:"e"`
	ID        string `json:"kid"`
	Type      string `json:"kty"`
	Modulus   string `json:"n"`
	Use       string `json:"use"`
}

// PublicKeys returns the keys that verify a pool's tokens.
func PublicKeys(ctx context.Context, s *txn.Service, poolID string) (found []PublicKey, err error) {
	err = s.Transact(ctx, func(t *txn.Tx) error {
		p, err := t.Pool(poolID)
		if err != nil {
			return err
		}
		keys, err := t.Keys(p)
		if err != nil {
			return err
		}
		encode := base64.RawURLEncoding.EncodeToString
		for _, key := range []txn.SigningKey{keys.ID, keys.Access} {
			found = append(found, PublicKey{
				Algorithm: "RS256", Type: "RSA", Use: "sig", ID: key.KeyID(),
				Exponent: encode(big.NewInt(int64(key.E)).Bytes()), Modulus: encode(key.N.Bytes()),
			})
		}
		return nil
	})
	return found, err
}

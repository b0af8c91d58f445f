package tokens

import (
	"context"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/base64"
	"math/big"

	"terraform-provider-cognito/internal/emulator/api"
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

// getSigningCertificate signs the same certificate each time, so that none is stored.
func getSigningCertificate(t *txn.Tx, in *api.PoolRef) (*api.GetSigningCertificateOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	keys, err := t.Keys(p)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: "urn:amazon:cognito:sp:" + p.ID},
		NotBefore: p.CreationDate.Time(), NotAfter: p.CreationDate.Time().AddDate(10, 0, 0),
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, keys.ID.Public(), keys.ID.PrivateKey)
	return &api.GetSigningCertificateOutput{Certificate: base64.StdEncoding.EncodeToString(der)}, err
}

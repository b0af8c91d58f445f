package pools

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"math/big"

	"golang.org/x/sync/errgroup"

	"terraform-provider-cognito/internal/emulator/directory"
)

// A keyring holds a pool's secrets. It never changes once made.
type keyring struct {
	ID     signingKey `json:"id"`
	Access signingKey `json:"access"`
	// Refresh is the AES key that seals refresh tokens.
	Refresh []byte `json:"refresh"`
}

// A signingKey is stored as Base64 of its PKCS #1 form.
type signingKey struct{ *rsa.PrivateKey }

func (k signingKey) MarshalText() ([]byte, error) {
	return base64.StdEncoding.AppendEncode(nil, x509.MarshalPKCS1PrivateKey(k.PrivateKey)), nil
}

func (k *signingKey) UnmarshalText(text []byte) error {
	der, err := base64.StdEncoding.AppendDecode(nil, text)
	if err == nil {
		k.PrivateKey, err = x509.ParsePKCS1PrivateKey(der)
	}
	return err
}

func (k signingKey) id() string {
	sum := sha256.Sum256(k.N.Bytes())
	return base64.StdEncoding.EncodeToString(sum[:])
}

func newKeyring() (*keyring, error) {
	keys := &keyring{Refresh: make([]byte, 32)}
	rand.Read(keys.Refresh)
	var group errgroup.Group
	for _, key := range []*signingKey{&keys.ID, &keys.Access} {
		group.Go(func() (err error) {
			key.PrivateKey, err = rsa.GenerateKey(rand.Reader, 2048)
			return err
		})
	}
	return keys, group.Wait()
}

// keyring returns a pool's keys. It makes them on first use, and releases the
// lock to do so.
func (t *tx) keyring(p *directory.Pool) (keys *keyring, err error) {
	if keys = t.keys[p.ID]; keys != nil {
		return keys, nil
	}
	t.unlocked(t.keygen.Lock)
	defer t.keygen.Unlock()
	if keys = t.keys[p.ID]; keys != nil {
		return keys, nil
	}
	t.unlocked(func() { keys, err = newKeyring() })
	if _, gone := t.pool(p.ID); err != nil || gone != nil {
		return nil, errors.Join(err, gone)
	}
	t.keys[p.ID] = keys
	t.save(keyringKey(p.ID), keys)
	return keys, nil
}

// existingKeys returns nil for a pool that has signed nothing yet.
func (t *tx) existingKeys(poolID string) *keyring { return t.keys[poolID] }

func (t *tx) removeKeys(poolID string) {
	delete(t.keys, poolID)
	t.forget(keyringKey(poolID))
}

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
func (s *Service) PublicKeys(ctx context.Context, poolID string) (found []PublicKey, err error) {
	err = s.transact(ctx, func(t *tx) error {
		p, err := t.pool(poolID)
		if err != nil {
			return err
		}
		keys, err := t.keyring(p)
		if err != nil {
			return err
		}
		encode := base64.RawURLEncoding.EncodeToString
		for _, key := range []signingKey{keys.ID, keys.Access} {
			found = append(found, PublicKey{
				Algorithm: "RS256", Type: "RSA", Use: "sig", ID: key.id(),
				Exponent: encode(big.NewInt(int64(key.E)).Bytes()), Modulus: encode(key.N.Bytes()),
			})
		}
		return nil
	})
	return found, err
}

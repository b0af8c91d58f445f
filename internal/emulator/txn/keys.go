package txn

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"errors"

	"golang.org/x/sync/errgroup"

	"terraform-provider-cognito/internal/emulator/directory"
)

// A Keyring holds a pool's secrets. It never changes once made.
type Keyring struct {
	ID     SigningKey `json:"id"`
	Access SigningKey `json:"access"`
	// Refresh is the AES key that seals refresh tokens.
	Refresh []byte `json:"refresh"`
}

// A SigningKey is stored as Base64 of its PKCS #1 form.
type SigningKey struct{ *rsa.PrivateKey }

// MarshalText writes the key for the state file.
func (k SigningKey) MarshalText() ([]byte, error) {
	return base64.StdEncoding.AppendEncode(nil, x509.MarshalPKCS1PrivateKey(k.PrivateKey)), nil
}

// UnmarshalText reads what MarshalText wrote.
func (k *SigningKey) UnmarshalText(text []byte) error {
	der, err := base64.StdEncoding.AppendDecode(nil, text)
	if err == nil {
		k.PrivateKey, err = x509.ParsePKCS1PrivateKey(der)
	}
	return err
}

// KeyID is the kid of the key's tokens.
func (k SigningKey) KeyID() string {
	sum := sha256.Sum256(k.N.Bytes())
	return base64.StdEncoding.EncodeToString(sum[:])
}

func newKeyring() (*Keyring, error) {
	keys := &Keyring{Refresh: make([]byte, 32)}
	rand.Read(keys.Refresh)
	var group errgroup.Group
	for _, key := range []*SigningKey{&keys.ID, &keys.Access} {
		group.Go(func() (err error) {
			key.PrivateKey, err = rsa.GenerateKey(rand.Reader, 2048)
			return err
		})
	}
	return keys, group.Wait()
}

// Keys returns a pool's keys. It makes them on first use, and releases the
// lock to do so.
func (t *Tx) Keys(p *directory.Pool) (keys *Keyring, err error) {
	if keys = t.keys[p.ID]; keys != nil {
		return keys, nil
	}
	t.Unlocked(t.keygen.Lock)
	defer t.keygen.Unlock()
	if keys = t.keys[p.ID]; keys != nil {
		return keys, nil
	}
	t.Unlocked(func() { keys, err = newKeyring() })
	if _, gone := t.Pool(p.ID); err != nil || gone != nil {
		return nil, errors.Join(err, gone)
	}
	t.keys[p.ID] = keys
	t.save(keyringKey(p.ID), keys)
	return keys, nil
}

// ExistingKeys returns nil for a pool that has signed nothing yet.
func (t *Tx) ExistingKeys(poolID string) *Keyring { return t.keys[poolID] }

// RemoveKeys deletes a pool's signing keys.
func (t *Tx) RemoveKeys(poolID string) {
	delete(t.keys, poolID)
	t.forget(keyringKey(poolID))
}

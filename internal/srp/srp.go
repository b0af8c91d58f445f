// Package srp implements both sides of Cognito's dialect of the Secure Remote
// Password protocol: the 3072-bit group of RFC 3526, SHA-256, and numbers
// hashed as signed big-endian bytes.
package srp

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"math/big"
	"strings"
)

// TimestampLayout is the format of a password claim's TIMESTAMP.
const TimestampLayout = "Mon Jan 2 15:04:05 UTC 2006"

const primeHex = "" +
	"FFFFFFFFFFFFFFFFC90FDAA22168C234C4C6628B80DC1CD129024E088A67CC74020BBEA63B139B22514A08798E3404DD" +
	"EF9519B3CD3A431B302B0A6DF25F14374FE1356D6D51C245E485B576625E7EC6F44C42E9A637ED6B0BFF5CB6F406B7ED" +
	"EE386BFB5A899FA5AE9F24117C4B1FE649286651ECE45B3DC2007CB8A163BF0598DA48361C55D39A69163FA8FD24CF5F" +
	"83655D23DCA3AD961C62F356208552BB9ED529077096966D670C354E4ABC9804F1746C08CA18217C32905E462E36CE3B" +
	"E39E772C180E86039B2783A2EC07A28FB5C55DF06F4C52C9DE2BCBF6955817183995497CEA956AE515D2261898FA0510" +
	"15728E5A8AAAC42DAD33170D04507A33A85521ABDF1CBA64ECFB850458DBEF0A8AEA71575D060C7DB3970F85A6E1E4C7" +
	"ABF5AE8CDB0933D71E8C94E04A25619DCEE3D2261AD2EE6BF12FFA06D98A0864D87602733EC86A64521F2B18177B200C" +
	"BBE117577A615D6C770988C0BAD946E208E24FA074E5AB3143DB5BFCE0FD108E4B82D120A93AD2CAFFFFFFFFFFFFFFFF"

var (
	prime, _   = new(big.Int).SetString(primeHex, 16)
	generator  = big.NewInt(2)
	multiplier = hashNumbers(prime, generator)
)

// ErrPublicKey reports a public key that would make the shared secret guessable.
var ErrPublicKey = errors.New("the SRP public key is not a hexadecimal number that is non-zero modulo N")

// An Identity is whom a password belongs to.
type Identity struct {
	PoolID string
	// UserID is the stored username, which Cognito calls USER_ID_FOR_SRP.
	UserID string
}

func (id Identity) prefix() string {
	_, poolName, _ := strings.Cut(id.PoolID, "_")
	return poolName + id.UserID
}

// privateKey returns SRP's x.
func (id Identity) privateKey(salt *big.Int, password string) [sha256.Size]byte {
	inner := sha256.Sum256([]byte(id.prefix() + ":" + password))
	return sha256.Sum256(append(signedBytes(salt), inner[:]...))
}

// A Claim is what the client signs to prove that it knows the password.
type Claim struct {
	Identity
	SecretBlock []byte
	Timestamp   string
}

// sign derives the session key by HKDF (one block of it) and signs the claim.
func (c Claim) sign(secret, u *big.Int) string {
	extracted := mac(signedBytes(u), signedBytes(secret))
	key := mac(extracted, []byte("Caldera Derived Key\x01"))[:16]
	return base64.StdEncoding.EncodeToString(mac(key, []byte(c.prefix()), c.SecretBlock, []byte(c.Timestamp)))
}

func mac(key []byte, parts ...[]byte) []byte {
	h := hmac.New(sha256.New, key)
	for _, part := range parts {
		h.Write(part)
	}
	return h.Sum(nil)
}

// signedBytes encodes a non-negative number as Java's BigInteger does: with a
// leading zero byte where the top bit would otherwise read as a sign.
func signedBytes(n *big.Int) []byte {
	return n.FillBytes(make([]byte, n.BitLen()/8+1))
}

func hashNumbers(a, b *big.Int) *big.Int {
	sum := sha256.Sum256(append(signedBytes(a), signedBytes(b)...))
	return new(big.Int).SetBytes(sum[:])
}

func parsePublicKey(text string) (*big.Int, error) {
	const maxDigits = 1024
	if len(text) > maxDigits {
		return nil, ErrPublicKey
	}
	n, ok := new(big.Int).SetString(text, 16)
	if !ok || n.Sign() < 0 || new(big.Int).Mod(n, prime).Sign() == 0 {
		return nil, ErrPublicKey
	}
	return n, nil
}

func randomExponent() *big.Int {
	var b [32]byte
	rand.Read(b[:])
	return new(big.Int).SetBytes(b[:])
}

func power(base, exponent *big.Int) *big.Int {
	return new(big.Int).Exp(base, exponent, prime)
}

package srp

import (
	"crypto/hmac"
	"crypto/rand"
	"math/big"
)

// A Credential is what a server keeps in place of a password. It holds x
// rather than the verifier g^x, so that making one costs two hashes and no
// exponentiation. Whoever reads x can sign in, though not learn the password.
type Credential struct {
	Salt []byte `json:"salt"`
	X    []byte `json:"x"`
}

// NewCredential salts and hashes a password.
func NewCredential(id Identity, password string) Credential {
	salt := make([]byte, 16)
	rand.Read(salt)
	x := id.privateKey(new(big.Int).SetBytes(salt), password)
	return Credential{Salt: salt, X: x[:]}
}

// Matches reports whether the credential was made from this password.
func (c Credential) Matches(id Identity, password string) bool {
	x := id.privateKey(new(big.Int).SetBytes(c.Salt), password)
	return hmac.Equal(x[:], c.X)
}

// A Verifier is a salt and g^x, each as a signed big-endian number. It is what a device registers.
type Verifier struct {
	Salt []byte `json:"salt"`
	V    []byte `json:"v"`
}

// Verifier derives the credential's. It costs an exponentiation.
func (c Credential) Verifier() Verifier {
	return Verifier{signedBytes(new(big.Int).SetBytes(c.Salt)), signedBytes(power(generator, new(big.Int).SetBytes(c.X)))}
}

// SaltText returns SALT: a number, and so without leading zeros.
func (v Verifier) SaltText() string { return new(big.Int).SetBytes(v.Salt).Text(16) }

// A Server is the verifying side of one exchange.
type Server struct {
	clientKey, private, public, verifier *big.Int
}

// NewServer answers a client's SRP_A.
func NewServer(v Verifier, clientKeyHex string) (*Server, error) {
	clientKey, err := parsePublicKey(clientKeyHex)
	if err != nil {
		return nil, err
	}
	s := &Server{
		clientKey: clientKey,
		private:   randomExponent(),
		verifier:  new(big.Int).SetBytes(v.V),
	}
	// B = k·v + g^b
	s.public = new(big.Int).Mul(multiplier, s.verifier)
	s.public.Add(s.public, power(generator, s.private)).Mod(s.public, prime)
	return s, nil
}

// PublicKey returns SRP_B.
func (s *Server) PublicKey() string { return s.public.Text(16) }

// Verify reports whether the signature proves knowledge of the password.
func (s *Server) Verify(claim Claim, signature string) bool {
	// S = (A·v^u)^b
	u := hashNumbers(s.clientKey, s.public)
	base := new(big.Int).Mul(s.clientKey, power(s.verifier, u))
	return hmac.Equal([]byte(claim.sign(power(base, s.private), u)), []byte(signature))
}

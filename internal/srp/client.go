package srp

import (
	"errors"
	"math/big"
)

// A Client is the signing-in side of one exchange.
type Client struct {
	private, public *big.Int
}

// NewClient starts an exchange.
func NewClient() *Client {
	a := randomExponent()
	return &Client{private: a, public: power(generator, a)}
}

// PublicKey returns SRP_A.
func (c *Client) PublicKey() string { return c.public.Text(16) }

// Sign answers the server's SALT and SRP_B with PASSWORD_CLAIM_SIGNATURE.
func (c *Client) Sign(claim Claim, password, saltHex, serverKeyHex string) (string, error) {
	serverKey, err := parsePublicKey(serverKeyHex)
	if err != nil {
		return "", err
	}
	salt, ok := new(big.Int).SetString(saltHex, 16)
	if !ok {
		return "", errors.New("the SRP salt is not a hexadecimal number")
	}
	key := claim.privateKey(salt, password)
	x := new(big.Int).SetBytes(key[:])
	u := hashNumbers(c.public, serverKey)

	// S = (B - k·g^x)^(a + u·x)
	base := new(big.Int).Mul(multiplier, power(generator, x))
	base.Sub(serverKey, base).Mod(base, prime)
	exponent := new(big.Int).Mul(u, x)
	return claim.sign(power(base, exponent.Add(exponent, c.private)), u), nil
}

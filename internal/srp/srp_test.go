package srp

import (
	"encoding/hex"
	"errors"
	"math/big"
	"testing"
)

// The interop tests check the server against amazon-cognito-identity-js. These
// tie the client to that server.

var claim = Claim{Identity: Identity{"us-east-1_Pool", "zoë"}, SecretBlock: []byte("block"), Timestamp: "Mon Jan 5 09:00:00 UTC 2026"}

func TestOnlyTheRightPasswordVerifies(t *testing.T) {
	for range 20 {
		credential, client := NewCredential(claim.Identity, "right"), NewClient()
		server, err := NewServer(credential.Verifier(), client.PublicKey())
		if err != nil {
			t.Fatal(err)
		}
		for password, want := range map[string]bool{"right": true, "wrong": false} {
			signature, err := client.Sign(claim, password, hex.EncodeToString(credential.Salt), server.PublicKey())
			if err != nil || server.Verify(claim, signature) != want || credential.Matches(claim.Identity, password) != want {
				t.Fatalf("password %q: want %t (error %v)", password, want, err)
			}
		}
	}
}

func TestNumbersHashAsSignedBytes(t *testing.T) {
	for n, want := range map[int64]string{0: "00", 20: "14", 127: "7f", 128: "0080", 236: "00ec", 256: "0100"} {
		if got := hex.EncodeToString(signedBytes(big.NewInt(n))); got != want {
			t.Errorf("%d: got %s, want %s", n, got, want)
		}
	}
}

func TestDegenerateKeysAreRefused(t *testing.T) {
	for _, key := range []string{"0", primeHex, "-5", "xyz", ""} {
		_, serverErr := NewServer(NewCredential(claim.Identity, "p").Verifier(), key)
		_, clientErr := NewClient().Sign(claim, "p", "01", key)
		if !errors.Is(serverErr, ErrPublicKey) || !errors.Is(clientErr, ErrPublicKey) {
			t.Errorf("key %.10q: got %v and %v", key, serverErr, clientErr)
		}
	}
}

// Some clients hash the digits as they are sent.
func TestTheSaltIsANumberWithNoLeadingZeros(t *testing.T) {
	if got := (Verifier{Salt: []byte{0x00, 0x02, 0x1f}}).SaltText(); got != "21f" {
		t.Errorf("got %s", got)
	}
}

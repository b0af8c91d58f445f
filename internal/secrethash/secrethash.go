// Package secrethash computes the SECRET_HASH that Cognito asks of an app
// client that has a secret.
package secrethash

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
)

// Compute returns Base64(HMAC-SHA256(clientSecret, username + clientID)). The
// username must be spelled exactly as in the request that carries the hash.
func Compute(username, clientID, clientSecret string) string {
	mac := hmac.New(sha256.New, []byte(clientSecret))
	mac.Write([]byte(username + clientID))
	return base64.StdEncoding.EncodeToString(mac.Sum(nil))
}

package profile

import (
	"crypto/rand"
	"strings"
)

// GeneratedLength is long for a policy's minimum, yet short enough for the
// applications and emulators that cap a password's length.
const GeneratedLength = 64

// GeneratePassword returns a random password with every class of character.
func GeneratePassword() string { return RandomPassword(GeneratedLength) }

// RandomPassword is GeneratePassword with another length.
func RandomPassword(length int) string {
	var password strings.Builder
	password.WriteString("Aa1-")
	for password.Len() < length {
		password.WriteString(rand.Text())
	}
	return password.String()[:length]
}

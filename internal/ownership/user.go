// Package ownership records which resource has which user, finds the conflicts
// between resources, and locks a user while one of them works. It knows nothing
// of Terraform or of the AWS SDK. The contributing guide explains the design.
package ownership

import (
	"slices"
	"strings"
)

// A User is what one resource knows of a user's identity. Only Username is always set.
type User struct {
	// Sub is empty for a user who is yet to be made. It is also empty if self-service
	// resumed the user's sign-up and has had no token since, as in a pool that requires MFA.
	Sub string
	// PoolID is empty where self-service has not learned it.
	PoolID, ClientID string
	// Username is the declared name, and StoredName is the name as Cognito stores it.
	Username, StoredName string
	// Email and PhoneNumber matter because some pools take them as the username.
	Email, PhoneNumber string
}

// A Match says whether two references mean one user.
type Match int

// The matches, from least to most certain.
const (
	Different Match = iota
	Possible
	Same
)

// Match compares two references. Their subs decide if both have one. Otherwise they are
// certainly one user only if they have the same name in the same pool or on the same client.
func (u User) Match(other User) Match {
	poolsKnown := u.PoolID != "" && other.PoolID != ""
	sameClient := u.ClientID != "" && u.ClientID == other.ClientID
	switch {
	case u.Sub != "" && other.Sub != "":
		if u.Sub == other.Sub {
			return Same
		}
		return Different
	case poolsKnown && u.PoolID != other.PoolID:
		return Different
	case (poolsKnown || sameClient) && overlap([]string{u.Username, u.StoredName}, []string{other.Username, other.StoredName}):
		return Same
	case overlap(u.names(), other.names()), overlap(u.names(), other.contacts()), overlap(u.contacts(), other.names()):
		return Possible
	}
	return Different
}

// names and contacts are in lower case, since a pool may ignore case.
func (u User) names() []string    { return lowerCase(u.Username, u.StoredName) }
func (u User) contacts() []string { return lowerCase(u.Email, u.PhoneNumber) }

func lowerCase(texts ...string) (lowered []string) {
	for _, text := range texts {
		if text = strings.ToLower(text); text != "" && !slices.Contains(lowered, text) {
			lowered = append(lowered, text)
		}
	}
	return lowered
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(text string) bool { return text != "" && slices.Contains(b, text) })
}

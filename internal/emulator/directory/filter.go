package directory

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

var (
	filterPattern = regexp.MustCompile(`^\s*"?([\w:]+)"?\s*(\^?=)\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')\s*$`)
	filterEscape  = regexp.MustCompile(`\\(.)`)

	searchableAttributes = []string{Email, PhoneNumber, "name", "given_name", "family_name", PreferredUsername}
)

// ParseFilter reads `attribute = "value"` or `attribute ^= "prefix"`.
func (p *Pool) ParseFilter(filter string) (func(*User) bool, error) {
	if strings.TrimSpace(filter) == "" {
		return func(*User) bool { return true }, nil
	}
	parts := filterPattern.FindStringSubmatch(filter)
	if parts == nil {
		return nil, api.InvalidParameter.New("Error while parsing filter.")
	}
	name, byPrefix, want := parts[1], parts[2] == "^=", filterEscape.ReplaceAllString(parts[3]+parts[4], "$1")

	var valueOf func(*User) string
	switch {
	case name == "username":
		want, valueOf = p.Spell(want), func(u *User) string { return u.Name }
	case name == subject:
		valueOf = func(u *User) string { return u.Sub }
	case name == "cognito:user_status":
		want, valueOf = strings.ToUpper(want), func(u *User) string { return u.Status }
	case name == "status":
		valueOf = (*User).enabledStatus
	case slices.Contains(searchableAttributes, name):
		want, valueOf = strings.ToLower(want), func(u *User) string { return strings.ToLower(u.Attributes.Get(name)) }
	default:
		return nil, api.InvalidParameter.New("Invalid search attribute: %s", name)
	}
	if byPrefix {
		return func(u *User) bool { return strings.HasPrefix(valueOf(u), want) }, nil
	}
	return func(u *User) bool { return want != "" && valueOf(u) == want }, nil
}

func (u *User) enabledStatus() string {
	if u.Enabled {
		return "Enabled"
	}
	return "Disabled"
}

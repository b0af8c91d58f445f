package pools

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

var (
	filterPattern = regexp.MustCompile(`^\s*"?([\w:]+)"?\s*(\^?=)\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')\s*$`)
	filterEscape  = regexp.MustCompile(`\\(.)`)

	searchableAttributes = []string{email, phoneNumber, "name", "given_name", "family_name", preferredUsername}
)

func (t *tx) listUsers(in *api.ListUsersInput) (*api.ListUsersOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	matches, err := p.parseFilter(in.Filter)
	if err != nil {
		return nil, err
	}
	for _, name := range in.AttributesToGet {
		if p.rulesOf(name) == nil {
			return nil, api.InvalidParameter.New("One or more requested attributes do not exist.")
		}
	}
	users, next, err := p.pageOfUsers(pager{"users " + p.ID + in.Filter, in.PaginationToken, in.Limit}, matches)
	if err != nil {
		return nil, err
	}
	if in.AttributesToGet != nil {
		for i := range users {
			users[i].Attributes = attributes(users[i].Attributes).only(func(name string) bool { return slices.Contains(in.AttributesToGet, name) })
		}
	}
	return &api.ListUsersOutput{Users: users, PaginationToken: next}, nil
}

// parseFilter reads `attribute = "value"` or `attribute ^= "prefix"`.
func (p *pool) parseFilter(filter string) (func(*user) bool, error) {
	if strings.TrimSpace(filter) == "" {
		return func(*user) bool { return true }, nil
	}
	parts := filterPattern.FindStringSubmatch(filter)
	if parts == nil {
		return nil, api.InvalidParameter.New("Error while parsing filter.")
	}
	name, byPrefix, want := parts[1], parts[2] == "^=", filterEscape.ReplaceAllString(parts[3]+parts[4], "$1")

	var valueOf func(*user) string
	switch {
	case name == "username":
		want, valueOf = p.spell(want), func(u *user) string { return u.Name }
	case name == subject:
		valueOf = func(u *user) string { return u.Sub }
	case name == "cognito:user_status":
		want, valueOf = strings.ToUpper(want), func(u *user) string { return u.Status }
	case name == "status":
		valueOf = (*user).enabledStatus
	case slices.Contains(searchableAttributes, name):
		want, valueOf = strings.ToLower(want), func(u *user) string { return strings.ToLower(u.Attributes.get(name)) }
	default:
		return nil, api.InvalidParameter.New("Invalid search attribute: %s", name)
	}
	if byPrefix {
		return func(u *user) bool { return strings.HasPrefix(valueOf(u), want) }, nil
	}
	return func(u *user) bool { return valueOf(u) == want }, nil
}

func (u *user) enabledStatus() string {
	if u.Enabled {
		return "Enabled"
	}
	return "Disabled"
}

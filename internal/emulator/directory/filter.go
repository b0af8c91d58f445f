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

// A Selection is those of some users, oldest first, who match.
type Selection struct {
	Among   []*User
	Matches func(*User) bool
}

// From returns the users of Among whose number is at least this.
func (s Selection) From(number uint64) []*User { return s.Among[position(s.Among, number):] }

// Search reads `attribute = "value"` or `attribute ^= "prefix"`. A whole value
// is looked up, so that its cost does not grow with the pool.
func (p *Pool) Search(filter string) (Selection, error) {
	if strings.TrimSpace(filter) == "" {
		return Selection{p.users, func(*User) bool { return true }}, nil
	}
	parts := filterPattern.FindStringSubmatch(filter)
	if parts == nil {
		return Selection{}, api.InvalidParameter.New("Error while parsing filter.")
	}
	name, byPrefix, want := parts[1], parts[2] == "^=", filterEscape.ReplaceAllString(parts[3]+parts[4], "$1")

	var valueOf func(*User) string
	lookUp := func() []*User { return p.users }
	switch {
	case name == "username":
		want, valueOf = p.Spell(want), func(u *User) string { return u.Name }
		lookUp = func() []*User { return listOf(p.byName[want]) }
	case name == subject:
		valueOf = func(u *User) string { return u.Sub }
		lookUp = func() []*User { return listOf(p.bySub[want]) }
	case name == "cognito:user_status":
		want, valueOf = strings.ToUpper(want), func(u *User) string { return u.Status }
	case name == "status":
		valueOf = (*User).enabledStatus
	case slices.Contains(searchableAttributes, name):
		want, valueOf = strings.ToLower(want), func(u *User) string { return u.searchKey(name) }
		lookUp = func() []*User { return p.holdersBy(name)[want] }
	default:
		return Selection{}, api.InvalidParameter.New("Invalid search attribute: %s", name)
	}
	if byPrefix {
		return Selection{p.users, func(u *User) bool { return strings.HasPrefix(valueOf(u), want) }}, nil
	}
	return Selection{lookUp(), func(u *User) bool { return want != "" && valueOf(u) == want }}, nil
}

func listOf(u *User) []*User {
	if u == nil {
		return nil
	}
	return []*User{u}
}

func (u *User) enabledStatus() string {
	if u.Enabled {
		return "Enabled"
	}
	return "Disabled"
}

package soak

import (
	"fmt"
	"slices"
	"strings"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A destroyAction is a value of on_destroy. They are in order of severity.
type destroyAction int

const (
	retain destroyAction = iota
	disable
	remove
)

func (d destroyAction) String() string { return []string{"retain", "disable", "delete"}[d] }

// A block is one resource of the configuration.
type block struct {
	label               string
	roster, selfService bool
	// names has one element unless it is a roster's.
	names []string

	// password is empty to have one generated.
	method, password, nickname             string
	group                                  string
	wrongCode                              bool
	adopts, continues, createBeforeDestroy bool
	// unique gives each user of a roster with no password their own.
	unique    bool
	onDestroy destroyAction
	// mfa is empty to manage none. A passwordless block has no password and no factor.
	mfa          string
	passwordless bool
}

var passwords = []string{Password, "Another horse 2"}

func (b *block) address() string {
	if b.roster {
		return "cognito_confirmed_users." + b.label
	}
	return "cognito_confirmed_user." + b.label
}

func (m *model) blockAt(address string) *block {
	if i := slices.IndexFunc(m.config, func(b *block) bool { return b.address() == address }); i >= 0 {
		return m.config[i]
	}
	return nil
}

func (m *model) declares(b *block, name string) bool {
	return b != nil && slices.ContainsFunc(b.names, func(declared string) bool { return m.key(declared) == m.key(name) })
}

func (m *model) email(name string) string {
	if m.byEmail {
		return name
	}
	return strings.ToLower(name) + "@ours.example.com"
}

func (m *model) hcl() string {
	var text strings.Builder
	line := func(wanted bool, format string, args ...any) {
		if wanted {
			fmt.Fprintf(&text, format+"\n", args...)
		}
	}
	for _, b := range m.config {
		kind, _, _ := strings.Cut(b.address(), ".")
		line(true, "resource %q %q {", kind, b.label)
		if b.roster {
			rows := "username,email,nickname,groups"
			for _, name := range b.names {
				rows += "\n" + strings.Join([]string{name, m.email(name), b.nickname, b.group}, ",")
			}
			line(true, "  roster = %q", rows)
			line(b.unique && b.password == "" && !b.passwordless, "  unique_passwords = true")
			line(b.continues, `  on_failure = "continue"`)
		} else {
			line(true, "  username = %q\n  attributes = { email = %q, nickname = %q }", b.names[0], m.email(b.names[0]), b.nickname)
			line(b.group != "", "  groups = [%q]", b.group)
		}
		line(!b.selfService, "  user_pool_id = %q", m.ID)
		line(true, "  client_id = %q\n  confirmation_method = %q\n  on_destroy = %q", m.ClientID, b.method, b.onDestroy)
		line(m.Secret != "", "  client_secret = %q", m.Secret)
		line(b.password != "", "  password = %q", b.password)
		line(b.mfa != "", "  mfa = %q", b.mfa)
		line(b.passwordless, "  passwordless = true")
		line(b.wrongCode, `  confirmation_code = "wrong"`)
		line(b.adopts, "  adopt_existing = true")
		line(b.createBeforeDestroy, "  lifecycle { create_before_destroy = true }")
		line(true, "}")
	}
	return text.String()
}

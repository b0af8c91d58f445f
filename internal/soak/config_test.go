package soak

import (
	"encoding/json"
	"fmt"
	"maps"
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
	// pool is an index of the model's pools.
	pool int
	// clientRevision, unless 0, makes client_id the output of a terraform_data. Raising it makes client_id unknown in the next plan.
	clientRevision int
	preventDestroy bool

	// password is empty to have one generated.
	method, password, nickname             string
	group                                  string
	wrongCode                              bool
	adopts, continues, createBeforeDestroy bool
	// takes names the contact for which the first user is given a customer's value, or is empty.
	takes string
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

func (m *model) blockAt(address string) *block { return findBlock(m.config, address) }

func findBlock(config []*block, address string) *block {
	if i := slices.IndexFunc(config, func(b *block) bool { return b.address() == address }); i >= 0 {
		return config[i]
	}
	return nil
}

func (m *model) declares(b *block, user userKey) bool {
	return b != nil && slices.ContainsFunc(b.names, func(name string) bool { return m.key(b.pool, name) == user })
}

// blocksDeclaring returns the blocks that declare a user.
func (m *model) blocksDeclaring(user userKey) []*block {
	return slices.DeleteFunc(slices.Clone(m.config), func(b *block) bool { return !m.declares(b, user) })
}

func describe(config []*block) string {
	var text strings.Builder
	for _, b := range config {
		fmt.Fprintf(&text, "    %+v\n", *b)
	}
	return text.String()
}

func (m *model) email(name string) string {
	switch {
	case m.byEmail:
		return name
	case m.hasAliases && !m.ignoresCase:
		return name + "@ours.example.com" // ann and Ann are two users, and cannot share an alias
	}
	return strings.ToLower(name) + "@ours.example.com"
}

// attributes returns those that a block declares for one of its users.
func (m *model) attributes(b *block, name string) map[string]string {
	attributes := map[string]string{"email": m.email(name), "nickname": b.nickname}
	if b.takes != "" && name == b.names[0] {
		attributes[b.takes] = customersContacts[b.takes]
	}
	return attributes
}

// arguments returns the arguments that a block sets, by name.
func (m *model) arguments(b *block) map[string]any {
	pool := m.pools[b.pool]
	arguments := map[string]any{"client_id": pool.ClientID, "confirmation_method": b.method, "on_destroy": b.onDestroy.String()}
	set := func(wanted bool, name string, value any) {
		if wanted {
			arguments[name] = value
		}
	}
	if b.roster {
		rows := "username,email,phone_number,nickname,groups"
		for _, name := range b.names {
			attributes := m.attributes(b, name)
			rows += "\n" + strings.Join([]string{name, attributes["email"], attributes["phone_number"], b.nickname, b.group}, ",")
		}
		arguments["roster"] = rows
		set(b.unique && b.password == "" && !b.passwordless, "unique_passwords", true)
		set(b.continues, "on_failure", "continue")
	} else {
		arguments["username"] = b.names[0]
		arguments["attributes"] = m.attributes(b, b.names[0])
		set(b.group != "", "groups", []string{b.group})
	}
	set(!b.selfService, "user_pool_id", pool.ID)
	set(pool.Secret != "", "client_secret", pool.Secret)
	set(b.password != "", "password", b.password)
	set(b.mfa != "", "mfa", b.mfa)
	set(b.passwordless, "passwordless", true)
	set(b.wrongCode, "confirmation_code", "wrong")
	set(b.adopts, "adopt_existing", true)
	return arguments
}

// literal writes a value as JSON, which is also an HCL expression.
func (m *model) literal(value any) string { return string(Must(json.Marshal(value))(m.t)) }

// resourceHCL writes a block's resource, given an expression for each argument.
func (b *block) resourceHCL(expressions map[string]string) string {
	var text strings.Builder
	resourceType, _, _ := strings.Cut(b.address(), ".")
	fmt.Fprintf(&text, "resource %q %q {\n", resourceType, b.label)
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		fmt.Fprintf(&text, "  %s = %s\n", name, expressions[name])
	}
	fmt.Fprintf(&text, "  lifecycle {\n    create_before_destroy = %t\n    prevent_destroy = %t\n  }\n}\n", b.createBeforeDestroy, b.preventDestroy)
	return text.String()
}

// clientHCL writes the terraform_data that a block's client_id may come from.
// Its output is unknown in a plan in which either expression has changed.
func (b *block) clientHCL(clientID, revision string) string {
	return fmt.Sprintf("resource \"terraform_data\" %q {\n  input = %s\n  triggers_replace = %s\n}\n", b.label, clientID, revision)
}

// hcl writes the configuration.
func (m *model) hcl() string {
	var text strings.Builder
	for _, b := range m.config {
		expressions := map[string]string{}
		for name, value := range m.arguments(b) {
			expressions[name] = m.literal(value)
		}
		if b.clientRevision > 0 {
			text.WriteString(b.clientHCL(expressions["client_id"], m.literal(b.clientRevision)))
			expressions["client_id"] = "terraform_data." + b.label + ".output"
		}
		text.WriteString(b.resourceHCL(expressions))
	}
	return text.String()
}

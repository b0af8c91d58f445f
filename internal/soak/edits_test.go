package soak

import (
	"fmt"
	"slices"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
)

const maxBlocks = 5

// edit changes the configuration or the state as people do, and returns any addresses that the apply should replace.
func (m *model) edit() (replace []string) {
	if len(m.config) == 0 {
		m.addBlock()
	}
	b := pick(m, m.config...)
	i := m.random.IntN(len(b.names))
	name := b.names[i]
	m.mayTakeContact(b)
	switch action := pick(m,
		"add", "add", "remove", "rename", "respell", "move", "move", "replace", "taint", "import",
		"on_destroy", "adopt", "create_before_destroy", "change", "mistake", "drift", "factor", "factor", "lose token",
		"other pool", "other pool", "unknown client", "prevent_destroy"); action {
	case "add":
		if b.roster && m.chance(60) {
			m.addName(b, m.drawName(b.pool))
		} else {
			m.addBlock()
		}
	case "remove":
		m.removeName(b, name)
	case "rename":
		if fresh := m.drawName(b.pool); !slices.ContainsFunc(b.names, equalFold(fresh)) {
			b.names[i] = fresh
		}
	case "respell":
		if b.names[i] = strings.ToLower(name); b.names[i] == name {
			b.names[i] = strings.ToUpper(name[:1]) + name[1:]
		}
	case "move":
		m.move(b, name)
	case "replace":
		replace = []string{b.address()}
	case "taint":
		m.command("taint", b.address())
	case "import":
		m.importUser()
	case "drift":
		m.deleteOutsideTerraform(b, name)
	case "lose token":
		m.deleteToken(m.key(b.pool, name))
	case "other pool":
		m.changePool(b)
	default:
		m.editArguments(b, action)
	}
	return replace
}

func (m *model) editArguments(b *block, action string) {
	switch action {
	case "on_destroy":
		b.onDestroy = m.drawOnDestroy(b)
	case "adopt":
		b.adopts = !b.adopts
	case "create_before_destroy":
		b.createBeforeDestroy = !b.createBeforeDestroy
	case "prevent_destroy":
		b.preventDestroy = !b.preventDestroy
	case "unknown client":
		b.clientRevision++
	case "change":
		b.nickname, b.password, b.passwordless = fmt.Sprint("n", m.random.IntN(100)), pick(m, passwords...), false
	case "factor":
		if m.mfa != "OFF" && !b.passwordless {
			b.mfa = pick(m, "totp", "totp", "none", "")
		}
	case "mistake":
		if b.wrongCode = b.selfService || m.chance(50); !b.wrongCode {
			b.group = "absent"
		}
	}
}

func equalFold(name string) func(string) bool {
	return func(other string) bool { return strings.EqualFold(name, other) }
}

// drawName mostly gives a name that is not declared in the pool. The other pool may well have it.
func (m *model) drawName(pool int) string {
	for {
		name := m.spell(pick(m, slices.Concat(ourNames, strangersNames)...))
		if m.chance(10) || len(m.blocksDeclaring(m.key(pool, name))) == 0 {
			if m.chance(20) {
				return strings.ToUpper(name[:1]) + name[1:]
			}
			return name
		}
	}
}

// drawPool favours the first pool, so that blocks still meet over one user.
func (m *model) drawPool() int { return pick(m, 0, 0, 1) }

func (m *model) drawOnDestroy(b *block) destroyAction {
	if b.selfService {
		return pick(m, remove, remove, retain)
	}
	return pick(m, remove, remove, remove, disable, retain)
}

func (m *model) newBlock(roster, selfService bool, pool int, name string) *block {
	b := &block{
		label: fmt.Sprint("b", m.random.IntN(1e6)), roster: roster, selfService: selfService, pool: pool, names: []string{name},
		method: "code", password: pick(m, passwords...), nickname: "n", adopts: m.chance(40), continues: m.chance(30), createBeforeDestroy: m.chance(35),
	}
	if b.onDestroy = m.drawOnDestroy(b); !selfService {
		b.method, b.group, b.password = pick(m, "code", "code", "admin", "admin_create"), pick(m, "", "staff"), pick(m, b.password, b.password, "")
		b.unique, b.passwordless = m.chance(60), b.password == "" && m.mfa != "ON" && m.chance(60)
	}
	m.editArguments(b, "factor")
	m.config = append(m.config, b)
	return b
}

func (m *model) drawBlock(pool int, name string) *block {
	roster := m.chance(45)
	return m.newBlock(roster, !roster && m.selfServiceWorks && m.chance(40), pool, name)
}

func (m *model) addBlock() {
	if len(m.config) >= maxBlocks {
		return
	}
	pool := m.drawPool()
	b := m.drawBlock(pool, m.drawName(pool))
	if m.chance(15) {
		m.editArguments(b, "unknown client")
	}
	if b.roster {
		m.addName(b, m.drawName(b.pool))
	}
	if m.chance(25) {
		m.editArguments(b, "mistake")
	}
	m.mayTakeContact(b)
}

// mayTakeContact sometimes gives a block's user a customer's alias. It spares self-service, which
// cannot look for the holder, and here could read the customer's mail and so verify the contact.
func (m *model) mayTakeContact(b *block) {
	if m.hasAliases && !b.selfService && m.chance(15) {
		b.takes = pick(m, m.customers...).contact
	}
}

func (m *model) addName(b *block, name string) {
	if !slices.ContainsFunc(b.names, equalFold(name)) {
		b.names = append(b.names, name)
	}
}

func (m *model) removeName(b *block, name string) {
	if b.names = slices.DeleteFunc(b.names, equalFold(name)); len(b.names) == 0 {
		m.config = slices.DeleteFunc(m.config, func(other *block) bool { return other == b })
	}
}

func (m *model) move(from *block, name string) {
	to := pick(m, m.config...)
	if m.removeName(from, name); to.roster && to != from && to.pool == from.pool {
		m.addName(to, name)
	} else {
		to = m.drawBlock(from.pool, name)
	}
	to.adopts = to.adopts || m.chance(70)
}

// changePool moves a block to the other pool. It favours self-service blocks,
// since only their client_id shows the provider that the pool has changed.
func (m *model) changePool(b *block) {
	if i := slices.IndexFunc(m.config, func(b *block) bool { return b.selfService }); i >= 0 && m.chance(60) {
		b = m.config[i]
	}
	b.pool = 1 - b.pool
	if m.chance(40) {
		m.editArguments(b, "unknown client")
	}
}

// importUser imports a user whom no resource has or declares.
func (m *model) importUser() {
	pool := m.drawPool()
	name, s := m.drawName(pool), m.takeSnapshot()
	u, exists := s.named[m.key(pool, name)]
	if !exists || len(s.entriesOf(u.Sub)) > 0 || len(m.blocksDeclaring(m.key(pool, name))) > 0 {
		return
	}
	b := m.newBlock(false, false, pool, name)
	b.method, b.password, b.passwordless = "admin", pick(m, passwords...), false
	if !m.command("import", b.address(), m.pools[pool].ID+"/"+name) {
		m.removeName(b, name)
		return
	}
	m.destroyLimit[ownership{b.address(), u.Sub}] = retain
	if m.chance(40) {
		m.removeName(b, name) // before any apply
	}
}

// deleteOutsideTerraform spares the users whom a self-service resource has, as a
// client may hide that they are gone.
func (m *model) deleteOutsideTerraform(b *block, name string) {
	s := m.takeSnapshot()
	u, exists := s.named[m.key(b.pool, name)]
	if entries := s.entriesOf(u.Sub); exists && !b.selfService && len(entries) == 1 && entries[0].address == b.address() {
		m.OK(m.pools[b.pool].Delete(u.Name))
		m.stateMayBeStale = true
		m.logf("%s is deleted outside Terraform", name)
	}
}

// deleteToken removes any authenticator that the user has.
func (m *model) deleteToken(user userKey) {
	_, err := m.API.AdminDeleteSoftwareToken(m.t.Context(), &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &m.pools[user.pool].ID, Username: &user.name})
	m.stateMayBeStale = m.stateMayBeStale || err == nil
	m.logf("an administrator deletes the authenticator of %v: had one %t", user, err == nil)
}

// command runs a Terraform command that is no apply, and reports whether it worked.
func (m *model) command(args ...string) bool {
	_, err := m.tf.Configure(m.hcl()).Run(m.t.Context(), args...)
	m.logf("terraform %s: worked %t", strings.Join(args, " "), err == nil)
	return err == nil
}

package soak

import (
	"fmt"
	"slices"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
)

const maxBlocks = 5

// edit changes the configuration or the state as people do, and returns any flags for the apply.
func (m *model) edit() (flags []string) {
	if len(m.config) == 0 {
		m.addBlock()
	}
	b := pick(m, m.config...)
	i := m.random.IntN(len(b.names))
	name := b.names[i]
	switch action := pick(m,
		"add", "add", "remove", "rename", "respell", "move", "move", "replace", "taint", "import",
		"on_destroy", "adopt", "create_before_destroy", "change", "mistake", "drift", "factor", "factor", "lose token"); action {
	case "add":
		if b.roster && m.chance(60) {
			m.addName(b, m.drawName())
		} else {
			m.addBlock()
		}
	case "remove":
		m.removeName(b, name)
	case "rename":
		if fresh := m.drawName(); !slices.ContainsFunc(b.names, equalFold(fresh)) {
			b.names[i] = fresh
		}
	case "respell":
		if b.names[i] = strings.ToLower(name); b.names[i] == name {
			b.names[i] = strings.ToUpper(name[:1]) + name[1:]
		}
	case "move":
		m.move(b, name)
	case "replace":
		flags = []string{"-replace", b.address()}
	case "taint":
		m.command("taint", b.address())
	case "import":
		m.importUser()
	case "drift":
		m.deleteOutsideTerraform(b, name)
	case "lose token":
		m.deleteToken(name)
	default:
		m.editArguments(b, action)
	}
	return flags
}

func (m *model) editArguments(b *block, action string) {
	switch action {
	case "on_destroy":
		b.onDestroy = m.drawOnDestroy(b)
	case "adopt":
		b.adopts = !b.adopts
	case "create_before_destroy":
		b.createBeforeDestroy = !b.createBeforeDestroy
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

// drawName mostly gives a name that is not declared.
func (m *model) drawName() string {
	for {
		name := m.spell(pick(m, baseNames...))
		if m.chance(10) || !slices.ContainsFunc(m.config, func(b *block) bool { return m.declares(b, name) }) {
			if m.chance(20) {
				return strings.ToUpper(name[:1]) + name[1:]
			}
			return name
		}
	}
}

func (m *model) drawOnDestroy(b *block) destroyAction {
	if b.selfService {
		return pick(m, remove, remove, retain)
	}
	return pick(m, remove, remove, remove, disable, retain)
}

func (m *model) newBlock(roster, selfService bool, name string) *block {
	b := &block{
		label: fmt.Sprint("b", m.random.IntN(1e6)), roster: roster, selfService: selfService, names: []string{name},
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

func (m *model) drawBlock(name string) *block {
	roster := m.chance(45)
	return m.newBlock(roster, !roster && m.selfServiceWorks && m.chance(40), name)
}

func (m *model) addBlock() {
	if len(m.config) >= maxBlocks {
		return
	}
	b := m.drawBlock(m.drawName())
	if b.roster {
		m.addName(b, m.drawName())
	}
	if m.chance(25) {
		m.editArguments(b, "mistake")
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
	if m.removeName(from, name); to.roster && to != from {
		m.addName(to, name)
	} else {
		to = m.drawBlock(name)
	}
	to.adopts = to.adopts || m.chance(70)
}

// importUser imports a user whom no resource has or declares.
func (m *model) importUser() {
	name, s := m.drawName(), m.takeSnapshot()
	u, exists := s.named[m.key(name)]
	if !exists || len(s.entriesOf(u.Sub)) > 0 || slices.ContainsFunc(m.config, func(b *block) bool { return m.declares(b, name) }) {
		return
	}
	b := m.newBlock(false, false, name)
	b.method, b.password, b.passwordless = "admin", pick(m, passwords...), false
	if !m.command("import", b.address(), m.ID+"/"+name) {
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
	u, exists := s.named[m.key(name)]
	if entries := s.entriesOf(u.Sub); exists && !b.selfService && len(entries) == 1 && entries[0].address == b.address() {
		m.OK(m.Delete(u.Name))
		m.logf("%s is deleted outside Terraform", name)
	}
}

// deleteToken removes any authenticator that the user has.
func (m *model) deleteToken(name string) {
	_, err := m.API.AdminDeleteSoftwareToken(m.t.Context(), &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &m.ID, Username: &name})
	m.logf("an administrator deletes the authenticator of %s: had one %t", name, err == nil)
}

// command runs a Terraform command that is no apply, and reports whether it worked.
func (m *model) command(args ...string) bool {
	_, err := m.tf.Configure(m.hcl()).Run(m.t.Context(), args...)
	m.logf("terraform %s: worked %t", strings.Join(args, " "), err == nil)
	return err == nil
}

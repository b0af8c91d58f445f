package soak

import (
	"fmt"
	"slices"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
)

const maxBlocks = 5

// edit changes the configuration or the state as people do, and returns any flags for the apply.
func (w *world) edit() (flags []string) {
	if len(w.config) == 0 {
		w.addBlock()
	}
	b := pick(w, w.config...)
	i := w.random.IntN(len(b.names))
	name := b.names[i]
	switch action := pick(w,
		"add", "add", "remove", "rename", "respell", "move", "move", "replace", "taint", "import",
		"on_destroy", "adopt", "create_before_destroy", "change", "mistake", "drift", "factor", "factor", "lose token"); action {
	case "add":
		if b.roster && w.chance(60) {
			w.addName(b, w.drawName())
		} else {
			w.addBlock()
		}
	case "remove":
		w.removeName(b, name)
	case "rename":
		if fresh := w.drawName(); !slices.ContainsFunc(b.names, equalFold(fresh)) {
			b.names[i] = fresh
		}
	case "respell":
		if b.names[i] = strings.ToLower(name); b.names[i] == name {
			b.names[i] = strings.ToUpper(name[:1]) + name[1:]
		}
	case "move":
		w.move(b, name)
	case "replace":
		flags = []string{"-replace", b.address()}
	case "taint":
		w.command("taint", b.address())
	case "import":
		w.importSomebody()
	case "drift":
		w.deleteBehindItsBack(b, name)
	case "lose token":
		w.deleteToken(name)
	default:
		w.editArguments(b, action)
	}
	return flags
}

func (w *world) editArguments(b *block, action string) {
	switch action {
	case "on_destroy":
		b.onDestroy = w.drawDisposal(b)
	case "adopt":
		b.adopts = !b.adopts
	case "create_before_destroy":
		b.createsFirst = !b.createsFirst
	case "change":
		b.nickname, b.password, b.passwordless = fmt.Sprint("n", w.random.IntN(100)), pick(w, passwords...), false
	case "factor":
		if w.mfa != "OFF" && !b.passwordless {
			b.mfa = pick(w, "totp", "totp", "none", "")
		}
	case "mistake":
		if b.wrongCode = b.selfService || w.chance(50); !b.wrongCode {
			b.group = "absent"
		}
	}
}

func equalFold(name string) func(string) bool {
	return func(other string) bool { return strings.EqualFold(name, other) }
}

// drawName mostly gives a name that is not declared.
func (w *world) drawName() string {
	for {
		name := w.spell(pick(w, baseNames...))
		if w.chance(10) || !slices.ContainsFunc(w.config, func(b *block) bool { return w.declares(b, name) }) {
			if w.chance(20) {
				return strings.ToUpper(name[:1]) + name[1:]
			}
			return name
		}
	}
}

func (w *world) drawDisposal(b *block) disposal {
	if b.selfService {
		return pick(w, remove, remove, retain)
	}
	return pick(w, remove, remove, remove, disable, retain)
}

func (w *world) newBlock(roster, selfService bool, name string) *block {
	b := &block{
		label: fmt.Sprint("b", w.random.IntN(1e6)), roster: roster, selfService: selfService, names: []string{name},
		method: "code", password: pick(w, passwords...), nickname: "n", adopts: w.chance(40), continues: w.chance(30), createsFirst: w.chance(35),
	}
	if b.onDestroy = w.drawDisposal(b); !selfService {
		b.method, b.group, b.password = pick(w, "code", "code", "admin", "admin_create"), pick(w, "", "staff"), pick(w, b.password, b.password, "")
		b.unique, b.passwordless = w.chance(60), b.password == "" && w.mfa != "ON" && w.chance(60)
	}
	w.editArguments(b, "factor")
	w.config = append(w.config, b)
	return b
}

func (w *world) drawBlock(name string) *block {
	roster := w.chance(45)
	return w.newBlock(roster, !roster && w.selfServiceWorks && w.chance(40), name)
}

func (w *world) addBlock() {
	if len(w.config) >= maxBlocks {
		return
	}
	b := w.drawBlock(w.drawName())
	if b.roster {
		w.addName(b, w.drawName())
	}
	if w.chance(25) {
		w.editArguments(b, "mistake")
	}
}

func (w *world) addName(b *block, name string) {
	if !slices.ContainsFunc(b.names, equalFold(name)) {
		b.names = append(b.names, name)
	}
}

func (w *world) removeName(b *block, name string) {
	if b.names = slices.DeleteFunc(b.names, equalFold(name)); len(b.names) == 0 {
		w.config = slices.DeleteFunc(w.config, func(other *block) bool { return other == b })
	}
}

func (w *world) move(from *block, name string) {
	to := pick(w, w.config...)
	if w.removeName(from, name); to.roster && to != from {
		w.addName(to, name)
	} else {
		to = w.drawBlock(name)
	}
	to.adopts = to.adopts || w.chance(70)
}

// importSomebody imports a user whom no resource has or declares.
func (w *world) importSomebody() {
	name, s := w.drawName(), w.look()
	u, exists := s.named[w.key(name)]
	if !exists || len(s.holdersOf(u.Sub)) > 0 || slices.ContainsFunc(w.config, func(b *block) bool { return w.declares(b, name) }) {
		return
	}
	b := w.newBlock(false, false, name)
	b.method, b.password, b.passwordless = "admin", pick(w, passwords...), false
	if !w.command("import", b.address(), w.ID+"/"+name) {
		w.removeName(b, name)
		return
	}
	w.allowed[tenure{b.address(), u.Sub}] = retain
	if w.chance(40) {
		w.removeName(b, name) // before any apply
	}
}

// deleteBehindItsBack spares the users whom a self-service resource has, as a
// client may hide that they are gone.
func (w *world) deleteBehindItsBack(b *block, name string) {
	s := w.look()
	u, exists := s.named[w.key(name)]
	if holders := s.holdersOf(u.Sub); exists && !b.selfService && len(holders) == 1 && holders[0].address == b.address() {
		w.OK(w.Delete(u.Name))
		w.tell("%s is deleted outside Terraform", name)
	}
}

// deleteToken removes any authenticator that the user has.
func (w *world) deleteToken(name string) {
	_, err := w.API.AdminDeleteSoftwareToken(w.t.Context(), &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &w.ID, Username: &name})
	w.tell("an administrator deletes the authenticator of %s: had one %t", name, err == nil)
}

// command runs a Terraform command that is no apply, and reports whether it worked.
func (w *world) command(args ...string) bool {
	_, err := w.tf.Configure(w.hcl()).Run(w.t.Context(), args...)
	w.tell("terraform %s: worked %t", strings.Join(args, " "), err == nil)
	return err == nil
}

package directory

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/srp"
)

// StandInName is the username that a pool would have stored for a name. It is
// the same every time, and leads to itself.
func (p *Pool) StandInName(name string) string {
	name = p.Spell(name)
	if (len(p.UsernameAttributes) == 0 && p.refuseAliasShape(name) == nil) || uuid.Validate(name) == nil {
		return name
	}
	return p.madeUpID("sub", name).String()
}

func (p *Pool) madeUpID(purpose, name string) uuid.UUID {
	const random = 4 // the version of a real sub
	return uuid.NewHash(sha256.New(), uuid.Nil, fmt.Appendln(nil, purpose, p.ID, p.CreationDate, name), random)
}

// NewStandIn returns a user who is not in the pool, and whose password nobody
// knows. A client that hides who exists works on one in place of an unknown
// user, so that both meet the same rules.
func (p *Pool) NewStandIn(name string) *User {
	u := &User{Pool: p, Name: p.StandInName(name), Status: Confirmed, Enabled: true, standIn: true}
	u.Sub = p.madeUpID("sub", p.Spell(name)).String()
	salt := p.madeUpID("salt", u.Name)
	hashed := sha256.Sum256(salt[:]) // a real salt has no version digit
	u.Password = srp.Credential{Salt: hashed[:len(salt)], X: []byte(rand.Text())}

	// It has the contact that its name is, and any other that the pool would have verified.
	values := map[string]string{Email: strings.Trim(p.Spell(name), "+@") + "@example.com", PhoneNumber: "+12065550100"}
	named := ContactShapedLike(name)
	values[named] = p.Spell(name)
	for _, contact := range Contacts {
		if contact == named || p.AutoVerifies(contact) || (contact == Email && named == "" && !p.AutoVerifies(PhoneNumber)) {
			u.Attributes = u.Attributes.With(contact, values[contact]).With(VerifiedFlag(contact), "true")
		}
	}
	return u
}

// IsStandIn reports whether the user was made up for an unknown name.
func (u *User) IsStandIn() bool { return u.standIn }

// Contact returns the first contact attribute that the user has, or "".
func (u *User) Contact() string {
	if i := slices.IndexFunc(Contacts, u.Attributes.Has); i >= 0 {
		return Contacts[i]
	}
	return ""
}

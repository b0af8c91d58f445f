package directory

import (
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// Spell returns a name as the pool stores it.
func (p *Pool) Spell(name string) string {
	if p.caseSensitive() {
		return name
	}
	return strings.ToLower(name)
}

func (p *Pool) caseSensitive() bool {
	return p.UsernameConfiguration == nil || p.UsernameConfiguration.CaseSensitive
}

// Aliases returns those of the attributes by which their user can be named.
func (p *Pool) Aliases(a Attributes) (found Attributes) {
	for _, name := range p.UsernameAttributes {
		if value := a.Get(name); value != "" {
			found = append(found, api.Attribute{Name: name, Value: value})
		}
	}
	for _, name := range p.AliasAttributes {
		if value := a.Get(name); value != "" && (name == PreferredUsername || a.Verified(name)) {
			found = append(found, api.Attribute{Name: name, Value: value})
		}
	}
	return found
}

// AnswersTo reports whether a name is the user's own, or one of their aliases.
func (u *User) AnswersTo(name string) bool {
	name = u.Pool.Spell(name)
	return name == u.Name || slices.ContainsFunc(u.Pool.Aliases(u.Attributes), func(alias api.Attribute) bool { return alias.Value == name })
}

// TakeAliases refuses an alias among next that another user holds. With force,
// a holder's email or phone number becomes unverified instead.
func (u *User) TakeAliases(next Attributes, force bool) (losers []*User, err error) {
	p := u.Pool
	var taken Attributes
	for _, alias := range p.Aliases(next) {
		switch holder := p.byName[alias.Value]; {
		case holder == nil || holder == u:
		case len(p.UsernameAttributes) > 0:
			return nil, api.AliasExists.New("An account with the given %s already exists.", alias.Name)
		case alias.Name == PreferredUsername:
			return nil, api.AliasExists.New("Already found an entry for the provided username.")
		case !force:
			return nil, api.AliasExists.New("An account with the %s already exists.", alias.Name)
		default:
			taken = append(taken, alias)
		}
	}
	for _, alias := range taken {
		holder := p.byName[alias.Value]
		holder.ReplaceAttributes(holder.Attributes.With(VerifiedFlag(alias.Name), "false"))
		losers = append(losers, holder)
	}
	return losers, nil
}

// ContactShapedLike returns the contact attribute that a name looks like, or "".
func ContactShapedLike(name string) string {
	switch {
	case isEmail(name):
		return Email
	case isPhoneNumber(name):
		return PhoneNumber
	}
	return ""
}

// refuseAliasShape refuses a name that could be taken for somebody's alias.
func (p *Pool) refuseAliasShape(name string) error {
	if len(p.AliasAttributes) == 0 {
		return nil
	}
	if contact := ContactShapedLike(name); slices.Contains(p.AliasAttributes, contact) {
		words := strings.ReplaceAll(contact, "_", " ")
		return api.InvalidParameter.New("Username cannot be of %s format, since user pool is configured for %s alias.", words, words)
	}
	return nil
}

// AssignName gives a new user the username that the pool stores for the one sent.
func (p *Pool) AssignName(u *User, sent string) error {
	sent = p.Spell(sent)
	if len(p.UsernameAttributes) == 0 {
		u.Name = sent
		return p.refuseAliasShape(sent)
	}
	contact := ContactShapedLike(sent)
	switch {
	case slices.Contains(p.UsernameAttributes, contact):
	case len(p.UsernameAttributes) > 1:
		return api.InvalidParameter.New("Username should be either an email or a phone number.")
	case p.UsernameAttributes[0] == Email:
		return api.InvalidParameter.New("Username should be an email.")
	default:
		return api.InvalidParameter.New("Username should be a phone number.")
	}
	if given := u.Attributes.Get(contact); given != "" && given != sent {
		return api.InvalidParameter.New("User %s should be empty or same as username, since username attribute is %s.", contact, contact)
	}
	u.Name, u.Attributes = u.Sub, u.Attributes.With(contact, sent)
	return nil
}

// CheckVacant refuses a new user whose name is taken, with the error given.
func (p *Pool) CheckVacant(u *User, taken error) error {
	if p.byName[u.Name] != nil {
		return taken
	}
	for _, contact := range p.UsernameAttributes {
		if p.byName[u.Attributes.Get(contact)] != nil {
			return api.UsernameExists.New("An account with the given %s already exists.", contact)
		}
	}
	return nil
}

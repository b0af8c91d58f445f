package directory

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"terraform-provider-cognito/internal/emulator/api"
)

var (
	phonePattern  = regexp.MustCompile(`^\+\d{4,15}$`)
	numberPattern = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

	errUnwritable = api.NotAuthorized.New("A client attempted to write unauthorized attribute")
)

func isPhoneNumber(s string) bool { return phonePattern.MatchString(s) }

func isEmail(s string) bool {
	local, domain, _ := strings.Cut(s, "@")
	return local != "" && domain != "" && !strings.ContainsAny(s, " \t\r\n") && !strings.Contains(domain, "@")
}

func errSchema(format string, args ...any) error {
	return api.InvalidParameter.New("Attributes did not conform to the schema: "+format, args...)
}

// CheckDeclared refuses an update of attributes that the pool does not have.
func (p *Pool) CheckDeclared(sent []api.Attribute) error {
	var lines strings.Builder
	for _, a := range sent {
		if p.RulesOf(a.Name) == nil {
			lines.WriteString("user." + a.Name + ": Attribute does not exist in the schema.\n")
		}
	}
	if lines.Len() > 0 {
		return api.InvalidParameter.New("%s", lines.String())
	}
	return nil
}

// AcceptAttributes checks the attributes that a client sent, or an
// administrator if c is nil, and spells them as the pool stores them.
// Empty values stay in the list.
func (p *Pool) AcceptAttributes(c *Client, sent []api.Attribute) (Attributes, error) {
	accepted := make(Attributes, 0, len(sent))
	for _, a := range sent {
		rules := p.RulesOf(a.Name)
		switch {
		case rules == nil && (c == nil || strings.HasPrefix(a.Name, customPrefix)):
			return nil, errSchema("Type for attribute {%s} could not be determined", a.Name)
		case c != nil && !c.canWrite(a.Name):
			return nil, errUnwritable
		case a.Name == subject || a.Name == "identities":
			return nil, api.InvalidParameter.New("Cannot modify the non-mutable attribute %s", a.Name)
		case accepted.Has(a.Name):
			return nil, api.InvalidParameter.New("Duplicate attribute %s in the request.", a.Name)
		}
		if a.Value != "" {
			if err := p.checkValue(a, rules); err != nil {
				return nil, err
			}
		}
		switch {
		case a.Name == Email || a.Name == PreferredUsername:
			a.Value = p.Spell(a.Value)
		case a.Name == VerifiedFlag(Email) || a.Name == VerifiedFlag(PhoneNumber):
			a.Value = strings.ToLower(a.Value)
		}
		accepted = append(accepted, a)
	}
	return accepted, nil
}

func (p *Pool) checkValue(a api.Attribute, rules *api.AttributeRules) error {
	switch {
	case a.Name == Email && !isEmail(a.Value):
		return api.InvalidParameter.New("Invalid email address format.")
	case a.Name == PhoneNumber && !isPhoneNumber(a.Value):
		return api.InvalidParameter.New("Invalid phone number format.")
	case a.Name == PreferredUsername && p.HasAlias(PreferredUsername):
		return p.refuseAliasShape(a.Value)
	}
	switch rules.AttributeDataType {
	case "Boolean":
		if !strings.EqualFold(a.Value, "true") && !strings.EqualFold(a.Value, "false") {
			return errSchema("%s: Boolean must be true or false\n", a.Name)
		}
	case "Number":
		return checkNumber(a, rules.NumberAttributeConstraints)
	case "String":
		return checkLength(a, rules.StringAttributeConstraints)
	}
	return nil
}

func checkNumber(a api.Attribute, c *api.NumberAttributeConstraints) error {
	n, _ := strconv.ParseFloat(a.Value, 64)
	switch {
	case !numberPattern.MatchString(a.Value):
		return errSchema("%s: Number must be a valid number\n", a.Name)
	case c != nil && n < bound(c.MinValue, n):
		return errSchema("%s: Number must be no less than %s\n", a.Name, c.MinValue)
	case c != nil && n > bound(c.MaxValue, n):
		return errSchema("%s: Number must be no greater than %s\n", a.Name, c.MaxValue)
	}
	return nil
}

func checkLength(a api.Attribute, c *api.StringAttributeConstraints) error {
	n := float64(utf8.RuneCountInString(a.Value))
	switch {
	case c != nil && n < bound(c.MinLength, n):
		return errSchema("%s: String must be no shorter than %s characters\n", a.Name, c.MinLength)
	case c != nil && n > bound(c.MaxLength, n):
		return errSchema("%s: String must be no longer than %s characters\n", a.Name, c.MaxLength)
	}
	return nil
}

// bound reads a constraint, which the API gives as text, or returns unset.
func bound(text string, unset float64) float64 {
	if n, err := strconv.ParseFloat(text, 64); err == nil {
		return n
	}
	return unset
}

// CheckRequired refuses a list that lacks an attribute that the pool requires.
func (p *Pool) CheckRequired(a Attributes) error {
	if missing := p.MissingRequired(a); len(missing) > 0 {
		return ErrRequired(missing[0])
	}
	return nil
}

// ErrRequired refuses a user who lacks a required attribute.
func ErrRequired(name string) error { return errSchema("%s: The attribute is required\n", name) }

// MissingRequired names the required attributes that a lacks.
func (p *Pool) MissingRequired(a Attributes) (names []string) {
	for i := range p.SchemaAttributes {
		if s := &p.SchemaAttributes[i]; s.Required && s.Name != subject && a.Get(s.Name) == "" {
			names = append(names, s.Name)
		}
	}
	return names
}

// CheckVerifiable refuses a list in which an absent contact is verified.
func CheckVerifiable(a Attributes) error {
	for _, contact := range Contacts {
		if a.Verified(contact) && a.Get(contact) == "" {
			return api.InvalidParameter.New("No %s provided but %s was true", contact, VerifiedFlag(contact))
		}
	}
	return nil
}

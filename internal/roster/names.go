package roster

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/profile"
)

// nameCell returns the cell that names a user: the username, or with no such
// column the email, or with neither the phone number.
func nameCell(start place, cells []cell) cell {
	find := func(column string) (c cell) {
		if i := slices.IndexFunc(cells, func(c cell) bool { return c.name == column }); i >= 0 {
			c = cells[i]
		}
		return c
	}
	username, email, phone := find(usernameColumn), find(profile.Email), find(profile.PhoneNumber)
	if username.value != "" && username.value == find(subColumn).value {
		// In the pool that this was exported from, a contact is the name.
		for _, contact := range []cell{email, phone} {
			if contact.value != "" {
				return contact
			}
		}
	}
	return cmp.Or(username, email, phone, cell{place: start, name: usernameColumn})
}

// noteUsername records whether a row has a username, which only a row of JSON can lack.
func (p *parser) noteUsername(start place, cells []cell, name cell) {
	switch {
	case slices.ContainsFunc(cells, func(c cell) bool { return c.name == usernameColumn }):
		p.hasUsernames = true
	case name.value != "": // a row with no name at all is refused anyway
		p.withoutUsername = append(p.withoutUsername, start)
	}
}

// refuseMissingUsernames keeps a row whose username has been lost from being
// named by its email, which would delete the user and make another.
func (p *parser) refuseMissingUsernames() {
	if !p.hasUsernames {
		return
	}
	for _, at := range p.withoutUsername {
		p.problems.add(at, "username is empty or missing here although other rows have one, and every user needs a name; "+
			"fill it in, with the email or phone number if that is the name, or remove the row")
	}
}

// footer is what may stand under a table, in the column of names.
var footer = regexp.MustCompile("(?i)^((sub)?totals?:?|sum:?|```|---+)$")

func (p *parser) name(row *Row, c cell) {
	if row.Username = c.value; c.name != usernameColumn && c.value != "" {
		if row.Username = row.Attributes[c.name]; profile.CheckAttribute(c.name, row.Username) != nil || row.Username == "" {
			return // the cell has been refused already
		}
	}
	key := norm.NFC.String(strings.ToLower(norm.NFD.String(row.Username)))
	switch first, repeated := p.firstLine[key]; {
	case strings.TrimSpace(row.Username) == "":
		p.problems.add(c.place, "%s is empty, and every user needs a name; fill it in or remove the row", c.name)
	case repeated:
		p.problems.add(c.place, "%s %.60q is a duplicate of line %d (names that differ only in case, or in how an accent is encoded, count as one); remove one of the two",
			c.name, row.Username, first)
	default:
		p.firstLine[key] = c.line
		if err := row.checkUsername(c.exact); err != nil {
			p.problems.add(c.place, "%s %.60q %v", c.name, row.Username, err)
		}
	}
}

func (r *Row) checkUsername(exact bool) error {
	switch {
	case exact:
	case scientific.MatchString(r.Username):
		return errScientific
	case footer.MatchString(r.Username) && !r.HasContact():
		return errors.New("looks like the foot of a table, not a user; remove the row, or give the user an email")
	}
	return profile.UsernameLimit.Check(r.Username)
}

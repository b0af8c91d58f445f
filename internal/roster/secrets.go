package roster

import (
	"regexp"
	"slices"
)

const passwordAdvice = "set password, password_wo or unique_passwords"

func isHashHeader(header string) bool { return letters(header) == "passwordhash" }

// refuseHash refuses a row that has a password's hash, without quoting any of its cells.
func (p *parser) refuseHash(cells []cell) (refused bool) {
	i := slices.IndexFunc(cells, func(c cell) bool { return c.name == hashColumn && cleanCell(c.value) != "" })
	if i >= 0 {
		p.refuseSecret(cells[i].place, "password_hash is not empty, and only Cognito's import jobs can give a user a hash; "+
			"empty the column or put it in ignore_columns, and "+passwordAdvice)
	}
	return i >= 0
}

// hashPart finds the start of a hash in any form that Cognito imports, or what follows its last comma.
var hashPart = regexp.MustCompile(`^\s*(?:\$(?:2[abxy]?|argon2\w*|scrypt|pbkdf2[\w-]*)|p=\d+)\$`)

// refuseStrayHash refuses a record in which a comma too many or too few has moved a hash to another column.
func (t *table) refuseStrayHash(r record) (refused bool) {
	if !t.hasHashes || t.stored {
		return false
	}
	for i, text := range r.cells {
		isExtra := i >= len(t.columns)
		if !isExtra && (t.columns[i] == hashColumn || t.columns[i] == ignoredColumn) {
			continue
		}
		if hashPart.MatchString(text) || (isExtra && cleanCell(text) != "") {
			t.refuseSecret(r.at(i), "this cell may be part of a hash, outside the column password_hash, so the row has a comma too many or too few; "+
				"remove that column and its hashes, and "+passwordAdvice)
			return true
		}
	}
	return false
}

func (p *parser) refuseSecret(at place, message string) {
	p.problems.add(at, "%s", message)
	p.holdsSecret = true
}

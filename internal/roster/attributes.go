package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"terraform-provider-cognito/internal/profile"
)

// The limits that every pool has on its custom attributes.
const (
	maxCustomName       = 20
	maxCustomAttributes = 50
)

func (p *parser) setAttribute(r *Row, c cell) (err error) {
	value := c.value
	switch {
	case c.name == updatedAt && !p.stored:
		value, err = parseUpdatedAt(c.value)
	case c.exact && !profile.IsVerifiedFlag(c.name):
		err = profile.CheckAttribute(c.name, c.value)
	case c.name == birthdate:
		return p.dates.read(*r, c, p.stored)
	default:
		value, err = parseAttribute(c.name, c.value)
	}
	switch {
	case err == nil:
		r.Attributes[c.name] = value
	case p.stored:
		r.Attributes[c.name] = c.value
	}
	return err
}

// checkAttributes refuses what no pool takes, for a reason other than the form of one value.
func (p *parser) checkAttributes(r Row, cells []cell) {
	customs := 0
	for _, c := range cells {
		switch value := r.Attributes[c.name]; {
		case value == "":
		case profile.IsCustom(c.name):
			if _, name, _ := strings.Cut(c.name, "custom:"); utf8.RuneCountInString(name) > maxCustomName {
				p.problems.add(c.place, "%s can be in no pool, as the name of a custom attribute has at most %d characters; "+
					"correct the name, or put it in ignore_columns", c.name, maxCustomName)
			}
			if customs++; customs == maxCustomAttributes+1 {
				p.problems.add(c.place, "%s is one custom attribute too many, as a pool has at most %d; put some in ignore_columns", c.name, maxCustomAttributes)
			}
		case profile.IsVerifiedFlag(c.name) && value == "true":
			// Where the username is a contact, Cognito fills in the attribute.
			contact := strings.TrimSuffix(c.name, "_verified")
			if profile.ContactKind(r.Username) != contact && !hasValue(cells, contact) {
				p.problems.add(c.place, "%s is true, but the row has no %s to verify; add one, or make this false", c.name, contact)
			}
		}
	}
}

func hasValue(cells []cell, column string) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return c.name == column && c.value != "" })
}

func parseAttribute(name, value string) (string, error) {
	switch {
	case profile.IsVerifiedFlag(name):
		on, err := parseBool(value)
		return fmt.Sprint(on), err
	case scientific.MatchString(value) && (name == profile.PhoneNumber || !strings.Contains(value[1:], "+0")):
		// Below ten digits nothing is lost, and the text may be meant.
		return "", errScientific
	case name == profile.PhoneNumber:
		return parsePhone(value)
	case strings.ContainsRune(value, unicode.ReplacementChar):
		return "", errors.New("has lost a character to a wrong encoding; enter it again, and save the file as UTF-8")
	case name == profile.Email:
		if value = mailbox.ReplaceAllString(value, "$1$2"); strings.TrimRight(value, ",;") != value {
			return "", errors.New("ends in the mark that divides a list of addresses; remove it")
		}
	}
	return value, profile.CheckAttribute(name, value)
}

var (
	// mailbox is an address as it is copied from a mail program or a link.
	mailbox = regexp.MustCompile(`^(?:[^<>@]*<([^<>]+)>|(?i:mailto):([^?]+))$`)
	// phoneMarks group a number's digits. A (0) is dialled only inside the country.
	phoneMarks = regexp.MustCompile(`\(0\)|[\s\p{Zs}\p{Pd}\p{Cf}().]`)
	// phoneExtras may be no part of the number: an extension, a decimal, or the 0
	// that most countries dial only at home. Italy keeps its own.
	phoneExtras = regexp.MustCompile(`\)$|^[^.]*\.\d+$|^\+(?:\d|3[0-8]|[124-9]\d|\d{3})[ .(-]+0[^)]`)
)

func parsePhone(value string) (string, error) {
	number := phoneMarks.ReplaceAllString(value, "")
	switch {
	case bareNumber.MatchString(value):
		return "", errors.New("has no leading +, which a spreadsheet drops when it takes a phone number for a number; " + asText + ", as in +12065550100")
	case !strings.HasPrefix(number, "+"):
		return "", errors.New("does not say its country; start it with + and the country's code, as in +1 206 555 0100")
	case phoneExtras.MatchString(value):
		return "", errors.New("has digits that may be no part of the number; write it with no spaces or marks, as in +12065550100")
	}
	return number, profile.CheckAttribute(profile.PhoneNumber, number)
}

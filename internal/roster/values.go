package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/account"
)

var (
	// textGuard is how a spreadsheet is told to leave a value as text.
	textGuard = regexp.MustCompile(`^(?:="([^"]*)"|'(\+\d+))$`)
	// scientific is what a spreadsheet makes of a long number.
	scientific = regexp.MustCompile(`^\+?\d([.,]\d+)?[eE]\+\d\d$`)
	bareNumber = regexp.MustCompile(`^\d[\d.,]*$`)
	isoDate    = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
)

// cleanCell trims a value, and composes its accents as Terraform does.
func cleanCell(value string) string {
	value = strings.TrimFunc(value, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
	if strings.HasPrefix(value, "=") || strings.HasPrefix(value, "'") {
		value = textGuard.ReplaceAllString(value, "$1$2")
	}
	return norm.NFC.String(value)
}

const asText = "format the column as text and enter it again"

var errScientific = errors.New("is a long number that a spreadsheet has turned into scientific notation, losing digits; " + asText)

// footer is what may stand under a table, in the column of names.
var footer = regexp.MustCompile("(?i)^((sub)?totals?:?|sum:?|```|---+)$")

func (r *Row) checkUsername() error {
	switch {
	case scientific.MatchString(r.Username):
		return errScientific
	case footer.MatchString(r.Username) && r.Attributes[account.Email]+r.Attributes[account.PhoneNumber] == "":
		return errors.New("looks like the foot of a table, not a user; remove the row, or give the user an email")
	}
	return account.UsernameLimit.Check(r.Username)
}

// set puts a non-empty cell into the row.
func (r *Row) set(column, value string) (err error) {
	switch column {
	case usernameColumn:
	case enabledColumn:
		r.Enabled, err = parseBool(value)
	case groupsColumn:
		r.Groups, err = parseGroups(value)
	case mfaColumn:
		if on, err := parseBool(value); err != nil || on {
			return errors.New("must be false or empty: MFA is not managed")
		}
	default:
		if value, err = parseAttribute(column, value); err == nil {
			r.Attributes[column] = value
		}
	}
	return err
}

func parseAttribute(name, value string) (string, error) {
	switch {
	case account.IsVerifiedFlag(name):
		on, err := parseBool(value)
		return fmt.Sprint(on), err
	case scientific.MatchString(value) && (name == account.PhoneNumber || !strings.Contains(value[1:], "+0")):
		// Below ten digits nothing is lost, and the text may be meant.
		return "", errScientific
	case name == account.PhoneNumber && bareNumber.MatchString(value):
		return "", errors.New("has no leading +, which a spreadsheet drops when it takes a phone number for a number; " + asText + ", as in +12065550100")
	case name == "birthdate" && !isoDate.MatchString(value):
		return "", errors.New("must be YYYY-MM-DD; if a spreadsheet has rewritten the date, " + asText)
	case strings.ContainsRune(value, unicode.ReplacementChar):
		return "", errors.New("has lost a character to a wrong encoding; enter it again, and save the file as UTF-8")
	}
	return value, account.CheckAttribute(name, value)
}

func parseBool(value string) (bool, error) {
	switch strings.ToLower(value) {
	case "true", "yes", "y", "1":
		return true, nil
	case "false", "no", "n", "0":
		return false, nil
	}
	return false, errors.New("must be true, false, yes or no")
}

func parseGroups(value string) ([]string, error) {
	var groups []string
	for group := range strings.SplitSeq(value, "|") {
		if group = strings.TrimSpace(group); group == "" {
			continue
		}
		if err := account.GroupLimit.Check(group); err != nil {
			return nil, fmt.Errorf("must be names with | between them, and each %w", err)
		}
		groups = append(groups, group)
	}
	slices.Sort(groups)
	if groups = slices.Compact(groups); len(groups) > account.MaxGroups {
		return nil, fmt.Errorf("names more than the %d groups that a user can be in", account.MaxGroups)
	}
	return groups, nil
}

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

// The columns that are not attributes.
const (
	usernameColumn = "username"
	groupsColumn   = "groups"
	enabledColumn  = "enabled"
	// mfaColumn is in Cognito's own import header.
	mfaColumn = "cognito:mfa_enabled"
)

// standardColumns are all but the custom attributes, by their letters alone.
var standardColumns = func() map[string]string {
	columns := map[string]string{"cognito:username": usernameColumn, "cognito:groups": groupsColumn}
	for _, name := range []string{
		usernameColumn, groupsColumn, enabledColumn, mfaColumn,
		"address", "birthdate", "email", "email_verified", "family_name", "gender", "given_name", "locale", "middle_name", "name",
		"nickname", "phone_number", "phone_number_verified", "picture", "preferred_username", "profile", "updated_at", "website", "zoneinfo",
	} {
		columns[letters(name)] = name
	}
	return columns
}()

// letters reduces "Given Name" and given_name to the same key.
func letters(header string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, header)
}

var customHeader = regexp.MustCompile(`(?i)^((?:dev:)?custom)\s*:\s*(\S+)$`)

// canonicalName returns the name that Cognito has for a column's header.
func canonicalName(header string) (string, error) {
	header = cleanCell(header)
	key := letters(header)
	if name, ok := standardColumns[key]; ok {
		return name, nil
	}
	if parts := customHeader.FindStringSubmatch(header); parts != nil {
		// Cognito tells custom:tenantId from custom:tenantid, so the case is kept,
		// unless the prefix shows that the whole header has been capitalized.
		prefix, name := strings.ToLower(parts[1]), parts[2]
		if prefix != parts[1] && !camelCase.MatchString(name) {
			name = strings.ToLower(name)
		}
		return prefix + ":" + name, account.CheckAttributeName(prefix + ":" + name)
	}
	if strings.HasSuffix(key, "password") {
		return "", errors.New("is refused, since plans print the roster; remove it, and set one password for all with password or password_wo")
	}
	if key == "sub" {
		return "", account.CheckAttributeName(key)
	}
	return "", fmt.Errorf("is not a standard Cognito attribute; write a custom one as custom:%.32s, or remove the column", header)
}

var (
	camelCase = regexp.MustCompile(`\p{Ll}\p{Lu}`)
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

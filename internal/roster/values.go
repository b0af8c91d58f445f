package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"terraform-provider-cognito/internal/profile"

	"golang.org/x/text/unicode/norm"
)

var (
	// textGuard is how a spreadsheet is told to leave a value as text.
	textGuard = regexp.MustCompile(`^(?:="([^"]*)"|'(\+\d[\d ().-]*))$`)
	// scientific is what a spreadsheet makes of a long number.
	scientific = regexp.MustCompile(`^\+?\d([.,]\d+)?[eE]\+\d\d$`)
	bareNumber = regexp.MustCompile(`^\d[\d.,]*$`)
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

// set puts a non-empty cell into the row.
func (p *parser) set(r *Row, c cell) (err error) {
	column, value := c.name, c.value
	switch column {
	case usernameColumn, subColumn, passedColumn:
	case statusColumn:
		if !slices.Contains(statuses, strings.ToUpper(value)) {
			return errors.New(`is no status of Cognito's; say what the column holds, as in columns = { Status = "enabled" }, or put it in ignore_columns`)
		}
		r.Federated = r.Federated || strings.EqualFold(value, federatedStatus)
	case enabledColumn:
		r.Enabled, err = parseBool(value)
	case groupsColumn:
		r.Groups, err = addGroups(r.Groups, value)
	case mfaColumn:
		if on, err := parseBool(value); err != nil || !on {
			return err
		}
		return r.setFactor(profile.FactorSMS)
	case factorColumn:
		return r.setFactor(profile.Factor(strings.ToLower(value)))
	default:
		return p.setAttribute(r, c)
	}
	return err
}

func (r *Row) setFactor(factor profile.Factor) error {
	switch {
	case !slices.Contains([]profile.Factor{profile.FactorTOTP, profile.FactorEmail, profile.FactorSMS, profile.NoFactor}, factor):
		return errors.New("must be totp, email, sms, none or empty")
	case r.MFA != "" && r.MFA != factor:
		return errors.New("contradicts the row's other cell: cognito:mfa_enabled true means sms; empty one of the two")
	}
	r.MFA = factor
	return nil
}

const federatedStatus = "EXTERNAL_PROVIDER"

var statuses = []string{"UNCONFIRMED", "CONFIRMED", "COMPROMISED", "UNKNOWN", "RESET_REQUIRED", "FORCE_CHANGE_PASSWORD", federatedStatus}

// parseBool knows the words that spreadsheets save in other languages.
func parseBool(value string) (bool, error) {
	switch strings.ToLower(value) {
	case "true", "t", "yes", "y", "1", "on", "enabled", "active", "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar":
		return true, nil
	case "false", "f", "no", "n", "0", "off", "disabled", "inactive", "falsch", "faux", "falso", "onwaar":
		return false, nil
	}
	return false, errors.New("must be true, false, yes or no")
}

var (
	// printedList is a list as a script prints it into a cell.
	printedList = regexp.MustCompile(`^\[\s*(?:["'].*["']|.*,\s.*)?\s*\]$`)
	listMarks   = strings.NewReplacer("[", "", "]", "", `"`, "", "'", "", ",", "|")
	// spacedMark is a comma or semicolon that is in no name, since a name holds no space.
	spacedMark = regexp.MustCompile(`\s[,;]|[,;]\s`)
)

func addGroups(groups []string, value string) ([]string, error) {
	if printedList.MatchString(value) {
		value = listMarks.Replace(value)
	}
	for spacedMark.MatchString(value) {
		value = strings.ReplaceAll(value, strings.TrimSpace(spacedMark.FindString(value)), "|")
	}
	value = strings.ReplaceAll(value, "\n", "|")
	for group := range strings.SplitSeq(value, "|") {
		if group = strings.TrimSpace(group); group == "" {
			continue
		}
		if err := profile.GroupLimit.Check(group); err != nil {
			return nil, fmt.Errorf("must be names with | between them, and each %w", err)
		}
		groups = append(groups, group)
	}
	return sortGroups(groups)
}

func sortGroups(groups []string) ([]string, error) {
	slices.Sort(groups)
	if groups = slices.Compact(groups); len(groups) > profile.MaxGroups {
		return nil, fmt.Errorf("names more than the %d groups that a user can be in", profile.MaxGroups)
	}
	return groups, nil
}

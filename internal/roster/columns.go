package roster

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"terraform-provider-cognito/internal/profile"
)

// The columns that are not attributes.
const (
	usernameColumn = "username"
	groupsColumn   = "groups"
	enabledColumn  = "enabled"
	factorColumn   = "mfa"
	// mfaColumn is in Cognito's own import header.
	mfaColumn = "cognito:mfa_enabled"
	// hashColumn is in that header too, and must be empty.
	hashColumn = "password_hash"

	// These are in exports. Only Cognito sets them, so they declare nothing.
	subColumn    = "sub"
	passedColumn = "(passed over)"
	// statusColumn is passed over only while it holds Cognito's statuses, as a
	// team's own may say who is to be disabled.
	statusColumn = "status"

	// ignoredColumn is one whose cells must go no further.
	ignoredColumn = "(ignored)"
)

// standardColumns are Cognito's names for all but the custom attributes, by their letters alone.
var standardColumns = func() map[string]string {
	columns := map[string]string{"cognito:username": usernameColumn, "cognito:groups": groupsColumn}
	for _, name := range []string{
		usernameColumn, groupsColumn, enabledColumn, factorColumn, mfaColumn,
		"address", "birthdate", "email", "email_verified", "family_name", "gender", "given_name", "locale", "middle_name", "name",
		"nickname", "phone_number", "phone_number_verified", "picture", "preferred_username", "profile", "updated_at", "website", "zoneinfo",
	} {
		columns[letters(name)] = name
	}
	return columns
}()

// everydayColumns are the other headers that can mean only one thing. Role, ID
// and User are among those that cannot.
var everydayColumns = func() map[string]string {
	columns := map[string]string{}
	for name, headers := range map[string]string{
		usernameColumn:          "login, login name",
		groupsColumn:            "group, group name, group names, user groups",
		enabledColumn:           "active, is active, is enabled",
		"given_name":            "first name, first, forename, given names",
		"family_name":           "last name, last, surname",
		"name":                  "full name, display name",
		"email":                 "email address, mail, email id, primary email, work email, user email",
		"phone_number":          "phone, phone no, telephone, telephone number, tel, mobile, mobile phone, mobile number, mobile no, cell, cell phone",
		"phone_number_verified": "phone verified",
		birthdate:               "date of birth, dob, birthday",
		"zoneinfo":              "time zone",
		subColumn:               "sub",
		statusColumn:            "status, user status, cognito:user_status",
		passedColumn: "identities, user create date, user last modified date, " +
			"mfa options, preferred mfa setting, user mfa setting list",
	} {
		for header := range strings.SplitSeq(headers, ",") {
			columns[letters(header)] = name
		}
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
	}, cleanHeader(header))
}

// cleanHeader also removes the apostrophe with which an export may guard every cell.
func cleanHeader(header string) string { return strings.TrimPrefix(cleanCell(header), "'") }

func isImportColumn(header string) bool {
	key := letters(header)
	return key == "cognito:username" || key == letters(mfaColumn)
}

func namesUser(column string) bool {
	return column == usernameColumn || column == profile.Email || column == profile.PhoneNumber
}

// mayRepeat reports whether a row can have several cells of a column.
func mayRepeat(column string) bool {
	return column == groupsColumn || column == statusColumn || column == passedColumn || column == ignoredColumn
}

var (
	customHeader = regexp.MustCompile(`(?i)^((?:dev:)?custom)\s*:\s*(\S+)$`)
	camelCase    = regexp.MustCompile(`\p{Ll}\p{Lu}`)
	// ornament is what a form adds to a label: "Email *", "D.O.B.", "Phone (optional)".
	ornament = regexp.MustCompile(`\((?:required|optional|s)\)|\[(?:required|optional)\]|[.*?]|:$`)

	passwordHeader = regexp.MustCompile(`^(?:user|new|temp|temporary|initial)?(?:password|pwd)(?:hash)?$`)

	errUnknownColumn = errors.New("is not a standard Cognito attribute")
)

// cognitoName returns the column that a header names in Cognito's own words.
func cognitoName(header string) (string, error) {
	if name, ok := standardColumns[letters(header)]; ok {
		return name, nil
	}
	parts := customHeader.FindStringSubmatch(cleanHeader(header))
	if parts == nil {
		return "", errUnknownColumn
	}
	// Cognito tells custom:tenantId from custom:tenantid, so the case is kept,
	// unless the prefix shows that the whole header has been capitalized.
	prefix, name := strings.ToLower(parts[1]), parts[2]
	if prefix != parts[1] && !camelCase.MatchString(name) {
		name = strings.ToLower(name)
	}
	return prefix + ":" + name, profile.CheckAttributeName(prefix + ":" + name)
}

// columnFor returns the column that a header names, in any words.
func (p *parser) columnFor(header string) (string, error) {
	key := ornament.ReplaceAllString(letters(header), "")
	given, isGiven := p.given[optionKey(header)]
	name, err := cognitoName(header)
	switch {
	case given == ignoredColumn:
		return given, nil
	case isHashHeader(header):
		return hashColumn, nil
	case passwordHeader.MatchString(key) || (name == "" && !isGiven && strings.HasSuffix(key, "password")):
		return "", errors.New("is refused, since plans print the roster; put it in ignore_columns or remove it, and " + passwordAdvice)
	case isGiven:
		return given, nil
	case !errors.Is(err, errUnknownColumn):
		return name, err
	}
	if name := cmp.Or(standardColumns[key], everydayColumns[key]); name != "" {
		return name, nil
	}
	header = cleanCell(header)
	return "", fmt.Errorf("%w; say what it holds, as in columns = { %.60q = \"custom:%.20s\" }, or pass over it with ignore_columns = [%.60q]",
		err, header, letters(header), header)
}

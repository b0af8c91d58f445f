package roster

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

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

func isImportColumn(header string) bool {
	key := letters(header)
	return key == "cognito:username" || key == letters(mfaColumn)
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

var camelCase = regexp.MustCompile(`\p{Ll}\p{Lu}`)

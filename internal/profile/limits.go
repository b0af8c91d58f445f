package profile

import (
	"errors"
	"fmt"
	"regexp"
	"unicode/utf8"
)

// A Limit is what the API accepts for one kind of text.
type Limit struct {
	min, max int
	pattern  *regexp.Regexp
	// form says in words what the pattern wants.
	form string
}

func limit(most int, pattern, form string) Limit {
	return Limit{min: 1, max: most, pattern: regexp.MustCompile(`^(?:` + pattern + `)$`), form: form}
}

// orEmpty also allows the empty string, which then means none. That is what
// aws_cognito_user_pool_client gives as the secret of a client that has none.
func (l Limit) orEmpty() Limit {
	l.min = 0
	return l
}

const (
	visible     = `[\p{L}\p{M}\p{S}\p{N}\p{P}]+`
	visibleForm = "letters, digits, symbols and punctuation, with no white space"
)

// MaxGroups is how many groups a user can be in.
const MaxGroups = 100

// The API's limits.
var (
	UsernameLimit       = limit(128, visible, visibleForm)
	GroupLimit          = limit(128, visible, visibleForm)
	PoolIDLimit         = limit(55, `[\w-]+_[0-9a-zA-Z]+`, "a region, an underscore, then letters and digits, as in eu-west-1_AbCd12345")
	ClientIDLimit       = limit(128, `[\w+]+`, "ASCII letters, digits, _ and +")
	PasswordLimit       = limit(256, `\S(.*\S)?`, "one line, with no white space at either end")
	CodeLimit           = limit(2048, `\S+`, "free of white space")
	SecretHashLimit     = limit(128, `[\w+=/]+`, "Base64").orEmpty()
	ClientSecretLimit   = limit(64, `\S+`, "free of white space").orEmpty()
	AttributeNameLimit  = limit(32, `[\p{L}\p{M}\p{S}\p{N}\p{P}\t\n\r ]+`, "free of control characters")
	AttributeValueLimit = Limit{max: 2048}
	MetadataLimit       = Limit{max: 131072}
)

// Check says what is wrong with a value, without quoting it.
func (l Limit) Check(value string) error {
	if n := utf8.RuneCountInString(value); n < l.min || n > l.max {
		return fmt.Errorf("must be %d to %d characters long, not %d", l.min, l.max, n)
	}
	if l.pattern != nil && value != "" && !l.pattern.MatchString(value) {
		return errors.New("must be " + l.form)
	}
	return nil
}

var (
	emailPattern  = regexp.MustCompile(`^[^@\s]+@[^@\s]+$`)
	numberPattern = regexp.MustCompile(`^\d+(\.\d+)?$`)
	phonePattern  = regexp.MustCompile(`^\+\d{4,15}$`)
)

// CheckAttributeName says why an attribute cannot be declared.
func CheckAttributeName(name string) error {
	if name == "sub" || name == "identities" {
		return errors.New("is set by Cognito alone; remove it")
	}
	return AttributeNameLimit.Check(name)
}

// CheckAttribute says what is wrong with an attribute's value in any pool.
func CheckAttribute(name, value string) error {
	switch {
	case IsVerifiedFlag(name) && value != "true" && value != "false":
		return errors.New("must be true or false")
	case value == "":
		return nil
	case name == Email && !emailPattern.MatchString(value):
		return errors.New("must be an email address, such as ann@example.com")
	case name == "updated_at" && !numberPattern.MatchString(value):
		return errors.New("must be the seconds since 1970, such as 1770091506")
	case name == "birthdate" && utf8.RuneCountInString(value) != len("YYYY-MM-DD"):
		return errors.New("is not the 10 characters long that Cognito requires; write it as YYYY-MM-DD")
	case name == PhoneNumber && !phonePattern.MatchString(value):
		return errors.New("must be + and then digits only, such as +12065550100")
	}
	return AttributeValueLimit.Check(value)
}

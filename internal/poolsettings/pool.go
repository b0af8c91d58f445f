package poolsettings

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// The refusals that Cognito has no error of its own for.
var (
	// ErrOnlyAtCreation means that an attribute can be given neither to SignUp nor afterwards.
	ErrOnlyAtCreation = errors.New("an attribute is immutable, so it can be set only as the user is made, and the client may not write it")
	// ErrRequired means that a new user lacks an attribute without which nobody can sign up.
	ErrRequired = errors.New("the pool requires an attribute that is not given")
)

// A Pool is a pool's settings.
type Pool struct {
	// Known is false if the settings could not be read.
	Known     bool
	described types.UserPoolType
}

// attribute returns an attribute's rules, or nil if they are not known.
func (p Pool) attribute(name string) *types.SchemaAttributeType {
	for i, rules := range p.described.SchemaAttributes {
		if aws.ToString(rules.Name) == name {
			return &p.described.SchemaAttributes[i]
		}
	}
	return nil
}

// HasAttribute reports whether the pool is known to have an attribute.
func (p Pool) HasAttribute(name string) bool { return p.attribute(name) != nil }

// CheckAttribute refuses an attribute that the pool is known not to have.
func (p Pool) CheckAttribute(name string) error {
	if !p.HasAttribute(name) && p.HasAttribute("sub") {
		return &cognito.Error{Cause: cognito.BadAttribute, Message: "the pool's schema has no attribute " + name}
	}
	return nil
}

// CheckMutable refuses attributes that the admin API could not set once the user exists.
func (p Pool) CheckMutable(names []string) error {
	for _, name := range names {
		if err := p.CheckAttribute(name); err != nil {
			return err
		}
		if rules := p.attribute(name); rules != nil && rules.Mutable != nil && !*rules.Mutable {
			return fmt.Errorf("%w: %s", ErrOnlyAtCreation, name)
		}
	}
	return nil
}

// UsernameAttributes returns the contacts that the pool takes in place of a username.
func (p Pool) UsernameAttributes() (names []string) {
	for _, contact := range profile.Contacts {
		if slices.Contains(p.described.UsernameAttributes, types.UsernameAttributeType(contact)) {
			names = append(names, contact)
		}
	}
	return names
}

// MayHaveAlias is false if the pool is known not to let users sign in with a contact beside their username.
func (p Pool) MayHaveAlias(contact string) bool {
	return !p.Known || slices.Contains(p.described.AliasAttributes, types.AliasAttributeType(contact))
}

// MayKeepOldContact is false if the pool is known to take a new contact before it is verified.
func (p Pool) MayKeepOldContact(contact string) bool {
	updates := p.described.UserAttributeUpdateSettings
	return !p.Known || (updates != nil && slices.Contains(updates.AttributesRequireVerificationBeforeUpdate, types.VerifiedAttributeType(contact)))
}

// Spell returns a name in lower case if the pool ignores case.
func (p Pool) Spell(name string) string {
	if config := p.described.UsernameConfiguration; config != nil && !aws.ToBool(config.CaseSensitive) {
		return strings.ToLower(name)
	}
	return name
}

// MayConfirmAtSignUp is false if the pool is known to have no pre sign-up trigger.
// That trigger can confirm a user and verify their contacts, with no mail.
func (p Pool) MayConfirmAtSignUp() bool {
	return !p.Known || (p.described.LambdaConfig != nil && aws.ToString(p.described.LambdaConfig.PreSignUp) != "")
}

// Verifies reports whether the pool is known to send a code to a new contact of this kind.
func (p Pool) Verifies(contact string) bool {
	return slices.Contains(p.described.AutoVerifiedAttributes, types.VerifiedAttributeType(contact))
}

// MailsCodesByDefault reports whether the pool is known to send a code to each new email, through Cognito's default sender.
func (p Pool) MailsCodesByDefault() bool {
	sender, triggers := p.described.EmailConfiguration, p.described.LambdaConfig
	hasOwn := (sender != nil && sender.EmailSendingAccount == types.EmailSendingAccountTypeDeveloper) || (triggers != nil && triggers.CustomEmailSender != nil)
	return p.Verifies(profile.Email) && !hasOwn
}

// CheckSignUp refuses a SignUp if the pool takes none, or if a required attribute is missing.
// usernameAttribute is the contact that the username would fill in.
func (p Pool) CheckSignUp(usernameAttribute string, attributes map[string]string) error {
	if config := p.described.AdminCreateUserConfig; config != nil && config.AllowAdminCreateUserOnly {
		return &cognito.Error{Cause: cognito.SignUpClosed, Message: "the pool lets only administrators make users"}
	}
	for _, rules := range p.described.SchemaAttributes {
		name := aws.ToString(rules.Name)
		isUsername := name == usernameAttribute && slices.Contains(p.UsernameAttributes(), name)
		if aws.ToBool(rules.Required) && name != "sub" && !isUsername && attributes[name] == "" {
			return fmt.Errorf("%w: %s", ErrRequired, name)
		}
	}
	return nil
}

// RequiresMFA reports whether the pool is known to require a second factor.
func (p Pool) RequiresMFA() bool { return p.described.MfaConfiguration == types.UserPoolMfaTypeOn }

// CheckOneTimeCode refuses a user to whom the pool is known to send no one-time code for signing in.
func (p Pool) CheckOneTimeCode(hasContact func(contact string) bool) error {
	if p.described.Policies == nil || p.described.Policies.SignInPolicy == nil {
		return nil
	}
	allowed := p.described.Policies.SignInPolicy.AllowedFirstAuthFactors
	byEmail := slices.Contains(allowed, types.AuthFactorTypeEmailOtp) && hasContact(profile.Email)
	bySMS := slices.Contains(allowed, types.AuthFactorTypeSmsOtp) && hasContact(profile.PhoneNumber)
	if byEmail || bySMS {
		return nil
	}
	return fmt.Errorf("the pool's first factors are %v", allowed)
}

// MayKeepPasswordHistory is false if the pool is known to let a user have the same password again.
func (p Pool) MayKeepPasswordHistory() bool {
	policies := p.described.Policies
	return !p.Known || (policies != nil && policies.PasswordPolicy != nil && aws.ToInt32(policies.PasswordPolicy.PasswordHistorySize) > 0)
}

// CheckPassword refuses a password that breaks the pool's policy. It counts more characters as
// letters or symbols than Cognito may, so that it refuses nothing that Cognito takes.
func (p Pool) CheckPassword(password string) error {
	if p.described.Policies == nil || p.described.Policies.PasswordPolicy == nil || password == "" {
		return nil
	}
	policy := p.described.Policies.PasswordPolicy
	var wants []string
	if least := int(aws.ToInt32(policy.MinimumLength)); utf8.RuneCountInString(password) < least {
		wants = append(wants, fmt.Sprint(least, " characters"))
	}
	isSymbol := func(r rune) bool { return r > unicode.MaxASCII || (!unicode.IsLetter(r) && !unicode.IsDigit(r)) }
	for _, class := range []struct {
		required bool
		has      func(rune) bool
		name     string
	}{
		{policy.RequireUppercase, unicode.IsUpper, "an uppercase letter"}, {policy.RequireLowercase, unicode.IsLower, "a lowercase letter"},
		{policy.RequireNumbers, unicode.IsDigit, "a digit"}, {policy.RequireSymbols, isSymbol, "a symbol"},
	} {
		if class.required && !strings.ContainsFunc(password, class.has) {
			wants = append(wants, class.name)
		}
	}
	if len(wants) == 0 {
		return nil
	}
	return &cognito.Error{Cause: cognito.WeakPassword, Message: "the pool's policy wants a password with " + strings.Join(wants, " and ")}
}

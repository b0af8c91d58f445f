package signin

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

const attributePrefix = "userAttributes."

func (a *attempt) askForNewPassword() (*api.AuthOutput, error) {
	u := a.User
	if a.tx.Now > u.PasswordExpires {
		return nil, api.NotAuthorized.New("Temporary password has expired and must be reset by an administrator.")
	}
	required := []string{}
	for _, name := range u.Pool.MissingRequired(u.Attributes) {
		required = append(required, attributePrefix+name)
	}
	return a.ask(txn.Session{Challenge: newPasswordRequired}, map[string]string{
		"USER_ID_FOR_SRP": u.Name, "requiredAttributes": encoded(required), "userAttributes": encoded(u.Attributes.Only(a.Client.CanRead).ToMap()),
	}), nil
}

func (a *attempt) takeNewPassword() (*api.AuthOutput, error) {
	u, password := a.User, a.given["NEW_PASSWORD"]
	next, err := withChallengeAttributes(u, a.Client, a.given)
	if err := cmp.Or(err, u.CheckPassword(password, directory.PolicyRefusal)); err != nil {
		return nil, err
	}
	if err := a.tx.SetAttributes(u, next, false); err != nil {
		return nil, err
	}
	if err := a.tx.ReplacePassword(u, password); err != nil {
		return nil, err
	}
	a.spend()
	a.Password, a.Source = u.Password, "NewPasswordChallenge"
	a.record(newPasswordRequired, true, nil)
	return a.next()
}

// withChallengeAttributes returns a user's attributes with those that came
// along with the new password.
func withChallengeAttributes(u *directory.User, c *directory.Client, answers map[string]string) (directory.Attributes, error) {
	var sent []api.Attribute
	for _, key := range slices.Sorted(maps.Keys(answers)) {
		if name, ok := strings.CutPrefix(key, attributePrefix); ok {
			sent = append(sent, api.Attribute{Name: name, Value: answers[key]})
		}
	}
	update, err := u.Pool.AcceptAttributes(c, sent)
	if err != nil {
		return nil, err
	}
	next := u.Attributes
	for _, a := range update {
		rules := u.Pool.RulesOf(a.Name)
		if next.Has(a.Name) && (rules.Required || !*rules.Mutable || slices.Contains(directory.Contacts, a.Name)) {
			return nil, api.NotAuthorized.New("Cannot modify an already provided %s", a.Name)
		}
		next = next.With(a.Name, a.Value)
	}
	if missing := u.Pool.MissingRequired(next); len(missing) > 0 {
		return nil, api.InvalidParameter.New("Invalid attributes given, %s is missing", missing[0])
	}
	return next, nil
}

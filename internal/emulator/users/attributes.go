package users

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// movesAliases is how an update or a verification differs from a sign-up: it takes
// an email or phone number from the user who signs in with it, and gives no error.
const movesAliases = true

func adminUpdateUserAttributes(t *txn.Tx, in *api.AdminUpdateUserAttributesInput) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err == nil {
		_, err = updateAttributes(t, u, nil, in.UserAttributes, in.ClientMetadata)
	}
	return txn.Done, err
}

func updateUserAttributes(t *txn.Tx, in *api.UpdateUserAttributesInput) (*api.UpdateUserAttributesOutput, error) {
	c, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return nil, err
	}
	deliveries, err := updateAttributes(t, u, c, in.UserAttributes, in.ClientMetadata)
	return &api.UpdateUserAttributesOutput{CodeDeliveryDetailsList: deliveries}, err
}

func adminDeleteUserAttributes(t *txn.Tx, in *api.AdminDeleteUserAttributesInput) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err == nil {
		_, err = updateAttributes(t, u, nil, blanks(in.UserAttributeNames), nil)
	}
	return txn.Done, err
}

func deleteUserAttributes(t *txn.Tx, in *api.DeleteUserAttributesInput) (api.Empty, error) {
	c, u, err := tokens.Bearer(t, in.AccessToken)
	if err == nil {
		_, err = updateAttributes(t, u, c, blanks(in.UserAttributeNames), nil)
	}
	return txn.Done, err
}

// blanks spells a deletion as an update, in which a blank value deletes.
func blanks(names []string) directory.Attributes {
	var list directory.Attributes
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		list = append(list, api.Attribute{Name: name})
	}
	return list
}

// updateAttributes applies an update from a client, or from an administrator
// if c is nil. The change is committed before any code is sent, so it stays
// when the sending fails.
func updateAttributes(t *txn.Tx, u *directory.User, c *directory.Client, sent []api.Attribute, metadata map[string]string) ([]api.CodeDeliveryDetails, error) {
	if err := u.Pool.CheckDeclared(sent); err != nil {
		return nil, err
	}
	update, err := u.Pool.AcceptAttributes(c, sent)
	if err != nil {
		return nil, err
	}
	next, unproven, err := afterUpdate(u, update)
	if err != nil {
		return nil, err
	}
	for _, contact := range unproven {
		// A value that waits for its code must not be somebody's username either.
		if err := t.ClaimAliases(u, directory.Attributes{contact}, false); err != nil {
			return nil, err
		}
	}
	previous := u.Attributes
	if err := t.SetAttributes(u, next, movesAliases); err != nil {
		return nil, err
	}
	for _, contact := range directory.Contacts {
		if next.Get(contact) != previous.Get(contact) {
			u.DropCode(directory.VerificationCode(contact))
		}
	}
	t.ModifyUser(u)

	from := txn.Origin{Metadata: metadata}
	if c != nil {
		from.ClientID = c.ClientID
	}
	var deliveries []api.CodeDeliveryDetails
	for _, contact := range unproven {
		details, err := t.SendCode(u, from, txn.ForUpdatedContact, contact.Name, contact.Value)
		if err != nil {
			return nil, err
		}
		deliveries = append(deliveries, *details)
	}
	return deliveries, nil
}

// afterUpdate returns the attributes that the user would have, and the new
// contacts that are due a code.
func afterUpdate(u *directory.User, update directory.Attributes) (next, unproven directory.Attributes, err error) {
	p := u.Pool
	next = u.Attributes
	for _, a := range update {
		switch rules := p.RulesOf(a.Name); {
		case !*rules.Mutable:
			return nil, nil, api.InvalidParameter.New("Invalid user attributes: %s: Attribute cannot be updated.", a.Name)
		case a.Value == "" && rules.Required:
			return nil, nil, directory.ErrRequired(a.Name)
		}
		next = next.With(a.Name, a.Value)
	}
	for _, contact := range directory.Contacts {
		old, value := u.Attributes.Get(contact), next.Get(contact)
		switch {
		case value == old || update.Verified(contact):
			continue
		case value == "":
			next = next.With(directory.VerifiedFlag(contact), "")
			continue
		case old != "" && p.VerifiesBeforeUpdate(contact):
			next = next.With(contact, old)
		default:
			next = next.With(directory.VerifiedFlag(contact), "false")
		}
		if p.AutoVerifies(contact) {
			unproven = append(unproven, api.Attribute{Name: contact, Value: value})
		}
	}
	if len(p.UsernameAttributes) > 0 && len(p.Aliases(next)) == 0 {
		return nil, nil, api.InvalidParameter.New("Cannot delete the attribute that the user signs in with.")
	}
	return next, unproven, directory.CheckVerifiable(next)
}

// toVerify returns the address or number that a contact's code is for.
func toVerify(u *directory.User, contact string) (string, error) {
	if !slices.Contains(directory.Contacts, contact) {
		return "", api.InvalidParameter.New("Invalid attribute name. Only phone_number and email can be verified.")
	}
	if pending, ok := u.CodeOf(directory.VerificationCode(contact)); ok {
		return pending.Destination, nil
	}
	if !u.Attributes.Has(contact) {
		return "", api.InvalidParameter.New("User does not have a valid registered %s", contact)
	}
	return u.Attributes.Get(contact), nil
}

func getUserAttributeVerificationCode(t *txn.Tx, in *api.GetUserAttributeVerificationCodeInput) (*api.DeliveryOutput, error) {
	c, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return nil, err
	}
	destination, err := toVerify(u, in.AttributeName)
	if err != nil {
		return nil, err
	}
	details, err := t.SendCode(u, txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}, txn.ForVerification, in.AttributeName, destination)
	return &api.DeliveryOutput{CodeDeliveryDetails: details}, err
}

func verifyUserAttribute(t *txn.Tx, in *api.VerifyUserAttributeInput) (api.Empty, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return txn.Done, err
	}
	if _, err := toVerify(u, in.AttributeName); err != nil {
		return txn.Done, err
	}
	sent, err := t.CheckCode(u, directory.VerificationCode(in.AttributeName), in.Code)
	if err != nil {
		return txn.Done, err
	}
	next := u.Attributes.With(sent.Contact, sent.Destination).With(directory.VerifiedFlag(sent.Contact), "true")
	if err := t.SetAttributes(u, next, movesAliases); err != nil {
		return txn.Done, err
	}
	u.DropCode(sent.Kind)
	t.ModifyUser(u)
	return txn.Done, nil
}

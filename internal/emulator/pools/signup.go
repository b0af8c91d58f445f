package pools

import (
	"slices"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// draftUser checks a new user's name and attributes. The client is nil for an
// administrator. The user is not yet in the pool.
func (t *tx) draftUser(p *directory.Pool, c *directory.Client, name string, sent []api.Attribute) (*directory.User, error) {
	accepted, err := p.AcceptAttributes(c, sent)
	if err != nil {
		return nil, err
	}
	u := &directory.User{
		Pool: p, Sub: uuid.NewString(), Enabled: true, Created: t.now, Modified: t.now,
		Attributes: slices.DeleteFunc(accepted, func(a api.Attribute) bool { return a.Value == "" }),
	}
	return u, p.AssignName(u, name)
}

// admit puts a drafted user in the pool. A trigger may have run since the
// draft, so the name is checked again.
func (t *tx) admit(u *directory.User, forceAlias bool, taken error) error {
	if err := u.Pool.CheckVacant(u, taken); err != nil {
		return err
	}
	if err := t.claimAliases(u, u.Attributes, forceAlias); err != nil {
		return err
	}
	u.Pool.Admit(u)
	t.saveUser(u)
	return nil
}

func (t *tx) signUp(in *api.SignUpInput) (*api.SignUpOutput, error) {
	c, err := t.client(in.ClientID)
	if err != nil {
		return nil, err
	}
	u, err := t.draftSignUp(c, in)
	if err != nil {
		return nil, err
	}
	from := origin{c.ClientID, in.ClientMetadata}
	verdict, err := t.preSignUp(u, from, "SignUp", in.ValidationData)
	if err != nil {
		return nil, err
	}
	for _, contact := range directory.Contacts {
		verify := (contact == directory.Email && verdict.AutoVerifyEmail) || (contact == directory.PhoneNumber && verdict.AutoVerifyPhone)
		switch present := u.Attributes.Has(contact); {
		case verify && !present:
			return nil, api.InvalidLambdaResponse.New("Cannot auto verify %s, since the user has none.", contact)
		case verify:
			u.Attributes = u.Attributes.With(directory.VerifiedFlag(contact), "true")
		case present:
			u.Attributes = u.Attributes.With(directory.VerifiedFlag(contact), "false")
		}
	}
	u.Status = directory.Unconfirmed
	if verdict.AutoConfirmUser {
		u.Status = directory.Confirmed
	}
	if err := t.admit(u, true, api.ErrUserExists); err != nil {
		return nil, err
	}

	out := &api.SignUpOutput{UserSub: u.Sub, UserConfirmed: verdict.AutoConfirmUser}
	if out.UserConfirmed {
		return out, t.postConfirmation(u, from, "ConfirmSignUp")
	}
	if contact := autoVerifiedContact(u); contact != "" {
		out.CodeDeliveryDetails, err = t.sendCode(u, from, forSignUp, contact, u.Attributes.Get(contact))
	}
	return out, err
}

func (t *tx) draftSignUp(c *directory.Client, in *api.SignUpInput) (*directory.User, error) {
	p := c.Pool
	if err := c.CheckSecretHash(in.Username, in.SecretHash); err != nil {
		return nil, err
	}
	if p.AdminCreateUserConfig.AllowAdminCreateUserOnly {
		return nil, api.NotAuthorized.New("SignUp is not permitted for this user pool")
	}
	if in.Password == "" {
		return nil, api.InvalidParameter.New("Password is required: the emulator has no passwordless sign-up.")
	}
	u, err := t.draftUser(p, c, in.Username, in.UserAttributes)
	if err != nil {
		return nil, err
	}
	if p.HasAlias(directory.PreferredUsername) && u.Attributes.Has(directory.PreferredUsername) {
		return nil, api.InvalidParameter.New("Preferred username cannot be provided for unconfirmed account, " +
			"since user pool is configured for preferred username alias.")
	}
	if err := u.SetPassword(in.Password, "Password did not conform with policy"); err != nil {
		return nil, err
	}
	if err := p.CheckRequired(u.Attributes); err != nil {
		return nil, err
	}
	return u, p.CheckVacant(u, api.ErrUserExists)
}

// autoVerifiedContact returns the attribute that gets the sign-up code, or "".
// The phone number wins where both would do.
func autoVerifiedContact(u *directory.User) string {
	for _, contact := range slices.Backward(directory.Contacts) {
		if u.Pool.AutoVerifies(contact) && u.Attributes.Has(contact) {
			return contact
		}
	}
	return ""
}

func checkUnconfirmed(u *directory.User) error {
	if u.Status != directory.Unconfirmed {
		return api.NotAuthorized.New("User cannot be confirmed. Current status is %s", u.Status)
	}
	return nil
}

func (t *tx) confirmSignUp(in *api.ConfirmSignUpInput) (api.Empty, error) {
	c, u, err := t.clientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return done, err
	case u == nil:
		return done, api.ErrCodeMismatch
	case !u.Enabled:
		return done, errDisabled
	}
	if err := checkUnconfirmed(u); err != nil {
		return done, err
	}
	if err := t.attempt(u, confirmLimit); err != nil {
		return done, err
	}
	sent, err := t.checkCode(u, directory.ConfirmationCode, in.ConfirmationCode)
	if err != nil {
		return done, err
	}
	// The code proves nothing about an address that has since been replaced.
	if u.Attributes.Get(sent.Contact) == sent.Destination {
		if err := t.setAttributes(u, u.Attributes.With(directory.VerifiedFlag(sent.Contact), "true"), in.ForceAliasCreation); err != nil {
			return done, err
		}
	}
	return done, t.confirm(u, origin{c.ClientID, in.ClientMetadata})
}

func (t *tx) adminConfirmSignUp(in *api.TriggeringUserRef) (api.Empty, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return done, err
	}
	if err := checkUnconfirmed(u); err != nil {
		return done, err
	}
	return done, t.confirm(u, origin{metadata: in.ClientMetadata})
}

// confirm commits before the trigger runs, so a failed trigger leaves the user confirmed.
func (t *tx) confirm(u *directory.User, from origin) error {
	u.Status, u.Attempts = directory.Confirmed, nil
	u.DropCode(directory.ConfirmationCode)
	t.modifyUser(u)
	return t.postConfirmation(u, from, "ConfirmSignUp")
}

func (t *tx) resendConfirmationCode(in *api.SendCodeInput) (*api.DeliveryOutput, error) {
	c, u, err := t.clientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return nil, err
	case len(c.Pool.AutoVerifiedAttributes) == 0:
		return nil, api.NotAuthorized.New("Cannot resend codes. Auto verification not turned on.")
	case u == nil, !u.Enabled && c.HidesUsers():
		return fakeDelivery(c.Pool, in.Username), nil
	case !u.Enabled:
		return nil, errDisabled
	case u.Status != directory.Unconfirmed:
		return nil, api.InvalidParameter.New("User is already confirmed.")
	}
	contact := autoVerifiedContact(u)
	if contact == "" {
		return nil, api.InvalidParameter.New("Cannot resend codes. The user has no email or phone_number that the pool verifies.")
	}
	if err := t.attempt(u, resendLimit); err != nil {
		return nil, err
	}
	details, err := t.sendCode(u, origin{c.ClientID, in.ClientMetadata}, forResend, contact, u.Attributes.Get(contact))
	return &api.DeliveryOutput{CodeDeliveryDetails: details}, err
}

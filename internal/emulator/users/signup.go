package users

import (
	"cmp"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// draftUser checks a new user's name and attributes. The client is nil for an
// administrator. The user is not yet in the pool.
func draftUser(t *txn.Tx, p *directory.Pool, c *directory.Client, name string, sent []api.Attribute) (*directory.User, error) {
	t.About(name)
	accepted, err := p.AcceptAttributes(c, sent)
	if err != nil {
		return nil, err
	}
	u := &directory.User{
		Pool: p, Sub: directory.NewSub(), Enabled: true, Created: t.Now, Modified: t.Now,
		Attributes: slices.DeleteFunc(accepted, func(a api.Attribute) bool { return a.Value == "" }),
	}
	return u, p.AssignName(u, name)
}

func signUp(t *txn.Tx, in *api.SignUpInput) (*api.SignUpOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	u, err := draftSignUp(t, c, in)
	if err != nil {
		return nil, err
	}
	from := txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}
	verdict, err := t.PreSignUp(u, from, "SignUp", in.ValidationData)
	if err != nil {
		return nil, err
	}
	for _, contact := range directory.Contacts {
		verify := (contact == directory.Email && verdict.AutoVerifyEmail) || (contact == directory.PhoneNumber && verdict.AutoVerifyPhone)
		switch present := u.Attributes.Has(contact); {
		case verify && !verdict.AutoConfirmUser:
			return nil, api.InvalidLambdaResponse.New("Phone or email cannot be auto verified, when user is not being auto confirmed")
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
	if err := t.Admit(u, true, api.ErrUserExists); err != nil {
		return nil, err
	}

	out := &api.SignUpOutput{UserSub: u.Sub, UserConfirmed: verdict.AutoConfirmUser, Session: t.OpenWelcome(c, u, "")}
	if out.UserConfirmed {
		return out, t.PostConfirmation(u, from, "ConfirmSignUp")
	}
	if contact := autoVerifiedContact(u); contact != "" {
		out.CodeDeliveryDetails, err = t.SendCode(u, from, txn.ForSignUp, contact, u.Attributes.Get(contact))
	}
	return out, err
}

func draftSignUp(t *txn.Tx, c *directory.Client, in *api.SignUpInput) (*directory.User, error) {
	p := c.Pool
	if err := c.CheckSecretHash(in.Username, in.SecretHash); err != nil {
		return nil, err
	}
	if p.AdminCreateUserConfig.AllowAdminCreateUserOnly {
		return nil, api.NotAuthorized.New("SignUp is not permitted for this user pool")
	}
	if in.Password == "" && !p.IsPasswordless() {
		return nil, api.InvalidParameter.New("Password is required, since the pool allows neither EMAIL_OTP nor SMS_OTP as a first factor.")
	}
	u, err := draftUser(t, p, c, in.Username, in.UserAttributes)
	if err != nil {
		return nil, err
	}
	if p.HasAlias(directory.PreferredUsername) && u.Attributes.Has(directory.PreferredUsername) {
		return nil, api.InvalidParameter.New("Preferred username cannot be provided for unconfirmed account, " +
			"since user pool is configured for preferred username alias.")
	}
	if in.Password == "" {
		return u, checkPasswordless(u)
	}
	if err := u.SetPassword(in.Password, "Password did not conform with policy"); err != nil {
		return nil, err
	}
	return u, p.CheckRequired(u.Attributes)
}

// checkPasswordless refuses a new user who would have no way to sign in.
func checkPasswordless(u *directory.User) error {
	if len(u.OneTimeFactors()) == 0 {
		return api.InvalidParameter.New("User is required to have a password, or the email or phone_number of a passwordless factor.")
	}
	return u.Pool.CheckRequired(u.Attributes)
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

func confirmSignUp(t *txn.Tx, in *api.ConfirmSignUpInput) (out api.ConfirmSignUpOutput, err error) {
	c, u, err := t.ClientUser(in.ClientID, in.Username, in.SecretHash)
	if err != nil {
		return out, err
	}
	sent, err := checkConfirmation(t, c, u, in)
	if err != nil {
		return out, err
	}
	// The code proves nothing about an address that has since been replaced.
	if u.Attributes.Get(sent.Contact) == sent.Destination {
		if err := t.SetAttributes(u, u.Attributes.With(directory.VerifiedFlag(sent.Contact), "true"), in.ForceAliasCreation); err != nil {
			return out, err
		}
	}
	if err := Confirm(t, u, txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}); err != nil {
		return out, err
	}
	return api.ConfirmSignUpOutput{Session: t.OpenWelcome(c, u, sent.Destination)}, nil
}

// checkConfirmation returns the code that a request has rightly given. A client
// that hides who exists says more than "wrong code" only to one who has a code.
func checkConfirmation(t *txn.Tx, c *directory.Client, u *directory.User, in *api.ConfirmSignUpInput) (directory.Code, error) {
	refusal := checkUnconfirmed(u)
	if !u.Enabled {
		refusal = txn.ErrDisabled
	}
	if refusal != nil {
		if !c.HidesUsers() || t.WasSent(u, in.ConfirmationCode) {
			return directory.Code{}, refusal
		}
		u = t.StandInFor(u, in.Username)
	}
	if err := t.Attempt(u, txn.ConfirmLimit); err != nil {
		return directory.Code{}, err
	}
	sent, err := t.CheckCode(u, directory.ConfirmationCode, in.ConfirmationCode)
	if c.HidesUsers() && in.ConfirmationCode != sent.Value {
		err = api.ErrCodeMismatch
	}
	return sent, err
}

func adminConfirmSignUp(t *txn.Tx, in *api.TriggeringUserRef) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return txn.Done, err
	}
	if err := checkUnconfirmed(u); err != nil {
		return txn.Done, err
	}
	return txn.Done, Confirm(t, u, txn.Origin{Metadata: in.ClientMetadata})
}

// Confirm confirms a user. It commits before the trigger runs, so a failed trigger leaves them confirmed.
func Confirm(t *txn.Tx, u *directory.User, from txn.Origin) error {
	u.Status, u.Attempts = directory.Confirmed, nil
	u.DropCode(directory.ConfirmationCode)
	t.ModifyUser(u)
	return t.PostConfirmation(u, from, "ConfirmSignUp")
}

func checkResendable(u *directory.User) error {
	switch {
	case !u.Enabled:
		return txn.ErrDisabled
	case u.Status != directory.Unconfirmed:
		return api.InvalidParameter.New("User is already confirmed.")
	case autoVerifiedContact(u) == "":
		return api.InvalidParameter.New("Cannot resend codes. The user has no email or phone_number that the pool verifies.")
	}
	return nil
}

func resendConfirmationCode(t *txn.Tx, in *api.SendCodeInput) (*api.DeliveryOutput, error) {
	c, u, err := t.ClientUser(in.ClientID, in.Username, in.SecretHash)
	switch {
	case err != nil:
		return nil, err
	case len(c.Pool.AutoVerifiedAttributes) == 0:
		return nil, api.NotAuthorized.New("Cannot resend codes. Auto verification not turned on.")
	}
	if u, err = t.UnlessHidden(c, u, in.Username, checkResendable(u)); err != nil {
		return nil, err
	}
	contact := cmp.Or(autoVerifiedContact(u), u.Contact())
	if err := t.Attempt(u, txn.ResendLimit); err != nil {
		return nil, err
	}
	details, err := t.SendCode(u, txn.Origin{ClientID: c.ClientID, Metadata: in.ClientMetadata}, txn.ForResend, contact, u.Attributes.Get(contact))
	return &api.DeliveryOutput{CodeDeliveryDetails: details}, err
}

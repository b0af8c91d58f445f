package users

import (
	"cmp"
	"crypto/rand"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

var errAccountExists = api.UsernameExists.New("User account already exists")

func adminCreateUser(t *txn.Tx, in *api.AdminCreateUserInput) (*api.AdminCreateUserOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	var u *directory.User
	if in.MessageAction == "RESEND" {
		u, err = invitedUser(t, in)
	} else {
		u, err = draftUser(t, p, nil, in.Username, in.UserAttributes)
	}
	if err != nil {
		return nil, err
	}
	recipients, err := invitationContacts(u, in)
	if err != nil {
		return nil, err
	}
	password, err := firstPassword(t, u, in)
	if err != nil {
		return nil, err
	}
	from := txn.Origin{Metadata: in.ClientMetadata}
	if in.MessageAction == "RESEND" {
		t.ModifyUser(u)
	} else if err := admitInvited(t, u, from, in); err != nil {
		return nil, err
	}

	out := &api.AdminCreateUserOutput{User: new(u.Describe())}
	return out, sendInvitations(t, u, from, recipients, in.Username, password)
}

func sendInvitations(t *txn.Tx, u *directory.User, from txn.Origin, contacts []string, name, password string) error {
	for _, contact := range contacts {
		invitation := txn.Letter{Purpose: txn.ForInvitation, Contact: contact, Destination: u.Attributes.Get(contact), Code: password, Name: name}
		if err := t.Send(u, from, invitation); err != nil {
			return err
		}
	}
	return nil
}

// firstPassword gives an invited user a temporary password, unless they need none.
func firstPassword(t *txn.Tx, u *directory.User, in *api.AdminCreateUserInput) (string, error) {
	switch p := u.Pool; {
	case in.TemporaryPassword != "" || in.MessageAction == "RESEND":
	case p.IsPasswordless():
		u.Status = directory.Confirmed
		return "", checkPasswordless(u)
	case p.AllowsFirst(directory.WebAuthn):
		return "", api.InvalidParameter.New("User is required to have a password.")
	}
	password := cmp.Or(in.TemporaryPassword, randomPassword(u.Pool))
	return password, t.SetTemporaryPassword(u, password, "Password did not conform with password policy")
}

func invitedUser(t *txn.Tx, in *api.AdminCreateUserInput) (*directory.User, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err == nil && u.Status != directory.ForceChangePassword {
		err = api.UnsupportedUserState.New("Resend not possible. %s status is not FORCE_CHANGE_PASSWORD.", u.Name)
	}
	return u, err
}

func admitInvited(t *txn.Tx, u *directory.User, from txn.Origin, in *api.AdminCreateUserInput) error {
	if err := directory.CheckVerifiable(u.Attributes); err != nil {
		return err
	}
	// The trigger can refuse the user, but its flags are ignored.
	if _, err := t.PreSignUp(u, from, "AdminCreateUser", in.ValidationData); err != nil {
		return err
	}
	return t.Admit(u, in.ForceAliasCreation, errAccountExists)
}

// invitationContacts returns the attributes to which the invitation goes.
func invitationContacts(u *directory.User, in *api.AdminCreateUserInput) (found []string, err error) {
	if in.MessageAction == "SUPPRESS" {
		return nil, nil
	}
	for _, medium := range in.DesiredDeliveryMediums {
		contact := directory.Email
		if medium == txn.MediumOf(directory.PhoneNumber) {
			contact = directory.PhoneNumber
		}
		if !u.Attributes.Has(contact) {
			return nil, api.InvalidParameter.New("No %s provided but desired delivery medium was %s", contact, medium)
		}
		found = append(found, contact)
	}
	if len(in.DesiredDeliveryMediums) == 0 {
		for _, contact := range []string{directory.PhoneNumber, directory.Email} {
			if u.Attributes.Has(contact) {
				return []string{contact}, nil
			}
		}
	}
	return found, nil
}

func randomPassword(p *directory.Pool) string {
	const classes = "aA1-"
	body := rand.Text()
	return classes + strings.Repeat(body, p.Policies.PasswordPolicy.MinimumLength/len(body)+1)
}

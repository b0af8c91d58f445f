package pools

import (
	"cmp"
	"crypto/rand"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

var errAccountExists = api.UsernameExists.New("User account already exists")

func (t *tx) adminCreateUser(in *api.AdminCreateUserInput) (*api.AdminCreateUserOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	var u *directory.User
	if in.MessageAction == "RESEND" {
		u, err = t.invitedUser(in)
	} else {
		u, err = t.draftUser(p, nil, in.Username, in.UserAttributes)
	}
	if err != nil {
		return nil, err
	}
	recipients, err := invitationContacts(u, in)
	if err != nil {
		return nil, err
	}
	password := cmp.Or(in.TemporaryPassword, randomPassword(p))
	if err := t.setTemporaryPassword(u, password, "Password did not conform with password policy"); err != nil {
		return nil, err
	}
	from := origin{metadata: in.ClientMetadata}
	if in.MessageAction == "RESEND" {
		t.modifyUser(u)
	} else if err := t.admitInvited(u, from, in); err != nil {
		return nil, err
	}

	out := &api.AdminCreateUserOutput{User: new(u.Describe())}
	for _, contact := range recipients {
		invitation := letter{purpose: forInvitation, contact: contact, destination: u.Attributes.Get(contact), code: password, name: in.Username}
		if err := t.send(u, from, invitation); err != nil {
			return nil, err
		}
	}
	return out, nil
}

func (t *tx) invitedUser(in *api.AdminCreateUserInput) (*directory.User, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err == nil && u.Status != directory.ForceChangePassword {
		err = api.UnsupportedUserState.New("Resend not possible. %s status is not FORCE_CHANGE_PASSWORD.", u.Name)
	}
	return u, err
}

func (t *tx) admitInvited(u *directory.User, from origin, in *api.AdminCreateUserInput) error {
	if err := cmp.Or(directory.CheckVerifiable(u.Attributes), u.Pool.CheckVacant(u, errAccountExists)); err != nil {
		return err
	}
	// The trigger can refuse the user, but its flags are ignored.
	if _, err := t.preSignUp(u, from, "AdminCreateUser", in.ValidationData); err != nil {
		return err
	}
	return t.admit(u, in.ForceAliasCreation, errAccountExists)
}

// invitationContacts returns the attributes to which the invitation goes.
func invitationContacts(u *directory.User, in *api.AdminCreateUserInput) (found []string, err error) {
	if in.MessageAction == "SUPPRESS" {
		return nil, nil
	}
	for _, medium := range in.DesiredDeliveryMediums {
		contact := directory.Email
		if medium == mediumOf(directory.PhoneNumber) {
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

package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

const pageSize = 60

// admin reaches a user through the admin API.
type admin struct{ *operation }

func (a admin) get(ctx context.Context, name string) (*User, error) {
	out, err := a.api.AdminGetUser(ctx, &cip.AdminGetUserInput{UserPoolId: &a.PoolID, Username: &name})
	if err != nil {
		return nil, err
	}
	u, err := a.userFrom(a.PoolID, types.UserType{
		Username: out.Username, Attributes: out.UserAttributes, Enabled: out.Enabled, UserStatus: out.UserStatus, UserCreateDate: out.UserCreateDate,
	})
	if err == nil {
		u.setFactors(out.UserMFASettingList, out.PreferredMfaSetting)
	}
	return u, err
}

func (a admin) read(ctx context.Context, id Identity) (*User, error) {
	u, err := a.readAs(ctx, cmp.Or(id.Name, a.Username), id.Sub)
	if errors.Is(err, ErrGone) && id.Sub != "" && id.Sub != id.Name && !cognito.Is(err, cognito.NoPool) {
		// The sub still finds a user whose email was their username and has changed,
		// or whose name Terraform has respelled by composing its accents.
		if found, subErr := a.readAs(ctx, id.Sub, id.Sub); !errors.Is(subErr, ErrGone) {
			return found, subErr
		}
	}
	return u, err
}

func (a admin) readAs(ctx context.Context, name, sub string) (*User, error) {
	u, err := a.get(ctx, name)
	if err == nil && sub != "" && u.Sub != sub {
		return nil, ErrOtherSub
	}
	return u, a.asGone(ctx, a.PoolID, err)
}

// readGroups fills in the user's groups. Given wanted, it stops at the page
// that completes them.
func (a admin) readGroups(ctx context.Context, u *User, wanted []string) error {
	u.Groups = nil
	missing := func(group string) bool { return !slices.Contains(u.Groups, group) }
	pages := cip.NewAdminListGroupsForUserPaginator(a.api,
		&cip.AdminListGroupsForUserInput{UserPoolId: &a.PoolID, Username: &u.Name, Limit: aws.Int32(pageSize)})
	for pages.HasMorePages() && (wanted == nil || slices.ContainsFunc(wanted, missing)) {
		page, err := pages.NextPage(ctx)
		if err != nil {
			return a.asGone(ctx, a.PoolID, err)
		}
		for _, group := range page.Groups {
			u.Groups = append(u.Groups, aws.ToString(group.GroupName))
		}
	}
	return nil
}

func (a admin) writeAttributes(ctx context.Context, u *User, values map[string]string) error {
	if err := aliasGuard(a).checkWrite(ctx, u, values); err != nil {
		return err
	}
	_, err := a.api.AdminUpdateUserAttributes(ctx, &cip.AdminUpdateUserAttributesInput{
		UserPoolId: &a.PoolID, Username: &u.Name, UserAttributes: attributeList(values), ClientMetadata: a.ClientMetadata,
	})
	if err != nil {
		return err
	}
	for _, contact := range profile.Contacts {
		if values[contact] != "" && values[profile.VerifiedFlag(contact)] == "false" {
			if err := a.forceContact(ctx, u, contact, values[contact]); err != nil {
				return err
			}
		}
	}
	return nil
}

// forceContact sees an unverified contact through in a pool that keeps the old
// value until the new one is verified: it verifies it, and takes that back.
func (a admin) forceContact(ctx context.Context, u *User, contact, value string) error {
	now, err := a.get(ctx, u.Name)
	if err != nil || now.Has(contact, value) {
		return err
	}
	if err := a.writeAttributes(ctx, u, map[string]string{contact: value, profile.VerifiedFlag(contact): "true"}); err != nil {
		return err
	}
	return a.writeAttributes(ctx, u, map[string]string{profile.VerifiedFlag(contact): "false"})
}

func (a admin) deleteAttributes(ctx context.Context, u *User, names []string) error {
	_, err := a.api.AdminDeleteUserAttributes(ctx, &cip.AdminDeleteUserAttributesInput{UserPoolId: &a.PoolID, Username: &u.Name, UserAttributeNames: names})
	return err
}

func (a admin) setPassword(ctx context.Context, u *User) error {
	_, err := a.api.AdminSetUserPassword(ctx, &cip.AdminSetUserPasswordInput{UserPoolId: &a.PoolID, Username: &u.Name, Password: &a.Password, Permanent: true})
	return err
}

func (a admin) setPreference(ctx context.Context, u *User, preference cip.SetUserMFAPreferenceInput) error {
	_, err := a.api.AdminSetUserMFAPreference(ctx, &cip.AdminSetUserMFAPreferenceInput{
		UserPoolId: &a.PoolID, Username: &u.Name,
		SoftwareTokenMfaSettings: preference.SoftwareTokenMfaSettings, EmailMfaSettings: preference.EmailMfaSettings, SMSMfaSettings: preference.SMSMfaSettings,
	}, cognito.SpellOutDisabled)
	return err
}

func (a admin) setEnabled(ctx context.Context, u *User, enabled bool) (err error) {
	if enabled {
		_, err = a.api.AdminEnableUser(ctx, &cip.AdminEnableUserInput{UserPoolId: &a.PoolID, Username: &u.Name})
	} else {
		_, err = a.api.AdminDisableUser(ctx, &cip.AdminDisableUserInput{UserPoolId: &a.PoolID, Username: &u.Name})
	}
	if err == nil {
		u.Enabled = enabled
	}
	return err
}

func (a admin) join(ctx context.Context, u *User, group string) error {
	_, err := a.api.AdminAddUserToGroup(ctx, &cip.AdminAddUserToGroupInput{UserPoolId: &a.PoolID, Username: &u.Name, GroupName: &group})
	if err != nil {
		return fmt.Errorf("group %s: %w", group, err)
	}
	u.Groups = append(u.Groups, group)
	return nil
}

func (a admin) leave(ctx context.Context, u *User, group string) error {
	_, err := a.api.AdminRemoveUserFromGroup(ctx, &cip.AdminRemoveUserFromGroupInput{UserPoolId: &a.PoolID, Username: &u.Name, GroupName: &group})
	if err != nil && !cognito.Is(err, cognito.NoGroup) {
		return fmt.Errorf("group %s: %w", group, err)
	}
	u.Groups = slices.DeleteFunc(u.Groups, func(g string) bool { return g == group })
	return nil
}

func (a admin) delete(ctx context.Context, u *User) error {
	_, err := a.api.AdminDeleteUser(ctx, &cip.AdminDeleteUserInput{UserPoolId: &a.PoolID, Username: &u.Name})
	return err
}

package pools

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

func (t *tx) adminGetUser(in *api.UserRef) (*api.AdminGetUserOutput, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return nil, err
	}
	return &api.AdminGetUserOutput{
		Username:             u.Name,
		UserAttributes:       u.AllAttributes(),
		UserCreateDate:       u.Created,
		UserLastModifiedDate: u.Modified,
		Enabled:              u.Enabled,
		UserStatus:           u.Status,
	}, nil
}

func (t *tx) getUser(in *api.TokenRef) (*api.GetUserOutput, error) {
	c, u, err := t.bearer(in.AccessToken)
	if err != nil {
		return nil, err
	}
	return &api.GetUserOutput{Username: u.Name, UserAttributes: u.AllAttributes().Only(c.CanRead)}, nil
}

// administer does work on the user of an admin call.
func (t *tx) administer(in *api.UserRef, work func(*directory.User)) (api.Empty, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err == nil {
		work(u)
	}
	return done, err
}

func (t *tx) adminEnableUser(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, func(u *directory.User) {
		u.Enabled = true
		t.modifyUser(u)
	})
}

func (t *tx) adminDisableUser(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, func(u *directory.User) {
		u.Enabled, u.Modified = false, t.now
		t.signOut(u)
	})
}

func (t *tx) adminDeleteUser(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, t.removeUser)
}

func (t *tx) deleteUser(in *api.TokenRef) (api.Empty, error) {
	_, u, err := t.bearer(in.AccessToken)
	if err == nil {
		t.removeUser(u)
	}
	return done, err
}

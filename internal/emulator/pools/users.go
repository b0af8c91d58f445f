package pools

import "terraform-provider-cognito/internal/emulator/api"

func (t *tx) adminGetUser(in *api.UserRef) (*api.AdminGetUserOutput, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err != nil {
		return nil, err
	}
	return &api.AdminGetUserOutput{
		Username:             u.Name,
		UserAttributes:       u.allAttributes(),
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
	return &api.GetUserOutput{Username: u.Name, UserAttributes: u.allAttributes().only(c.canRead)}, nil
}

// administer does work on the user of an admin call.
func (t *tx) administer(in *api.UserRef, work func(*user)) (api.Empty, error) {
	u, err := t.user(in.UserPoolID, in.Username)
	if err == nil {
		work(u)
	}
	return done, err
}

func (t *tx) adminEnableUser(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, func(u *user) {
		u.Enabled = true
		t.modifyUser(u)
	})
}

func (t *tx) adminDisableUser(in *api.UserRef) (api.Empty, error) {
	return t.administer(in, func(u *user) {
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

package users

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

func adminGetUser(t *txn.Tx, in *api.UserRef) (*api.AdminGetUserOutput, error) {
	u, err := t.User(in.UserPoolID, in.Username)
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
		UserMFA:              u.DescribeMFA(),
	}, nil
}

func getUser(t *txn.Tx, in *api.TokenRef) (*api.GetUserOutput, error) {
	c, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return nil, err
	}
	return &api.GetUserOutput{Username: u.Name, UserAttributes: u.AllAttributes().Only(c.CanRead), UserMFA: u.DescribeMFA()}, nil
}

func adminEnableUser(t *txn.Tx, in *api.UserRef) (api.Empty, error) {
	return t.Administer(in, func(u *directory.User) {
		u.Enabled = true
		t.ModifyUser(u)
	})
}

func adminDisableUser(t *txn.Tx, in *api.UserRef) (api.Empty, error) {
	return t.Administer(in, func(u *directory.User) {
		u.Enabled, u.Modified = false, t.Now
		tokens.SignOut(t, u)
	})
}

func adminDeleteUser(t *txn.Tx, in *api.UserRef) (api.Empty, error) {
	return t.Administer(in, t.RemoveUser)
}

func deleteUser(t *txn.Tx, in *api.TokenRef) (api.Empty, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	if err == nil {
		t.RemoveUser(u)
	}
	return txn.Done, err
}

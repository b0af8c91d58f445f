package users

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

func setUserMFAPreference(t *txn.Tx, in *api.SetUserMFAPreferenceInput) (api.Empty, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return txn.Done, err
	}
	return txn.Done, setPreference(t, u, in.MFAPreference)
}

func adminSetUserMFAPreference(t *txn.Tx, in *api.AdminSetUserMFAPreferenceInput) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return txn.Done, err
	}
	return txn.Done, setPreference(t, u, in.MFAPreference)
}

func setPreference(t *txn.Tx, u *directory.User, preference api.MFAPreference) error {
	err := u.SetMFAPreference(preference)
	if err == nil {
		t.ModifyUser(u)
	}
	return err
}

func adminDeleteSoftwareToken(t *txn.Tx, in *api.UserRef) (api.Empty, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return txn.Done, err
	}
	if err = u.DeleteToken(); err == nil {
		t.ModifyUser(u)
	}
	return txn.Done, err
}

func getUserAuthFactors(t *txn.Tx, in *api.TokenRef) (*api.AuthFactorsOutput, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	if err != nil {
		return nil, err
	}
	return u.DescribeFactors(), nil
}

func adminGetUserAuthFactors(t *txn.Tx, in *api.UserRef) (*api.AuthFactorsOutput, error) {
	u, err := t.User(in.UserPoolID, in.Username)
	if err != nil {
		return nil, err
	}
	return u.DescribeFactors(), nil
}

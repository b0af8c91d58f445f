package settings

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/paging"
	"terraform-provider-cognito/internal/emulator/txn"
)

func addUserPoolClientSecret(t *txn.Tx, in *api.AddUserPoolClientSecretInput) (*api.AddUserPoolClientSecretOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	switch {
	case err != nil:
		return nil, err
	case len(c.Secrets) == 0:
		return nil, api.InvalidParameter.New("Cannot add a secret to client %s, which was created without one.", c.ClientID)
	case len(c.Secrets) >= directory.MaxSecrets:
		return nil, api.LimitExceeded.New("A client can have at most %d secrets.", directory.MaxSecrets)
	}
	secret := c.AddSecret(in.ClientSecret, t.Now)
	t.PutClient(c)
	if in.ClientSecret != "" {
		secret.ClientSecretValue = "" // only a generated value is told
	}
	return &api.AddUserPoolClientSecretOutput{ClientSecretDescriptor: &secret}, nil
}

func deleteUserPoolClientSecret(t *txn.Tx, in *api.DeleteUserPoolClientSecretInput) (api.Empty, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return txn.Done, err
	}
	i := slices.IndexFunc(c.Secrets, func(s api.ClientSecretDescriptor) bool { return s.ClientSecretID == in.ClientSecretID })
	switch {
	case i < 0:
		return txn.Done, api.ResourceNotFound.New("Client secret %s does not exist.", in.ClientSecretID)
	case len(c.Secrets) == 1:
		return txn.Done, api.InvalidParameter.New("Cannot delete the last secret of a client.")
	}
	if c.Secrets[i].ClientSecretValue == c.ClientSecret {
		c.ClientSecret = ""
	}
	c.Secrets = slices.Delete(c.Secrets, i, i+1)
	t.PutClient(c)
	return txn.Done, nil
}

func listUserPoolClientSecrets(t *txn.Tx, in *api.ListUserPoolClientSecretsInput) (*api.ListUserPoolClientSecretsOutput, error) {
	c, err := t.PoolClient(in.UserPoolID, in.ClientID)
	if err != nil {
		return nil, err
	}
	if in.NextToken != "" {
		return nil, paging.ErrBadToken // two secrets never need a second page
	}
	secrets := append([]api.ClientSecretDescriptor{}, c.Secrets...)
	for i := range secrets {
		secrets[i].ClientSecretValue = ""
	}
	return &api.ListUserPoolClientSecretsOutput{ClientSecrets: secrets}, nil
}

package users

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// No user here has a passkey, or can get one.

func startWebAuthnRegistration(t *txn.Tx, in *api.TokenRef) (api.Empty, error) {
	_, u, err := tokens.Bearer(t, in.AccessToken)
	switch {
	case err != nil:
		return txn.Done, err
	case !u.Pool.AllowsFirst(directory.WebAuthn):
		return txn.Done, api.WebAuthnNotEnabled.New("WebAuthn not enabled for this pool.")
	}
	return txn.Done, api.UnsupportedOperation.New("The Cognito emulator does not register passkeys.")
}

func completeWebAuthnRegistration(t *txn.Tx, in *api.CompleteWebAuthnRegistrationInput) (api.Empty, error) {
	return startWebAuthnRegistration(t, &in.TokenRef)
}

func listWebAuthnCredentials(t *txn.Tx, in *api.ListWebAuthnCredentialsInput) (api.ListWebAuthnCredentialsOutput, error) {
	_, _, err := tokens.Bearer(t, in.AccessToken)
	return api.ListWebAuthnCredentialsOutput{Credentials: []api.Empty{}}, err
}

package tokens

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Operations returns the operations on tokens and their keys.
func Operations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "RevokeToken", txn.Unsigned, txn.UserToken, txn.None, RevokeToken),
		txn.Serve(s, "GetClientToken", txn.Unsigned, txn.Unmetered, txn.None, getClientToken),
		txn.Serve(s, "GlobalSignOut", txn.Unsigned, txn.UserUpdate, txn.Write, globalSignOut),
		txn.Serve(s, "AdminUserGlobalSignOut", txn.Signed, txn.UserUpdate, txn.Write, adminUserGlobalSignOut),
		txn.Serve(s, "GetSigningCertificate", txn.Signed, txn.Unmetered, txn.None, getSigningCertificate),
	}
}

package pools

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/settings"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// userOperations returns the operations on sign-up, attributes and passwords.
func userOperations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "SignUp", txn.Unsigned, txn.UserCreation, txn.None, signUp),
		txn.Serve(s, "ConfirmSignUp", txn.Unsigned, txn.UserCreation, txn.Write, confirmSignUp),
		txn.Serve(s, "ResendConfirmationCode", txn.Unsigned, txn.UserResourceRead, txn.Write, resendConfirmationCode),
		txn.Serve(s, "AdminConfirmSignUp", txn.Signed, txn.UserCreation, txn.Write, adminConfirmSignUp),
		txn.Serve(s, "AdminCreateUser", txn.Signed, txn.UserCreation, txn.None, adminCreateUser),

		txn.Serve(s, "AdminGetUser", txn.Signed, txn.UserRead, txn.Read, adminGetUser),
		txn.Serve(s, "AdminEnableUser", txn.Signed, txn.UserUpdate, txn.Write, adminEnableUser),
		txn.Serve(s, "AdminDisableUser", txn.Signed, txn.UserUpdate, txn.Write, adminDisableUser),
		txn.Serve(s, "AdminDeleteUser", txn.Signed, txn.UserUpdate, txn.Write, adminDeleteUser),
		txn.Serve(s, "GetUser", txn.Unsigned, txn.UserRead, txn.Read, getUser),
		txn.Serve(s, "DeleteUser", txn.Unsigned, txn.UserUpdate, txn.Write, deleteUser),
		txn.Serve(s, "ListUsers", txn.Signed, txn.UserList, txn.None, listUsers),

		txn.Serve(s, "AdminUpdateUserAttributes", txn.Signed, txn.UserUpdate, txn.Write, adminUpdateUserAttributes),
		txn.Serve(s, "AdminDeleteUserAttributes", txn.Signed, txn.UserUpdate, txn.Write, adminDeleteUserAttributes),
		txn.Serve(s, "UpdateUserAttributes", txn.Unsigned, txn.UserUpdate, txn.Write, updateUserAttributes),
		txn.Serve(s, "DeleteUserAttributes", txn.Unsigned, txn.UserUpdate, txn.Write, deleteUserAttributes),
		txn.Serve(s, "GetUserAttributeVerificationCode", txn.Unsigned, txn.UserUpdate, txn.Write, getUserAttributeVerificationCode),
		txn.Serve(s, "VerifyUserAttribute", txn.Unsigned, txn.UserUpdate, txn.Write, verifyUserAttribute),

		txn.Serve(s, "AdminSetUserPassword", txn.Signed, txn.AccountRecovery, txn.Write, adminSetUserPassword),
		txn.Serve(s, "AdminResetUserPassword", txn.Signed, txn.AccountRecovery, txn.Write, adminResetUserPassword),
		txn.Serve(s, "ChangePassword", txn.Unsigned, txn.AccountRecovery, txn.Write, changePassword),
		txn.Serve(s, "ForgotPassword", txn.Unsigned, txn.AccountRecovery, txn.Write, forgotPassword),
		txn.Serve(s, "ConfirmForgotPassword", txn.Unsigned, txn.AccountRecovery, txn.Write, confirmForgotPassword),
	}
}

// signinOperations returns the operations that give tokens.
func signinOperations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "InitiateAuth", txn.Unsigned, txn.UserAuthentication, txn.Read, initiateAuth),
		txn.Serve(s, "AdminInitiateAuth", txn.Signed, txn.UserAuthentication, txn.Read, adminInitiateAuth),
		txn.Serve(s, "RespondToAuthChallenge", txn.Unsigned, txn.ChallengeResponse, txn.Read, respondToAuthChallenge),
		txn.Serve(s, "AdminRespondToAuthChallenge", txn.Signed, txn.ChallengeResponse, txn.Read, adminRespondToAuthChallenge),
		txn.Serve(s, "GetTokensFromRefreshToken", txn.Unsigned, txn.UserAuthentication, txn.Read, tokens.GetTokensFromRefreshToken),
	}
}

// Operations returns every operation served, by name.
func Operations(s *txn.Service) map[string]api.Operation {
	table := slices.Concat(settings.Operations(s), userOperations(s), signinOperations(s), tokens.Operations(s))
	byName := make(map[string]api.Operation, len(table))
	for _, operation := range table {
		byName[operation.Name] = operation
	}
	return byName
}

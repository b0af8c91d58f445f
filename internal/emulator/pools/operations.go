package pools

import (
	"context"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// Whether an operation needs SigV4.
const (
	signed   = true
	unsigned = false
)

// settingOperations returns the operations on pools, clients and groups.
func settingOperations(s *Service) []api.Operation {
	return []api.Operation{
		serve(s, "CreateGroup", signed, unmetered, none, (*tx).createGroup),
		serve(s, "GetGroup", signed, unmetered, none, (*tx).getGroup),
		serve(s, "UpdateGroup", signed, unmetered, none, (*tx).updateGroup),
		serve(s, "DeleteGroup", signed, unmetered, none, (*tx).deleteGroup),
		serve(s, "ListGroups", signed, unmetered, none, (*tx).listGroups),
		serve(s, "AdminAddUserToGroup", signed, userUpdate, write, (*tx).adminAddUserToGroup),
		serve(s, "AdminRemoveUserFromGroup", signed, userUpdate, write, (*tx).adminRemoveUserFromGroup),
		serve(s, "AdminListGroupsForUser", signed, userResourceRead, read, (*tx).adminListGroupsForUser),
		serve(s, "ListUsersInGroup", signed, userList, none, (*tx).listUsersInGroup),

		serve(s, "CreateUserPool", signed, unmetered, none, (*tx).createUserPool),
		serve(s, "DescribeUserPool", signed, unmetered, none, (*tx).describeUserPool),
		serve(s, "UpdateUserPool", signed, unmetered, none, (*tx).updateUserPool),
		serve(s, "DeleteUserPool", signed, unmetered, none, (*tx).deleteUserPool),
		serve(s, "ListUserPools", signed, unmetered, none, (*tx).listUserPools),
		serve(s, "AddCustomAttributes", signed, unmetered, none, (*tx).addCustomAttributes),
		serve(s, "GetUserPoolMfaConfig", signed, unmetered, none, (*tx).getUserPoolMFAConfig),
		serve(s, "SetUserPoolMfaConfig", signed, unmetered, none, (*tx).setUserPoolMFAConfig),
		serve(s, "TagResource", signed, unmetered, none, (*tx).tagResource),
		serve(s, "UntagResource", signed, unmetered, none, (*tx).untagResource),
		serve(s, "ListTagsForResource", signed, unmetered, none, (*tx).listTagsForResource),

		serve(s, "CreateUserPoolClient", signed, unmetered, none, (*tx).createUserPoolClient),
		serve(s, "DescribeUserPoolClient", signed, unmetered, none, (*tx).describeUserPoolClient),
		serve(s, "UpdateUserPoolClient", signed, unmetered, none, (*tx).updateUserPoolClient),
		serve(s, "DeleteUserPoolClient", signed, unmetered, none, (*tx).deleteUserPoolClient),
		serve(s, "ListUserPoolClients", signed, unmetered, none, (*tx).listUserPoolClients),
		serve(s, "AddUserPoolClientSecret", signed, unmetered, none, (*tx).addUserPoolClientSecret),
		serve(s, "DeleteUserPoolClientSecret", signed, unmetered, none, (*tx).deleteUserPoolClientSecret),
		serve(s, "ListUserPoolClientSecrets", signed, unmetered, none, (*tx).listUserPoolClientSecrets),
	}
}

// userOperations returns the operations on sign-up, attributes and passwords.
func userOperations(s *Service) []api.Operation {
	return []api.Operation{
		serve(s, "SignUp", unsigned, userCreation, none, (*tx).signUp),
		serve(s, "ConfirmSignUp", unsigned, userCreation, write, (*tx).confirmSignUp),
		serve(s, "ResendConfirmationCode", unsigned, userResourceRead, write, (*tx).resendConfirmationCode),
		serve(s, "AdminConfirmSignUp", signed, userCreation, write, (*tx).adminConfirmSignUp),
		serve(s, "AdminCreateUser", signed, userCreation, none, (*tx).adminCreateUser),

		serve(s, "AdminGetUser", signed, userRead, read, (*tx).adminGetUser),
		serve(s, "AdminEnableUser", signed, userUpdate, write, (*tx).adminEnableUser),
		serve(s, "AdminDisableUser", signed, userUpdate, write, (*tx).adminDisableUser),
		serve(s, "AdminDeleteUser", signed, userUpdate, write, (*tx).adminDeleteUser),
		serve(s, "GetUser", unsigned, userRead, read, (*tx).getUser),
		serve(s, "DeleteUser", unsigned, userUpdate, write, (*tx).deleteUser),
		serve(s, "ListUsers", signed, userList, none, (*tx).listUsers),

		serve(s, "AdminUpdateUserAttributes", signed, userUpdate, write, (*tx).adminUpdateUserAttributes),
		serve(s, "AdminDeleteUserAttributes", signed, userUpdate, write, (*tx).adminDeleteUserAttributes),
		serve(s, "UpdateUserAttributes", unsigned, userUpdate, write, (*tx).updateUserAttributes),
		serve(s, "DeleteUserAttributes", unsigned, userUpdate, write, (*tx).deleteUserAttributes),
		serve(s, "GetUserAttributeVerificationCode", unsigned, userUpdate, write, (*tx).getUserAttributeVerificationCode),
		serve(s, "VerifyUserAttribute", unsigned, userUpdate, write, (*tx).verifyUserAttribute),

		serve(s, "AdminSetUserPassword", signed, accountRecovery, write, (*tx).adminSetUserPassword),
		serve(s, "AdminResetUserPassword", signed, accountRecovery, write, (*tx).adminResetUserPassword),
		serve(s, "ChangePassword", unsigned, accountRecovery, write, (*tx).changePassword),
		serve(s, "ForgotPassword", unsigned, accountRecovery, write, (*tx).forgotPassword),
		serve(s, "ConfirmForgotPassword", unsigned, accountRecovery, write, (*tx).confirmForgotPassword),
	}
}

// signinOperations returns the operations that give tokens.
func signinOperations(s *Service) []api.Operation {
	return []api.Operation{
		serve(s, "InitiateAuth", unsigned, userAuthentication, read, (*tx).initiateAuth),
		serve(s, "AdminInitiateAuth", signed, userAuthentication, read, (*tx).adminInitiateAuth),
		serve(s, "RespondToAuthChallenge", unsigned, challengeResponse, read, (*tx).respondToAuthChallenge),
		serve(s, "AdminRespondToAuthChallenge", signed, challengeResponse, read, (*tx).adminRespondToAuthChallenge),
		serve(s, "GetTokensFromRefreshToken", unsigned, userAuthentication, read, (*tx).getTokensFromRefreshToken),
	}
}

// tokenOperations returns the operations that revoke tokens.
func tokenOperations(s *Service) []api.Operation {
	return []api.Operation{
		serve(s, "RevokeToken", unsigned, userToken, none, (*tx).revokeToken),
		serve(s, "GlobalSignOut", unsigned, userUpdate, write, (*tx).globalSignOut),
		serve(s, "AdminUserGlobalSignOut", signed, userUpdate, write, (*tx).adminUserGlobalSignOut),
	}
}

// Operations returns every operation served, by name.
func (s *Service) Operations() map[string]api.Operation {
	table := slices.Concat(settingOperations(s), userOperations(s), signinOperations(s), tokenOperations(s))
	byName := make(map[string]api.Operation, len(table))
	for _, operation := range table {
		byName[operation.Name] = operation
	}
	return byName
}

// serve makes an operation of run, given whether it needs SigV4 and the quotas that it counts against.
func serve[In, Out any](
	s *Service, name string, needsSignature bool, shared quota, perUser access, run func(*tx, *In) (Out, error),
) api.Operation {
	return api.Operation{
		Name:     name,
		Signed:   needsSignature,
		NewInput: func() any { return new(In) },
		Run: func(ctx context.Context, caller api.Caller, input any) (any, error) {
			var out Out
			err := s.transact(ctx, func(t *tx) (err error) {
				t.caller, t.access = caller, perUser
				if err = t.charge(shared); err == nil {
					out, err = run(t, input.(*In))
				}
				return err
			})
			return out, err
		},
	}
}

// done is the reply of an operation that returns nothing.
var done = api.Empty{}

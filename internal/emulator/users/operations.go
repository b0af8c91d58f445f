package users

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Operations returns the operations on sign-up, attributes and passwords.
func Operations(s *txn.Service) []api.Operation {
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

		txn.Serve(s, "SetUserMFAPreference", txn.Unsigned, txn.UserResourceUpdate, txn.Write, setUserMFAPreference),
		txn.Serve(s, "AdminSetUserMFAPreference", txn.Signed, txn.UserResourceUpdate, txn.Write, adminSetUserMFAPreference),
		txn.Serve(s, "AdminDeleteSoftwareToken", txn.Signed, txn.UserUpdate, txn.Write, adminDeleteSoftwareToken),
		txn.Serve(s, "GetUserAuthFactors", txn.Unsigned, txn.UserRead, txn.Read, getUserAuthFactors),
		txn.Serve(s, "AdminGetUserAuthFactors", txn.Signed, txn.UserRead, txn.Read, adminGetUserAuthFactors),
		txn.Serve(s, "StartWebAuthnRegistration", txn.Unsigned, txn.UserResourceUpdate, txn.Write, startWebAuthnRegistration),
		txn.Serve(s, "CompleteWebAuthnRegistration", txn.Unsigned, txn.UserResourceUpdate, txn.Write, completeWebAuthnRegistration),
		txn.Serve(s, "ListWebAuthnCredentials", txn.Unsigned, txn.UserResourceRead, txn.Read, listWebAuthnCredentials),

		txn.Serve(s, "ConfirmDevice", txn.Unsigned, txn.UserResourceUpdate, txn.Write, confirmDevice),
		txn.Serve(s, "GetDevice", txn.Unsigned, txn.UserResourceRead, txn.Read, getDevice),
		txn.Serve(s, "AdminGetDevice", txn.Signed, txn.UserResourceRead, txn.Read, adminGetDevice),
		txn.Serve(s, "ListDevices", txn.Unsigned, txn.UserResourceRead, txn.Read, listDevices),
		txn.Serve(s, "AdminListDevices", txn.Signed, txn.UserResourceRead, txn.Read, adminListDevices),
		txn.Serve(s, "UpdateDeviceStatus", txn.Unsigned, txn.UserResourceUpdate, txn.Write, updateDeviceStatus),
		txn.Serve(s, "AdminUpdateDeviceStatus", txn.Signed, txn.UserResourceUpdate, txn.Write, adminUpdateDeviceStatus),
		txn.Serve(s, "ForgetDevice", txn.Unsigned, txn.UserResourceUpdate, txn.Write, forgetDevice),
		txn.Serve(s, "AdminForgetDevice", txn.Signed, txn.UserResourceUpdate, txn.Write, adminForgetDevice),
	}
}

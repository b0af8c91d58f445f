package settings

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Operations returns the operations on pools and all that configures them.
func Operations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "CreateGroup", txn.Signed, txn.Unmetered, txn.None, createGroup),
		txn.Serve(s, "GetGroup", txn.Signed, txn.Unmetered, txn.None, getGroup),
		txn.Serve(s, "UpdateGroup", txn.Signed, txn.Unmetered, txn.None, updateGroup),
		txn.Serve(s, "DeleteGroup", txn.Signed, txn.Unmetered, txn.None, deleteGroup),
		txn.Serve(s, "ListGroups", txn.Signed, txn.Unmetered, txn.None, listGroups),
		txn.Serve(s, "AdminAddUserToGroup", txn.Signed, txn.UserUpdate, txn.Write, adminAddUserToGroup),
		txn.Serve(s, "AdminRemoveUserFromGroup", txn.Signed, txn.UserUpdate, txn.Write, adminRemoveUserFromGroup),
		txn.Serve(s, "AdminListGroupsForUser", txn.Signed, txn.UserResourceRead, txn.Read, adminListGroupsForUser),
		txn.Serve(s, "ListUsersInGroup", txn.Signed, txn.UserList, txn.None, listUsersInGroup),

		txn.Serve(s, "CreateUserPool", txn.Signed, txn.Unmetered, txn.None, createUserPool),
		txn.Serve(s, "DescribeUserPool", txn.Signed, txn.Unmetered, txn.None, describeUserPool),
		txn.Serve(s, "UpdateUserPool", txn.Signed, txn.Unmetered, txn.None, updateUserPool),
		txn.Serve(s, "DeleteUserPool", txn.Signed, txn.Unmetered, txn.None, deleteUserPool),
		txn.Serve(s, "ListUserPools", txn.Signed, txn.Unmetered, txn.None, listUserPools),
		txn.Serve(s, "AddCustomAttributes", txn.Signed, txn.Unmetered, txn.None, addCustomAttributes),
		txn.Serve(s, "GetUserPoolMfaConfig", txn.Signed, txn.Unmetered, txn.None, getUserPoolMFAConfig),
		txn.Serve(s, "SetUserPoolMfaConfig", txn.Signed, txn.Unmetered, txn.None, setUserPoolMFAConfig),
		txn.Serve(s, "TagResource", txn.Signed, txn.Unmetered, txn.None, tagResource),
		txn.Serve(s, "UntagResource", txn.Signed, txn.Unmetered, txn.None, untagResource),
		txn.Serve(s, "ListTagsForResource", txn.Signed, txn.Unmetered, txn.None, listTagsForResource),

		txn.Serve(s, "CreateUserPoolClient", txn.Signed, txn.Unmetered, txn.None, createUserPoolClient),
		txn.Serve(s, "DescribeUserPoolClient", txn.Signed, txn.Unmetered, txn.None, describeUserPoolClient),
		txn.Serve(s, "UpdateUserPoolClient", txn.Signed, txn.Unmetered, txn.None, updateUserPoolClient),
		txn.Serve(s, "DeleteUserPoolClient", txn.Signed, txn.Unmetered, txn.None, deleteUserPoolClient),
		txn.Serve(s, "ListUserPoolClients", txn.Signed, txn.Unmetered, txn.None, listUserPoolClients),
		txn.Serve(s, "AddUserPoolClientSecret", txn.Signed, txn.Unmetered, txn.None, addUserPoolClientSecret),
		txn.Serve(s, "DeleteUserPoolClientSecret", txn.Signed, txn.Unmetered, txn.None, deleteUserPoolClientSecret),
		txn.Serve(s, "ListUserPoolClientSecrets", txn.Signed, txn.Unmetered, txn.None, listUserPoolClientSecrets),

		txn.Serve(s, "CreateUserPoolDomain", txn.Signed, txn.Unmetered, txn.None, createUserPoolDomain),
		txn.Serve(s, "DescribeUserPoolDomain", txn.Signed, txn.Unmetered, txn.None, describeUserPoolDomain),
		txn.Serve(s, "UpdateUserPoolDomain", txn.Signed, txn.Unmetered, txn.None, updateUserPoolDomain),
		txn.Serve(s, "DeleteUserPoolDomain", txn.Signed, txn.Unmetered, txn.None, deleteUserPoolDomain),

		txn.Serve(s, "CreateResourceServer", txn.Signed, txn.Unmetered, txn.None, createResourceServer),
		txn.Serve(s, "DescribeResourceServer", txn.Signed, txn.Unmetered, txn.None, describeResourceServer),
		txn.Serve(s, "UpdateResourceServer", txn.Signed, txn.Unmetered, txn.None, updateResourceServer),
		txn.Serve(s, "DeleteResourceServer", txn.Signed, txn.Unmetered, txn.None, deleteResourceServer),
		txn.Serve(s, "ListResourceServers", txn.Signed, txn.Unmetered, txn.None, listResourceServers),

		txn.Serve(s, "CreateIdentityProvider", txn.Signed, txn.Unmetered, txn.None, createIdentityProvider),
		txn.Serve(s, "DescribeIdentityProvider", txn.Signed, txn.Unmetered, txn.None, describeIdentityProvider),
		txn.Serve(s, "GetIdentityProviderByIdentifier", txn.Signed, txn.Unmetered, txn.None, getIdentityProviderByIdentifier),
		txn.Serve(s, "UpdateIdentityProvider", txn.Signed, txn.Unmetered, txn.None, updateIdentityProvider),
		txn.Serve(s, "DeleteIdentityProvider", txn.Signed, txn.Unmetered, txn.None, deleteIdentityProvider),
		txn.Serve(s, "ListIdentityProviders", txn.Signed, txn.Unmetered, txn.None, listIdentityProviders),

		txn.Serve(s, "SetUICustomization", txn.Signed, txn.Unmetered, txn.None, setUICustomization),
		txn.Serve(s, "GetUICustomization", txn.Signed, txn.Unmetered, txn.None, getUICustomization),
		txn.Serve(s, "CreateManagedLoginBranding", txn.Signed, txn.Unmetered, txn.None, createManagedLoginBranding),
		txn.Serve(s, "DescribeManagedLoginBranding", txn.Signed, txn.Unmetered, txn.None, describeManagedLoginBranding),
		txn.Serve(s, "DescribeManagedLoginBrandingByClient", txn.Signed, txn.Unmetered, txn.None, describeManagedLoginBrandingByClient),
		txn.Serve(s, "UpdateManagedLoginBranding", txn.Signed, txn.Unmetered, txn.None, updateManagedLoginBranding),
		txn.Serve(s, "DeleteManagedLoginBranding", txn.Signed, txn.Unmetered, txn.None, deleteManagedLoginBranding),
		txn.Serve(s, "SetRiskConfiguration", txn.Signed, txn.Unmetered, txn.None, setRiskConfiguration),
		txn.Serve(s, "DescribeRiskConfiguration", txn.Signed, txn.Unmetered, txn.None, describeRiskConfiguration),
		txn.Serve(s, "SetLogDeliveryConfiguration", txn.Signed, txn.Unmetered, txn.None, setLogDeliveryConfiguration),
		txn.Serve(s, "GetLogDeliveryConfiguration", txn.Signed, txn.Unmetered, txn.None, getLogDeliveryConfiguration),
	}
}

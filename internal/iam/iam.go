// Package iam holds the one table of the IAM actions that each of the provider's features needs.
// The docs are written from it, and a test runs each feature with every other action denied.
package iam

import "encoding/json"

// A Feature is something that a configuration can use.
type Feature struct {
	// ID is a stable name for code to go by.
	ID string
	// Description says, in Markdown, when the actions are needed.
	Description string
	// Actions are Cognito's operations, without the prefix "cognito-idp:".
	Actions []string
	// Optional says that a denial of the actions only skips a check.
	Optional bool
}

// Base is what every user with a user_pool_id needs. It includes repairing a user whom
// somebody has disabled or reset. Sign-up and sign-in are unsigned, and need no permission.
var Base = Feature{
	ID:      "base",
	Actions: []string{"AdminGetUser", "AdminUpdateUserAttributes", "AdminSetUserPassword", "AdminEnableUser", "AdminDeleteUser"},
}

// Features lists what each feature needs beyond Base.
var Features = []Feature{
	{ID: "admin", Description: "The method `admin`", Actions: []string{"AdminConfirmSignUp"}},
	{ID: "admin_create", Description: "The method `admin_create`", Actions: []string{"AdminCreateUser"}},
	{ID: "adopt_existing", Description: "`adopt_existing`, since the user may be unconfirmed", Actions: []string{"AdminConfirmSignUp"}},
	{ID: "import", Description: "Import, or a `moved` block from `aws_cognito_user`", Actions: []string{"AdminListGroupsForUser", "AdminConfirmSignUp"}},
	{ID: "groups", Description: "Groups", Actions: []string{"AdminAddUserToGroup", "AdminRemoveUserFromGroup", "AdminListGroupsForUser"}},
	{ID: "remove_attribute", Description: "Removing an attribute, or declaring it empty", Actions: []string{"AdminDeleteUserAttributes"}},
	{ID: "disable", Description: "`enabled = false`, or `on_destroy = \"disable\"`", Actions: []string{"AdminDisableUser"}},
	{ID: "mfa", Description: "`mfa`", Actions: []string{"AdminSetUserMFAPreference", "AdminDeleteSoftwareToken"}},
	{
		ID: "totp_admin_flow", Description: "`mfa = \"totp\"` on a client whose only password flow is the admin one",
		Actions: []string{"AdminInitiateAuth", "AdminRespondToAuthChallenge"},
	},
	{ID: "roster", Description: "`cognito_confirmed_users`", Actions: []string{"ListUsers"}},
	{ID: "roster_groups", Description: "Groups in `cognito_confirmed_users`", Actions: []string{"ListUsersInGroup"}},
	{
		ID: "check_pool", Description: "Checking the daily mail limit and a roster's rows before the first write, and warning that a pool requires MFA",
		Actions: []string{"DescribeUserPool"}, Optional: true,
	},
	{
		ID: "check_client", Description: "Catching a `client_id` of another pool before SignUp puts a user there, and knowing what the client may write. " +
			"This action also reveals client secrets",
		Actions: []string{"DescribeUserPoolClient"}, Optional: true,
	},
	{ID: "check_mfa", Description: "Checking that the pool has the factor that `mfa` names", Actions: []string{"GetUserPoolMfaConfig"}, Optional: true},
}

// Policy returns an IAM policy that allows some actions on one pool.
func Policy(poolARN string, actions []string) []byte {
	type statement struct {
		Effect, Resource string
		Action           []string
	}
	allow := statement{Effect: "Allow", Resource: poolARN}
	for _, action := range actions {
		allow.Action = append(allow.Action, "cognito-idp:"+action)
	}
	policy, _ := json.MarshalIndent(struct { // only strings are encoded
		Version   string
		Statement []statement
	}{"2012-10-17", []statement{allow}}, "", "  ")
	return policy
}

package users

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

// Migrate asks the pool's function for a user whom the pool lacks, and admits
// them. The request has a password at sign-in only. It does nothing where the
// name is known or there is no function.
func Migrate(t *txn.Tx, c *directory.Client, name, hash string, request trigger.MigrationRequest) error {
	p, arn := c.Pool, txn.Lambdas(c.Pool).UserMigration
	if arn == "" || p.Find(name) != nil {
		return nil
	}
	if err := c.CheckSecretHash(name, hash); err != nil {
		return err
	}
	source, from := "UserMigration_Authentication", txn.Origin{ClientID: c.ClientID, Metadata: request.ValidationData}
	if request.Password == "" {
		source, from.Metadata = "UserMigration_ForgotPassword", request.ClientMetadata
	}
	var found trigger.MigrationResponse
	err := t.Invoke(&directory.User{Pool: p, Name: name}, from, source,
		trigger.Call{Trigger: trigger.UserMigration, FunctionARN: arn, Request: request, Response: &found})
	refusal, _ := errors.AsType[*api.Error](err)
	switch {
	case refusal != nil && refusal.Type == api.UserLambdaValidation:
		return api.UserNotFound.New("%s", refusal.Message)
	case err != nil:
		return err
	case p.Find(name) != nil, len(found.UserAttributes) == 0 && c.HidesUsers():
		return nil
	}
	u, err := draftMigrated(t, c, name, request.Password, found)
	if err != nil {
		return err
	}
	return admitMigrated(t, u, from, name, found)
}

func draftMigrated(t *txn.Tx, c *directory.Client, typed, password string, found trigger.MigrationResponse) (*directory.User, error) {
	name := typed
	var sent []api.Attribute
	for _, attribute := range slices.Sorted(maps.Keys(found.UserAttributes)) {
		if value := found.UserAttributes[attribute]; attribute != "username" {
			sent = append(sent, api.Attribute{Name: attribute, Value: value})
		} else if len(c.Pool.UsernameAttributes) == 0 {
			name = value
		}
	}
	u, err := draftUser(t, c.Pool, nil, name, sent)
	if err != nil || len(found.UserAttributes) == 0 || !u.AnswersTo(typed) || directory.CheckVerifiable(u.Attributes) != nil {
		return nil, errNotMigrated(c)
	}
	switch status := cmp.Or(*directory.CopyOf(found.FinalUserStatus), directory.ResetRequired); {
	case status != directory.Confirmed && status != directory.ResetRequired:
		return nil, api.UserNotFound.New("Error during migration: invalid finalUserStatus")
	case status == directory.Confirmed && password != "":
		u.Status, u.Password = status, srp.NewCredential(u.Identity(), password) // no policy applies
	default:
		u.Status = directory.ResetRequired
	}
	if *directory.CopyOf(found.EnableSMSMFA) && u.SetMFAPreference(api.MFAPreference{SMSMFASettings: &api.MFASettings{Enabled: true}}) != nil {
		return nil, errNotMigrated(c)
	}
	return u, nil
}

func errNotMigrated(c *directory.Client) error {
	return api.UserNotFound.New("Exception migrating user in app client %s", c.ClientID)
}

func admitMigrated(t *txn.Tx, u *directory.User, from txn.Origin, name string, found trigger.MigrationResponse) error {
	in := &api.AdminCreateUserInput{
		MessageAction: *directory.CopyOf(found.MessageAction), DesiredDeliveryMediums: found.DesiredDeliveryMediums, ForceAliasCreation: *directory.CopyOf(found.ForceAliasCreation),
	}
	recipients, err := invitationContacts(u, in)
	if err == nil {
		err = admitInvited(t, u, from, in)
	}
	if err != nil {
		return err
	}
	return sendInvitations(t, u, from, recipients, name, "")
}

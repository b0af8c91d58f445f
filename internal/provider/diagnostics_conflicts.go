package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
)

const (
	removeFromOne = `Next step: Remove the user from one of the two resources, without destroying the user. For a roster, remove the row with ` +
		`on_destroy = "retain". For any resource, use terraform state rm. For a deposed object, remove its address from the state ` +
		"and apply with adopt_existing = true."
	// A destroy begins by planning the configuration, and the provider cannot tell that from any other plan.
	destroyAdvice = "To destroy everything as it is, use terraform destroy -refresh=false."

	moveDetail = "one resource destroys the user and another asks for the name. Unless Terraform runs the second one first, " +
		"with adopt_existing = true, the user is deleted and made anew with another sub, or the apply fails. " +
		"A user who is taken over keeps the groups and attributes that the new resource does not declare.\n\n" +
		`Next step: To be sure of keeping the user, use a moved block, or on_destroy = "retain" on the resource that gives the user up.`
)

// conflictMessages has a row for each kind of conflict, and another for each that can be in doubt.
// What could lose a user is an error, and what the apply will itself refuse or survive is a warning.
var conflictMessages = []struct {
	kind             ownership.Kind
	inDoubt, isError bool
	summary, detail  string
}{
	{
		kind: ownership.AdoptsKept, isError: true, summary: "Cognito user declared twice",
		detail: adviceFor(ownership.ErrOwned).explain(ownership.ErrOwned) + " " + destroyAdvice,
	}, {
		kind: ownership.AdoptsKept, inDoubt: true, isError: true, summary: "Cognito user may be declared twice",
		detail: "one resource would adopt a user of this name, and another keeps a user who may be the same.\n\n" +
			"Next step: Declare each user once. If they are two users, set user_pool_id on the self-service resource, " +
			"and apply that first if it is already in the state. " + destroyAdvice,
	}, {
		kind: ownership.DestroysKept, isError: true, summary: "Cognito user is in the state twice",
		detail: "one resource would destroy a user whom another keeps. A move or replacement that was cut short leaves this.\n\n" + removeFromOne + " " + destroyAdvice,
	}, {
		kind: ownership.DestroysKept, inDoubt: true, isError: true, summary: "Cognito user may be in the state twice",
		detail: "one resource would destroy a user of this name, and another keeps a user who may be the same.\n\n" +
			"Next step: " + adviceFor(ownership.ErrMayBeOwned).next,
	}, {
		kind: ownership.InStateTwice, summary: "Cognito user is in the state twice",
		detail: "two resources have the user. While both keep the user, each undoes the other's changes. " +
			"If one of them is tainted, replacing it destroys the user.\n\n" + removeFromOne,
	},
	{kind: ownership.Moves, summary: "Cognito user passes to another resource", detail: moveDetail},
	{kind: ownership.Moves, inDoubt: true, summary: "Cognito user may pass to another resource", detail: moveDetail},
}

// reportConflicts adds one diagnostic for each kind of conflict, naming its users.
func reportConflicts(diags *diag.Diagnostics, conflicts []ownership.Conflict) {
	for _, message := range conflictMessages {
		var usernames []string
		var doubt error
		for _, c := range conflicts {
			if c.Kind == message.kind && (c.Doubt != nil) == message.inDoubt {
				usernames, doubt = append(usernames, c.Username), c.Doubt
			}
		}
		if len(usernames) == 0 {
			continue
		}
		detail := names(usernames) + ": " + message.detail
		if !message.isError {
			diags.AddWarning(message.summary, detail)
			continue
		}
		if doubt != nil {
			detail += "\n\nWhy the provider cannot tell: " + sentence(cognito.Describe(doubt))
		}
		diags.AddError(message.summary, detail)
	}
}

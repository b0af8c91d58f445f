package provider

import (
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
)

const (
	letGo = `Next step: Have one of them let go. A roster does so if its rows are removed with on_destroy = "retain", ` +
		"and any resource by terraform state rm. For a deposed object, remove its address from the state and apply with adopt_existing = true."
	// A destroy begins by planning the configuration, and the provider cannot tell that from any other plan.
	toDestroy = " To destroy everything as it is, use terraform destroy -refresh=false."
)

// reportConflicts refuses what could lose a user, and warns of what the apply will itself refuse or survive.
func reportConflicts(diags *diag.Diagnostics, c account.Conflicts) {
	report := func(add func(summary, detail string), usernames []string, summary, detail string) {
		if len(usernames) > 0 {
			add(summary, names(usernames)+": "+detail)
		}
	}
	const declaredTwice, heldTwice = "Cognito user declared twice", "Cognito user is in the state twice"
	claimed := adviceFor(account.ErrClaimed).explain(account.ErrClaimed)
	report(diags.AddError, c.Claimed, declaredTwice, claimed+toDestroy)
	report(diags.AddError, c.Doubted, "Cognito user may be declared twice",
		"another resource keeps a user who may go by this name, and self-service cannot pass the sign-in's challenge to see if they are one.\n\n"+
			"Next step: Declare each user once. If they are two, set user_pool_id so that the admin API is used."+toDestroy)
	report(diags.AddWarning, c.Taken, declaredTwice, "the apply will fail, as "+claimed)
	report(diags.AddError, c.Doomed, heldTwice,
		"one resource would destroy what another keeps. A move or replacement that was cut short leaves this.\n\n"+letGo+toDestroy)
	report(diags.AddError, c.Endangered, "Cognito user may be in the state twice", adviceFor(account.ErrMayBeHeld).explain(account.ErrMayBeHeld))
	report(diags.AddWarning, c.Shared, heldTwice, "another resource has the same sub, and each will undo the other's changes.\n\n"+letGo)
	report(diags.AddWarning, c.Remade, "Cognito user passes to another resource",
		"one resource gives the name up and another makes it, in no fixed order. The user may be deleted, and made anew only by a second apply.\n\n"+
			"Next step: To keep the user, add a moved block, or set adopt_existing = true on the resource that gains it.")
	// One warning holds them all, as Terraform hides those that share a summary.
	var undeclared []string
	for _, what := range slices.Sorted(maps.Keys(c.Undeclared)) {
		undeclared = append(undeclared, what+": "+names(c.Undeclared[what]))
	}
	if len(undeclared) > 0 {
		diags.AddWarning("Cognito user keeps what is no longer declared",
			"A user who is taken over keeps what the new resource does not declare:\n\n"+indent(strings.Join(undeclared, "\n"))+
				"\n\nNext step: Declare it there to go on managing it, or remove it in an apply before this one.")
	}
}

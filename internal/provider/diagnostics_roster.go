package provider

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/rostersync"
)

const (
	afterFailedChange = "The state records what was done. Run the command again to finish the rest."
	afterFailedCreate = "The state records the users that were made, and Terraform marks the resource as tainted. " +
		"To keep them and make only the rest, run terraform untaint on this resource and apply again. " +
		"A plain apply destroys them as on_destroy says and starts again, or under create_before_destroy needs adopt_existing. " +
		`With on_failure = "continue", nothing is tainted.`
	afterContinuing = "They are listed in out_of_sync, and the next apply sees to them alone."

	maxGroupsShown = 10
	maxNamesShown  = 10
)

// reportRoster turns the failures of a roster into one diagnostic.
func reportRoster(diags *diag.Diagnostics, verb string, err error, closing string) {
	diags.AddError("Cannot "+verb+" Cognito users", describeFailures(err, closing))
}

// warnOfResult tells of what an apply could not do as it was configured.
func warnOfResult(diags *diag.Diagnostics, result rostersync.Result) {
	warnOfWithheld(diags, "users", slices.Sorted(maps.Keys(result.Withheld)))
	if len(result.LackFactor) > 0 {
		warnOfNoFactor(diags, names(result.LackFactor))
	}
	if len(result.Federated) > 0 {
		warnOfFederated(diags, names(result.Federated))
	}
	if len(result.StillReset) > 0 {
		warnOfUnplannedReset(diags, names(result.StillReset))
	}
}

// describeFailures groups a roster's failures by cause. closing says where that leaves things.
func describeFailures(err error, closing string) string {
	failures, ok := errors.AsType[*rostersync.Failures](err)
	if !ok {
		return rosterAdvice(err).explain(err)
	}
	parts := []string{sentence(failures.Error())}
	for i, group := range failures.Groups {
		if i == maxGroupsShown {
			parts = append(parts, fmt.Sprintf("There are %d more causes.", len(failures.Groups)-i))
			break
		}
		parts = append(parts, names(group.Usernames)+": "+strings.ReplaceAll(rosterAdvice(group.Err).explain(group.Err), "\n\n", "\n"))
	}
	return strings.TrimSpace(strings.Join(append(parts, closing), "\n\n"))
}

// rosterAdvice restates advice for a resource whose users are rows.
func rosterAdvice(err error) advice {
	a := adviceFor(err)
	switch {
	case errors.Is(err, account.ErrExists):
		a.next = "This resource has not touched the existing users. Set adopt_existing = true to take them over, or remove their rows. " +
			ifPredecessor + " To manage one alone, import it as a cognito_confirmed_user."
	case cognito.Is(err, cognito.AccessDenied):
		a.next = "Allow the action that the message names in the IAM policy of these credentials."
	case cognito.Is(err, cognito.NoCredentials):
		a.next = "Supply working AWS credentials (the environment, profile or assume_role), and do not set self_service. With emulator = {} none are needed."
	case cognito.Is(err, cognito.NoGroup):
		a.next += " In a cell, put | or a comma and a space between groups."
	case cognito.Is(err, cognito.BadUsername):
		a.next = "Give each username the form that the message asks for. To name the users by email, put the username column in ignore_columns."
	case cognito.Is(err, cognito.ImmutableAttribute):
		a.next = "The attribute is immutable. Put the old value back, or remove the row in one apply and add it again in the next. " + toMakeAnew
	}
	if slices.Contains([]string{"username", "attributes", "groups"}, a.argument) {
		a.argument = "roster"
	}
	return a
}

func names(usernames []string) string {
	slices.Sort(usernames)
	usernames = slices.Compact(usernames)
	shown := strings.Join(usernames[:min(len(usernames), maxNamesShown)], ", ")
	switch {
	case len(usernames) == 1:
		return "1 user (" + shown + ")"
	case len(usernames) > maxNamesShown:
		shown += ", …"
	}
	return fmt.Sprintf("%d users (%s)", len(usernames), shown)
}

// indent keeps Terraform from rewrapping a list's lines.
func indent(lines string) string { return "  " + strings.ReplaceAll(lines, "\n", "\n  ") }

package provider

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-cognito/internal/account"
)

// firstPlanKey holds a firstPlan in a plan's private state. Terraform plans a
// replacement twice, as an update and then as a create, and this joins the two.
const firstPlanKey = "first_plan"

type firstPlan struct {
	ID string `json:"id"`
	// OnDestroy is the prior state's, which is all that Terraform gives a destroy.
	OnDestroy account.OnDestroy `json:"on_destroy"`
}

// severity orders the disposals, mildest first.
var severity = []account.OnDestroy{account.Retain, account.Disable, account.Delete}

// A tenure is what a resource's state says of its users.
type tenure struct {
	resourceType string
	onDestroy    account.OnDestroy
	subs         []string
}

// atStake returns the subs that destroying the resource would touch.
func (t tenure) atStake() []string {
	if t.onDestroy == account.Retain {
		return nil
	}
	return t.subs
}

func (t tenure) noteRefresh(accounts *account.Manager) {
	accounts.NoteRefresh(t.resourceType, t.atStake())
}

// declare sets a resource's plan beside those of all others, and refuses one
// that would take or destroy a user who is not its own to dispose of.
func (c *connection) declare(ctx context.Context, plan *account.Plan, prior tenure, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	plan.ID, plan.Type, plan.Creates, plan.Accounts = rand.Text(), prior.resourceType, req.State.Raw.IsNull(), prior.atStake()
	switch {
	case plan.Creates:
		first := readPrivate[firstPlan](ctx, req.Private, firstPlanKey, diags)
		plan.Replaces = first.ID
		if next := slices.Index(severity, plan.Template.OnDestroy); next >= 0 && next < slices.Index(severity, first.OnDestroy) {
			diags.AddError("Apply on_destroy first", fmt.Sprintf(
				"This plan replaces the resource, and changes on_destroy from %q to %q. Terraform would destroy it by the old value.\n\n"+
					"Apply the change of on_destroy by itself, and then the replacement.", first.OnDestroy, plan.Template.OnDestroy))
		}
	case !req.Plan.Raw.IsNull():
		writePrivate(ctx, resp.Private, firstPlanKey, &firstPlan{plan.ID, prior.onDestroy}, diags)
	}
	accounts, err := c.accounts(ctx)
	if err != nil {
		return // a refresh or the apply will say so
	}
	conflicts, err := accounts.Declare(ctx, plan)
	if err != nil {
		diags.AddError("Cannot tell whether another resource has a Cognito user", adviceFor(err).explain(err))
	}
	reportConflicts(diags, conflicts)
}

package provider

import (
	"context"
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/ownership"
)

// The keys of private state that both resources have.
const (
	// ownerKey holds the ownership.Owner of the object.
	ownerKey = "owner"

	// Terraform plans a replacement twice: first as an update, and then as a create, which is
	// given the first plan's private state. The destroy is given the second plan's. A tainted
	// object is planned only as a create, so its destroy gets none of its own private state.

	// firstPlanKey holds a firstPlan, for the second plan.
	firstPlanKey = "first_plan"
	// replacedKey is set by every plan of a create. A destroy that sees it is half of a replacement.
	replacedKey = "replaced"
)

type firstPlan struct {
	// OnDestroy is the prior state's, which is all that Terraform gives a destroy.
	OnDestroy account.OnDestroy `json:"on_destroy"`
	// PoolID is the prior state's too, and is nil in self-service.
	PoolID *string `json:"user_pool_id,omitempty"`
}

// vacates reports whether the replaced object's users will be deleted from this pool.
func (p firstPlan) vacates(poolID string) bool {
	return p.OnDestroy == account.Delete && p.PoolID != nil && *p.PoolID == poolID
}

// severity orders the values of on_destroy, mildest first.
var severity = []account.OnDestroy{account.Retain, account.Disable, account.Delete}

// ownerOf returns an object's owner ID. It gives one to an object that is new, imported or from an older release.
func ownerOf(ctx context.Context, private privateState, diags *diag.Diagnostics) ownership.Owner {
	owner := readPrivate[ownership.Owner](ctx, private, ownerKey, diags)
	if owner == "" {
		owner = ownership.NewOwner()
		writePrivate(ctx, private, ownerKey, owner, diags)
	}
	return owner
}

// clearPlanKeys keeps what one plan has noted for its own apply out of the saved state.
func clearPlanKeys(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	for _, key := range []string{firstPlanKey, replacedKey, plannedFileKey} {
		writePrivate(ctx, private, key, nil, diags)
	}
}

// recordRefresh tells of the users in an object's state, unless destroying it would leave them alone.
func (c *connection) recordRefresh(ctx context.Context, onDestroy account.OnDestroy, claims []ownership.Claim, resp *resource.ReadResponse) {
	owner := ownerOf(ctx, resp.Private, &resp.Diagnostics)
	if onDestroy != account.Retain {
		reportConflicts(&resp.Diagnostics, c.owners.RecordRefresh(ctx, owner, claims))
	}
}

// recordPlan sets an object's plan beside those of all others, and reports the conflicts.
// onDestroy is the prior state's, or the configuration's where there is no prior state.
func (c *connection) recordPlan(
	ctx context.Context, onDestroy account.OnDestroy, claims []ownership.Claim, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse,
) {
	diags := &resp.Diagnostics
	owner := ownerOf(ctx, resp.Private, diags)
	var first firstPlan
	switch {
	case req.State.Raw.IsNull():
		first = readPrivate[firstPlan](ctx, resp.Private, firstPlanKey, diags)
		writePrivate(ctx, resp.Private, replacedKey, true, diags)
		refuseMilderOnDestroy(first.OnDestroy, onDestroy, diags)
	case !req.Plan.Raw.IsNull():
		var poolID *string
		diags.Append(req.State.GetAttribute(ctx, path.Root("user_pool_id"), &poolID)...)
		writePrivate(ctx, resp.Private, firstPlanKey, firstPlan{onDestroy, poolID}, diags)
	}
	switch {
	case c == nil:
	case first.OnDestroy != "":
		reportConflicts(diags, c.owners.RecordReplacement(ctx, owner, first.OnDestroy == account.Retain, claims))
	default:
		reportConflicts(diags, c.owners.RecordPlan(ctx, owner, claims))
	}
}

func refuseMilderOnDestroy(from, to account.OnDestroy, diags *diag.Diagnostics) {
	if next := slices.Index(severity, to); next >= 0 && next < slices.Index(severity, from) {
		diags.AddError("Apply on_destroy first", fmt.Sprintf(
			"This plan replaces the resource, and changes on_destroy from %q to %q. Terraform would destroy it by the old value.\n\n"+
				"Apply the change of on_destroy by itself, and then the replacement.", from, to))
	}
}

// forApply returns a spec that has the object's owner, and says whether the object is being replaced.
func forApply(ctx context.Context, spec account.Spec, private privateState, diags *diag.Diagnostics) account.Spec {
	spec.Owner, spec.Replaced = ownerOf(ctx, private, diags), readPrivate[bool](ctx, private, replacedKey, diags)
	clearPlanKeys(ctx, private, diags)
	return spec
}

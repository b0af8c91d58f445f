package soak

import (
	"reflect"
	"slices"
	"strings"
)

// checkPlanWasKept checks that an apply did no more than its plan showed. A single
// user whom the plan only updates, or leaves alone, keeps their sub and stays enabled.
func (m *model) checkPlanWasKept(o applyResult) {
	for _, h := range o.before.entries {
		_, existed := o.before.users[h.sub]
		if !existed || h.deposed || !strings.HasPrefix(h.address, "cognito_confirmed_user.") || plansToDestroy(o.output, h.address) {
			continue
		}
		if done := o.actionOn(h.sub); done != retain && !m.destroyedByTaintedDuplicate(o, h.sub) {
			m.fail(o, "the plan did not destroy or replace %s, but the apply went on to %v its user %s", h.address, done, h.name)
		}
		if !o.after.has(h.ownership) && o.actionOn(h.sub) == retain {
			m.fail(o, "the plan did not destroy or replace %s, but it no longer has the sub of %s", h.address, h.name)
		}
	}
}

// destroyedByTaintedDuplicate reports whether a user met a documented limit. If a
// tainted object and another resource both have a user, the destroy of the tainted
// object may delete or disable the user. The plan must warn of that unless it skips the refresh.
func (m *model) destroyedByTaintedDuplicate(o applyResult, sub string) bool {
	done, entries := o.actionOn(sub), o.before.entriesOf(sub)
	if done == retain || (!o.skipRefresh && !o.says("Warning: Cognito user is in the state twice")) {
		return false
	}
	return slices.ContainsFunc(entries, func(h stateEntry) bool {
		return h.tainted && done <= o.destroyLimit[h.ownership] &&
			slices.ContainsFunc(entries, func(other stateEntry) bool { return other.address != h.address })
	})
}

// clientWasUnknown reports whether the plan had to do without a block's client_id.
func (o *applyResult) clientWasUnknown(b *block) bool {
	return b.clientRevision > 0 && o.says("# terraform_data."+b.label+" ")
}

// checkInconsistentPlans allows Terraform's complaint of an inconsistent plan in one
// case. A self-service user's client_id was unknown at plan and turned out to be of the
// other pool. Nothing may then change for that user, and the next plan must replace them.
func (m *model) checkInconsistentPlans(o applyResult) {
	const complaint = "Provider produced inconsistent final plan When expanding the plan for "
	unexplained := o.flat
	for _, h := range o.before.entries {
		b := m.blockAt(h.address)
		if b == nil || h.deposed || !b.selfService || b.pool == h.user.pool || !o.clientWasUnknown(b) ||
			plansToDestroy(o.output, h.address) || !o.says(complaint+h.address+" ") {
			continue
		}
		unexplained = withoutErrors(unexplained, complaint+h.address+" ")
		before, after := o.before.users[h.sub], o.after.users[h.sub]
		if len(o.before.entriesOf(h.sub)) == 1 && len(m.blocksDeclaring(h.user)) == 0 && !reflect.DeepEqual(before, after) {
			m.fail(o, "the apply refused to move %s, but %+v became %+v", h.name, before, after)
		}
		// The plan may fail for another block's sake.
		if plan, err := m.tf.Run(m.t.Context(), "plan", "-refresh=false"); err == nil && !plansToDestroy(plan, h.address) {
			m.fail(o, "the apply refused to move %s, and the next plan does not replace %s:\n%s", h.name, h.address, plan)
		}
	}
	m.checkNoProviderBug(o, unexplained)
}

// withoutErrors removes from Terraform's output the errors that start with a prefix.
func withoutErrors(flat, prefix string) string {
	parts := strings.Split(flat, "Error: ")
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return strings.HasPrefix(part, prefix) }), "Error: ")
}

func (m *model) checkNoProviderBug(o applyResult, flat string) {
	for _, text := range []string{"panic", "bug in the provider", "error in the provider", "Error: Provider produced"} {
		if strings.Contains(flat, text) {
			m.fail(o, "Terraform says %q", text)
		}
	}
}

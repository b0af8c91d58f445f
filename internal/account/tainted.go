package account

import (
	"context"
	"maps"
	"slices"
	"time"

	"terraform-provider-cognito/internal/cognito"
)

// planPatience is how long after its refresh a resource's plan may come.
const planPatience = 2 * time.Second

// unplanned finds the users of tainted resources. Terraform plans such a
// resource as a new one, so all that shows of its state is a refresh for which
// no plan then accounts.
type unplanned struct {
	// refreshes counts, by sub, the refreshes that no plan has accounted for.
	refreshes map[string]int
	// suspects holds the names, by sub, of those among them whom a resource keeps.
	suspects  map[string]string
	anyCreate bool
}

// NoteRefresh tells of the users in a resource's state whom its destruction would touch.
func (m *Manager) NoteRefresh(subs []string) {
	p := m.plans
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, sub := range subs {
		p.refreshes[sub]++
		for _, held := range p.kept.ofOthers(sub, nil) {
			p.suspectIfKept(sub, held.Username)
		}
	}
}

func (u *unplanned) suspectIfKept(sub, username string) {
	if u.refreshes[sub] > 0 {
		u.suspects[sub] = username
	}
}

func (u *unplanned) account(plan *Plan) {
	u.anyCreate = u.anyCreate || plan.Creates
	for _, sub := range plan.Accounts {
		if u.refreshes[sub]--; u.refreshes[sub] <= 0 {
			delete(u.refreshes, sub)
			delete(u.suspects, sub)
		}
	}
}

// heldByTainted returns the users whom one resource keeps and a tainted one would
// destroy. It waits only where some user is in the state twice.
func (p *plans) heldByTainted(ctx context.Context) []string {
	for deadline := time.Now().Add(planPatience); ; {
		p.mu.Lock()
		var names []string
		if p.anyCreate {
			names = slices.Collect(maps.Values(p.suspects))
		}
		settled := len(names) == 0 || time.Now().After(deadline)
		if settled && p.anyCreate {
			clear(p.suspects) // they are reported once
		}
		p.mu.Unlock()
		if settled || cognito.Sleep(ctx, planPatience/100) != nil {
			return names
		}
	}
}

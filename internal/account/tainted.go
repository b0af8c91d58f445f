package account

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/cognito"
)

// planPatience is how long after its refresh a resource's plan may come.
const planPatience = 2 * time.Second

// A typedSub is a user in the state of one type of resource.
type typedSub struct{ resourceType, sub string }

// unplanned finds the users of tainted resources. Terraform plans such a
// resource as a new one, so all that shows of its state is a refresh for which
// no plan then accounts, and a create of its type. OpenTofu also leaves such a
// refresh for a resource that a removed block forgets.
type unplanned struct {
	// refreshes counts, by sub and type, the refreshes that no plan has accounted for.
	refreshes map[string]map[string]int
	// suspects holds the names of those among them whom a resource keeps.
	suspects map[typedSub]string
	// created holds the types of which a resource is planned as new.
	created map[string]bool
}

// NoteRefresh tells of the users in a resource's state whom its destruction would touch.
func (m *Manager) NoteRefresh(resourceType string, subs []string) {
	p := m.plans
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, sub := range subs {
		if p.refreshes[sub] == nil {
			p.refreshes[sub] = map[string]int{}
		}
		p.refreshes[sub][resourceType]++
		for _, held := range p.kept.ofOthers(sub, nil) {
			p.suspectIfKept(sub, held.Username)
		}
	}
}

func (u *unplanned) suspectIfKept(sub, username string) {
	for resourceType := range u.refreshes[sub] {
		u.suspects[typedSub{resourceType, sub}] = username
	}
}

func (u *unplanned) account(plan *Plan) {
	u.created[plan.Type] = u.created[plan.Type] || plan.Creates
	for _, sub := range plan.Accounts {
		if counts := u.refreshes[sub]; counts[plan.Type] > 1 {
			counts[plan.Type]--
		} else {
			delete(counts, plan.Type)
			delete(u.suspects, typedSub{plan.Type, sub})
		}
	}
}

// heldByTainted returns the users whom one resource keeps and a tainted one would
// destroy. It waits only where some user is in the state twice.
func (p *plans) heldByTainted(ctx context.Context) []string {
	for deadline := time.Now().Add(planPatience); ; {
		p.mu.Lock()
		var names []string
		late := time.Now().After(deadline)
		for held, name := range p.suspects {
			if p.created[held.resourceType] {
				if names = append(names, name); late {
					delete(p.suspects, held) // they are reported once
				}
			}
		}
		p.mu.Unlock()
		if late || len(names) == 0 || cognito.Sleep(ctx, planPatience/100) != nil {
			return names
		}
	}
}

package account

import (
	"context"
	"slices"
	"sync"
)

// A Plan is what one resource means to do in this run. A plan is the only time
// at which the provider hears of the resources that do not change.
type Plan struct {
	// ID tells the plan from all others. Replaces is the ID of the plan that was
	// made for the same resource before Terraform chose to replace it.
	ID, Replaces string
	// Creates says that the resource is planned as a new one, as a tainted one is.
	Creates bool
	// Accounts lists the subs that the resource's refresh gave NoteRefresh.
	Accounts []string
	// Template is every user's spec, but for the name and profile.
	Template Spec
	// Makes lists the names that it will make or take over.
	Makes []string
	// Keeps and Drops divide the users in its state.
	Keeps, Drops []Holding

	withdrawn bool
}

// A Holding is a user in a resource's state.
type Holding struct {
	Identity
	Username string
	// Attributes are the declared ones.
	Attributes map[string]string
}

// names returns the folded names by which the user may be found.
func (h Holding) names() []string {
	names := []string{fold(h.Username), fold(h.Name), fold(h.Attributes[Email]), h.Attributes[PhoneNumber]}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}

// Conflicts lists, by name, the users that a plan has in common with another.
type Conflicts struct {
	// Claimed are made or taken over by one, and made or kept by the other.
	Claimed []string
	// Doomed are kept by one, and deleted or disabled by the other.
	Doomed []string
	// Shared are kept by both.
	Shared []string
}

// A stake is one plan's interest in one name.
type stake struct {
	*Plan
	username string
	// Identity is zero for a name that is to be made.
	Identity
}

func (s stake) spec() Spec {
	spec := s.Template
	spec.Username = s.username
	return spec
}

// mayBeIn reports whether the stake's pool, which self-service may not know, can be this one.
func (s stake) mayBeIn(poolID string) bool {
	return s.Template.PoolID == "" || poolID == "" || s.Template.PoolID == poolID
}

// plans indexes the plans of one run.
type plans struct {
	mu   sync.Mutex
	byID map[string]*Plan
	// made and keptByName go by folded name, and the others by sub.
	made, keptByName, kept, dropped stakes
	unplanned
}

func newPlans() *plans {
	return &plans{
		byID: map[string]*Plan{}, made: stakes{}, keptByName: stakes{}, kept: stakes{}, dropped: stakes{},
		unplanned: unplanned{refreshes: map[string]int{}, suspects: map[string]string{}},
	}
}

type stakes map[string][]stake

func (s stakes) add(key string, added stake) { s[key] = append(s[key], added) }

// ofOthers returns the stakes that plans other than this one still have.
func (s stakes) ofOthers(key string, plan *Plan) []stake {
	return slices.DeleteFunc(slices.Clone(s[key]), func(s stake) bool { return s.withdrawn || s.Plan == plan })
}

// A rivalry is a name to be made that may lead to a user who is kept.
type rivalry struct {
	maker stake
	kept  Identity
}

// Declare records a plan, and returns its conflicts with those before it. So
// whichever of two plans comes second is told.
func (m *Manager) Declare(ctx context.Context, plan *Plan) (Conflicts, error) {
	conflicts, rivalries := m.plans.add(plan)
	conflicts.Doomed = append(conflicts.Doomed, m.plans.heldByTainted(ctx)...)
	for _, r := range rivalries {
		if !r.maker.mayBeIn(r.kept.PoolID) {
			continue
		}
		switch same, err := m.LeadsTo(ctx, r.maker.spec(), r.kept.Sub); {
		case same:
			conflicts.Claimed = append(conflicts.Claimed, r.maker.username)
		case err != nil && r.maker.Template.Adopt: // any other is refused again at apply
			return conflicts, err
		}
	}
	return conflicts, nil
}

func (p *plans) add(plan *Plan) (conflicts Conflicts, rivalries []rivalry) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.byID[plan.ID] = plan
	p.account(plan)
	if replaced := p.byID[plan.Replaces]; replaced != nil {
		replaced.withdrawn = true
		p.drop(&Plan{Template: replaced.Template, Drops: slices.Concat(replaced.Keeps, replaced.Drops)}, &conflicts)
	}
	p.drop(plan, &conflicts)
	rivalries = p.keep(plan, &conflicts)
	return conflicts, append(rivalries, p.make(plan, &conflicts)...)
}

func (p *plans) drop(plan *Plan, conflicts *Conflicts) {
	if plan.Template.OnDestroy == Retain {
		return
	}
	for _, h := range plan.Drops {
		if len(p.kept.ofOthers(h.Sub, plan)) > 0 {
			conflicts.Doomed = append(conflicts.Doomed, h.Username)
		}
		p.dropped.add(h.Sub, stake{plan, h.Username, h.Identity})
	}
}

func (p *plans) keep(plan *Plan, conflicts *Conflicts) (rivalries []rivalry) {
	for _, h := range plan.Keeps {
		switch {
		case h.Sub == "":
			continue
		case len(p.dropped.ofOthers(h.Sub, plan)) > 0:
			conflicts.Doomed = append(conflicts.Doomed, h.Username)
		case len(p.kept.ofOthers(h.Sub, plan)) > 0:
			conflicts.Shared = append(conflicts.Shared, h.Username)
		}
		p.suspectIfKept(h.Sub, h.Username)
		held := stake{plan, h.Username, h.Identity}
		p.kept.add(h.Sub, held)
		for _, name := range h.names() {
			for _, maker := range p.made.ofOthers(name, plan) {
				rivalries = append(rivalries, rivalry{maker, h.Identity})
			}
			p.keptByName.add(name, held)
		}
	}
	return rivalries
}

func (p *plans) make(plan *Plan, conflicts *Conflicts) (rivalries []rivalry) {
	for _, name := range plan.Makes {
		maker := stake{Plan: plan, username: name}
		// Whether two spellings are one name shows only once a user has it, at apply.
		if slices.ContainsFunc(p.made.ofOthers(fold(name), plan), func(other stake) bool {
			ours, theirs := plan.Template, other.Template
			return other.username == name && (ours.ClientID == theirs.ClientID || ours.PoolID != "") && ours.PoolID == theirs.PoolID
		}) {
			conflicts.Claimed = append(conflicts.Claimed, name)
		}
		for _, held := range p.keptByName.ofOthers(fold(name), plan) {
			rivalries = append(rivalries, rivalry{maker, held.Identity})
		}
		p.made.add(fold(name), maker)
	}
	return rivalries
}

// isToBeAdopted reports whether some resource has planned to take a user over.
func (j *job) isToBeAdopted(ctx context.Context, u *User) (bool, error) {
	var makers []stake
	j.plans.mu.Lock()
	for _, name := range (Holding{u.Identity, j.Username, u.Attributes}).names() {
		makers = append(makers, j.plans.made.ofOthers(name, nil)...)
	}
	j.plans.mu.Unlock()
	for _, maker := range makers {
		if !maker.Template.Adopt || !maker.mayBeIn(u.PoolID) {
			continue
		}
		if same, err := j.LeadsTo(ctx, maker.spec(), u.Sub); same || err != nil {
			return same, err
		}
	}
	return false, nil
}

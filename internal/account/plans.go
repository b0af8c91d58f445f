package account

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/profile"
)

// A Plan is what one resource means to do in this run. A plan is the only time
// at which the provider hears of the resources that do not change.
type Plan struct {
	// Type is the resource's.
	Type string
	// ID tells the plan from all others. Replaces is the ID of the plan that was
	// made for the same resource before Terraform chose to replace it.
	ID, Replaces string
	// Creates says that the resource is planned as a new one, as a tainted one is.
	Creates bool
	// Accounts lists the subs that the resource's refresh gave NoteRefresh.
	Accounts []string
	// Template is every user's spec, but for the name and profile.
	Template Spec
	// Makes lists the users that it will make or take over, who have no identity yet.
	Makes []Holding
	// Keeps and Drops divide the users in its state.
	Keeps, Drops []Holding

	withdrawn bool
}

// A Holding is a user in a resource's state.
type Holding struct {
	Identity
	Username string
	// Profile is what is declared, and Was what has been until now.
	profile.Profile
	Was profile.Profile
}

// names returns the folded names by which the user may be found.
func (h Holding) names() []string {
	names := []string{fold(h.Username), fold(h.Name), fold(h.Attributes[profile.Email]), h.Attributes[profile.PhoneNumber]}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}

// A stake is one plan's interest in one name.
type stake struct {
	*Plan
	Holding
}

func (s stake) spec() Spec {
	spec := s.Template
	spec.Username = s.Username
	return spec
}

func (s stake) trace() trace {
	spec := s.spec()
	return spec.trace(s.Identity)
}

// mayBeIn reports whether the stake's pool, which self-service may not know, can be this one.
func (s stake) mayBeIn(poolID string) bool {
	return s.Template.PoolID == "" || poolID == "" || s.Template.PoolID == poolID
}

// plans indexes the plans of one run.
type plans struct {
	mu   sync.Mutex
	byID map[string]*Plan
	// made, keptByName and droppedByName go by folded name, and the others by sub.
	made, keptByName, droppedByName, kept, dropped stakes
	unplanned
}

func newPlans() *plans {
	return &plans{
		byID: map[string]*Plan{}, made: stakes{}, keptByName: stakes{}, droppedByName: stakes{}, kept: stakes{}, dropped: stakes{},
		unplanned: unplanned{refreshes: map[string]map[string]int{}, suspects: map[typedSub]string{}, created: map[string]bool{}},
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
	maker, kept stake
}

// Declare records a plan, and returns its conflicts with those before it. So
// whichever of two plans comes second is told.
func (m *Manager) Declare(ctx context.Context, plan *Plan) (Conflicts, error) {
	conflicts, rivalries := m.plans.add(plan)
	conflicts.Doomed = append(conflicts.Doomed, m.plans.heldByTainted(ctx)...)
	for _, r := range rivalries {
		// Self-service asks by signing in, and a wrong password at each plan would lock the user out.
		if !r.maker.mayBeIn(r.kept.PoolID) || (r.maker.Template.SelfService && !r.maker.Template.Adopt) {
			continue
		}
		switch same, err := m.wouldMeet(ctx, r.maker, r.kept.trace()); {
		case same && r.maker.Template.Adopt:
			conflicts.Claimed = append(conflicts.Claimed, r.maker.Username)
		case same:
			conflicts.Taken = append(conflicts.Taken, r.maker.Username)
		case errors.Is(err, ErrMayBeHeld): // whichever then destroys the user is refused
		case errors.Is(err, authclient.ErrChallenge):
			conflicts.Doubted = append(conflicts.Doubted, r.maker.Username)
		case err != nil && r.maker.Template.Adopt: // any other is refused again at apply
			return conflicts, fmt.Errorf("looking for user %q: %w", r.maker.Username, err)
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
		p.drop(&Plan{ID: replaced.ID, Template: replaced.Template, Drops: slices.Concat(replaced.Keeps, replaced.Drops)}, &conflicts)
	}
	p.drop(plan, &conflicts)
	rivalries = p.keep(plan, &conflicts)
	return conflicts, append(rivalries, p.make(plan, &conflicts)...)
}

func (p *plans) drop(plan *Plan, conflicts *Conflicts) {
	for _, h := range plan.Drops {
		dropped := stake{plan, h}
		for _, maker := range p.made.ofOthers(fold(h.Username), plan) {
			conflicts.notePassing(dropped, maker)
		}
		for _, held := range p.keptByName.ofOthers(fold(h.Username), plan) {
			conflicts.noteNamesakes(dropped, held)
		}
		p.droppedByName.add(fold(h.Username), dropped)
		if plan.Template.OnDestroy == Retain {
			continue
		}
		if len(p.kept.ofOthers(h.Sub, plan)) > 0 {
			conflicts.Doomed = append(conflicts.Doomed, h.Username)
		}
		p.dropped.add(h.Sub, dropped)
	}
}

func (p *plans) keep(plan *Plan, conflicts *Conflicts) (rivalries []rivalry) {
	for _, h := range plan.Keeps {
		switch {
		case h.Sub == "": // it goes by name alone
		case len(p.dropped.ofOthers(h.Sub, plan)) > 0:
			conflicts.Doomed = append(conflicts.Doomed, h.Username)
		case len(p.kept.ofOthers(h.Sub, plan)) > 0:
			conflicts.Shared = append(conflicts.Shared, h.Username)
		}
		held := stake{plan, h}
		if h.Sub != "" {
			p.suspectIfKept(h.Sub, h.Username)
			p.kept.add(h.Sub, held)
		}
		for _, name := range h.names() {
			for _, maker := range p.made.ofOthers(name, plan) {
				rivalries = append(rivalries, rivalry{maker, held})
			}
			for _, dropped := range p.droppedByName.ofOthers(name, plan) {
				conflicts.noteNamesakes(dropped, held)
			}
			p.keptByName.add(name, held)
		}
	}
	return rivalries
}

func (p *plans) make(plan *Plan, conflicts *Conflicts) (rivalries []rivalry) {
	for _, h := range plan.Makes {
		name, maker := h.Username, stake{plan, h}
		for _, dropped := range p.droppedByName.ofOthers(fold(name), plan) {
			conflicts.notePassing(dropped, maker)
		}
		// Whether two spellings are one name shows only once a user has it, at apply.
		if slices.ContainsFunc(p.made.ofOthers(fold(name), plan), func(other stake) bool {
			ours, theirs := plan.Template, other.Template
			return other.Username == name && (ours.ClientID == theirs.ClientID || ours.PoolID != "") && ours.PoolID == theirs.PoolID
		}) {
			conflicts.Claimed = append(conflicts.Claimed, name)
		}
		for _, held := range p.keptByName.ofOthers(fold(name), plan) {
			rivalries = append(rivalries, rivalry{maker, held})
		}
		p.made.add(fold(name), maker)
	}
	return rivalries
}

// wouldMeet reports whether the name that a plan will make is that of the user with this trace.
func (m *Manager) wouldMeet(ctx context.Context, maker stake, user trace) (bool, error) {
	if user.sub == "" {
		return maker.trace().is(user)
	}
	return m.ResolvesTo(ctx, maker.spec(), user.sub)
}

// isToBeAdopted reports whether some resource has planned to take a user over.
func (op *operation) isToBeAdopted(ctx context.Context, u *User) (bool, error) {
	var makers []stake
	op.plans.mu.Lock()
	for _, name := range (Holding{Identity: u.Identity, Username: op.Username, Profile: u.Profile}).names() {
		makers = append(makers, op.plans.made.ofOthers(name, nil)...)
	}
	op.plans.mu.Unlock()
	for _, maker := range makers {
		if !maker.Template.Adopt || !maker.mayBeIn(u.PoolID) {
			continue
		}
		same, err := op.wouldMeet(ctx, maker, op.trace(u.Identity))
		// The password has passed. No token gives the sub, but one name on one client is one user.
		if errors.Is(err, authclient.ErrNeedsSetup) && maker.Username == op.Username && maker.Template.ClientID == op.ClientID {
			return true, nil
		}
		if same || err != nil {
			return same, err
		}
	}
	return false, nil
}

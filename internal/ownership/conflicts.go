package ownership

import (
	"cmp"
	"context"
	"errors"
)

// The reasons for which an apply leaves a user alone.
var (
	// ErrOwned means that another owner has the user.
	ErrOwned = errors.New("another resource or row of this configuration has that user, perhaps by another spelling of the name")
	// ErrMayBeOwned means that it would take a sub, which is not known, to tell two owners' users apart.
	ErrMayBeOwned = errors.New("the user may be one that another resource has, and self-service has had no token to learn the sub from")
	// ErrWanted means that destroying a user would leave a roster that declares them with nobody.
	ErrWanted = errors.New("the user was kept, since a roster in this apply declares that user and could not make it")
)

// A Kind is a kind of conflict between two plans.
type Kind int

// The kinds.
const (
	none Kind = iota
	// InStateTwice means that two objects in the state have one user.
	InStateTwice
	// DestroysKept means that one resource would delete or disable a user whom another keeps.
	DestroysKept
	// AdoptsKept means that one resource would adopt a user whom another keeps.
	AdoptsKept
	// Moves means that one resource destroys a user whose name another asks for.
	Moves
)

// A rule says what comes of two owners' claims on one user.
type rule struct {
	// atPlan is reported to whichever of the two is planned second.
	atPlan Kind
	// atApply stops the first of the two from acting on the user.
	atApply error
}

// rules is the table of conflicts. A pair of intents that is not here has none. Two
// new resources that ask for one name are such a pair, because a resource that is
// planned twice looks the same. At apply the first of them comes to Keep the user.
var rules = map[[2]Intent]rule{
	{Keep, Keep}:              {atPlan: InStateTwice},
	{Keep, Import}:            {atPlan: InStateTwice},
	{Keep, Refreshed}:         {atPlan: InStateTwice},
	{Import, Refreshed}:       {atPlan: InStateTwice},
	{Adopt, Keep}:             {atPlan: AdoptsKept, atApply: ErrOwned},
	{Destroy, Keep}:           {atPlan: DestroysKept, atApply: ErrOwned},
	{Destroy, Import}:         {atPlan: DestroysKept},
	{Destroy, Create}:         {atPlan: Moves},
	{Destroy, Adopt}:          {atPlan: Moves},
	{Destroy, FailedToCreate}: {atApply: ErrWanted},
	{Destroy, FailedToAdopt}:  {atApply: ErrOwned},
}

func ruleFor(first, second Intent) rule { return rules[[2]Intent{first, second}] }

// A Conflict is one user whom two plans disagree about.
type Conflict struct {
	Kind     Kind
	Username string
	// Doubt is nil if the two plans certainly mean one user, and otherwise says why that is not known.
	Doubt error
}

// A pair is two owners' claims that may be on one user.
type pair struct{ first, second Claim }

func conflictsOf(ctx context.Context, pairs []pair) (conflicts []Conflict) {
	for _, p := range pairs {
		if ruleFor(p.first.Intent, p.second.Intent).atPlan == none {
			p.first, p.second = p.second, p.first
		}
		kind := ruleFor(p.first.Intent, p.second.Intent).atPlan
		if kind == none {
			continue
		}
		// Namesakes in two pools are common, so a doubt alone does not put a user in the state twice.
		if same, doubt := p.isOneUser(ctx); same || (doubt != nil && kind != InStateTwice) {
			conflicts = append(conflicts, Conflict{Kind: kind, Username: p.first.Username, Doubt: doubt})
		}
	}
	return conflicts
}

// isOneUser asks the pool where it can, since only the pool knows whom a name leads to.
func (p pair) isOneUser(ctx context.Context) (same bool, doubt error) {
	doubt = ErrMayBeOwned
	if p.first.Lookup != nil && p.first.Sub == "" && p.second.Sub != "" {
		if same, doubt = p.first.Lookup(ctx, p.second.User); doubt == nil {
			return same, nil
		}
	}
	if p.first.Match(p.second.User) == Same {
		return true, nil
	}
	return false, doubt
}

// refusal returns what stops an apply from acting on a user. A certain owner wins over any other reason.
func refusal(intent Intent, user User, others []*entry) (reason error) {
	for _, other := range others {
		switch err := ruleFor(intent, other.Intent).atApply; {
		case err == nil:
		case user.Match(other.User) == Possible:
			reason = cmp.Or(reason, ErrMayBeOwned)
		case errors.Is(err, ErrOwned):
			return err
		default:
			reason = err
		}
	}
	return reason
}

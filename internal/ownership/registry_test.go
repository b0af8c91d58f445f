package ownership

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"terraform-provider-cognito/internal/emulator/emulatortest"
)

var (
	// ann exists, and newAnn is her name as a configuration gives it.
	ann    = User{Sub: "1", PoolID: "p", ClientID: "c", Username: "ann", StoredName: "ann"}
	newAnn = User{PoolID: "p", ClientID: "c", Username: "ann"}
	// annOfNoKnownPool is all that self-service may know of a user on another client.
	annOfNoKnownPool = User{ClientID: "d", Username: "ann"}
	annOfAnotherPool = User{Sub: "2", PoolID: "q", ClientID: "d", Username: "ann", StoredName: "ann"}
)

func claim(intent Intent, user User) []Claim { return []Claim{{User: user, Intent: intent}} }

func checkConflicts(t *testing.T, got []Conflict, want ...Conflict) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("the conflicts are %+v, and should be %+v", got, want)
	}
}

func TestTwoPlansConflictInEitherOrder(t *testing.T) {
	t.Parallel()
	certain := func(kind Kind) []Conflict { return []Conflict{{Kind: kind, Username: "ann"}} }
	doubtful := func(kind Kind) []Conflict { return []Conflict{{Kind: kind, Username: "ann", Doubt: ErrMayBeOwned}} }
	for name, c := range map[string]struct {
		a, b []Claim
		want []Conflict
	}{
		"both keep":                           {claim(Keep, ann), claim(Keep, ann), certain(InStateTwice)},
		"one imports what one keeps":          {claim(Import, ann), claim(Keep, ann), certain(InStateTwice)},
		"one keeps what one has refreshed":    {claim(Keep, ann), claim(Refreshed, ann), certain(InStateTwice)},
		"one imports what one has refreshed":  {claim(Import, ann), claim(Refreshed, ann), certain(InStateTwice)},
		"one adopts what one keeps":           {claim(Adopt, newAnn), claim(Keep, ann), certain(AdoptsKept)},
		"one destroys what one keeps":         {claim(Destroy, ann), claim(Keep, ann), certain(DestroysKept)},
		"one destroys what one imports":       {claim(Destroy, ann), claim(Import, ann), certain(DestroysKept)},
		"one destroys what one creates":       {claim(Destroy, ann), claim(Create, newAnn), certain(Moves)},
		"one destroys what one adopts":        {claim(Destroy, ann), claim(Adopt, newAnn), certain(Moves)},
		"one may adopt what one keeps":        {claim(Adopt, annOfNoKnownPool), claim(Keep, ann), doubtful(AdoptsKept)},
		"one may destroy what one keeps":      {claim(Destroy, annOfNoKnownPool), claim(Keep, ann), doubtful(DestroysKept)},
		"both keep what may be namesakes":     {claim(Keep, annOfNoKnownPool), claim(Keep, ann), nil},
		"one destroys a namesake":             {claim(Destroy, annOfAnotherPool), claim(Keep, ann), nil},
		"both destroy":                        {claim(Destroy, ann), claim(Destroy, ann), nil},
		"both create, as if planned twice":    {claim(Create, newAnn), claim(Create, newAnn), nil},
		"one adopts what one has refreshed":   {claim(Adopt, newAnn), claim(Refreshed, ann), nil},
		"one creates what one keeps":          {claim(Create, newAnn), claim(Keep, ann), nil}, // Cognito refuses that itself.
		"one imports twice, as if planned so": {claim(Import, ann), claim(Import, ann), nil},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, order := range [][2][]Claim{{c.a, c.b}, {c.b, c.a}} {
				r := NewRegistry()
				checkConflicts(t, r.RecordPlan(t.Context(), "first", order[0]))
				checkConflicts(t, r.RecordPlan(t.Context(), "second", order[1]), c.want...)
			}
		})
	}
}

func TestThePoolDecidesWhomAnAdoptionWouldTake(t *testing.T) {
	t.Parallel()
	denied := errors.New("denied")
	for name, c := range map[string]struct {
		username string
		same     bool
		err      error
		want     []Conflict
	}{
		"the pool ignores case":                  {"ANN", true, nil, []Conflict{{Kind: AdoptsKept, Username: "ANN"}}},
		"the pool tells the spellings apart":     {"ANN", false, nil, nil},
		"the name has passed to another user":    {"ann", false, nil, nil},
		"the pool cannot be asked of a spelling": {"ANN", false, denied, []Conflict{{Kind: AdoptsKept, Username: "ANN", Doubt: denied}}},
		"the pool cannot be asked of the name":   {"ann", false, denied, []Conflict{{Kind: AdoptsKept, Username: "ann"}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := NewRegistry()
			r.RecordPlan(t.Context(), "keeper", claim(Keep, ann))
			adoption := Claim{User: User{PoolID: "p", Username: c.username}, Intent: Adopt}
			adoption.Lookup = func(_ context.Context, other User) (bool, error) { return c.same && other == ann, c.err }
			checkConflicts(t, r.RecordPlan(t.Context(), "adopter", []Claim{adoption}), c.want...)
		})
	}
}

func TestWhatStopsAnApply(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		others         []Claim
		adopt, destroy error
	}{
		"nobody else has a claim":          {nil, nil, nil},
		"another keeps the user":           {claim(Keep, ann), ErrOwned, ErrOwned},
		"another may keep the user":        {claim(Keep, annOfNoKnownPool), ErrMayBeOwned, ErrMayBeOwned},
		"another keeps a namesake":         {claim(Keep, annOfAnotherPool), nil, nil},
		"an import is only planned":        {claim(Import, ann), nil, nil},
		"another has only been refreshed":  {claim(Refreshed, ann), nil, nil},
		"another destroys the user":        {claim(Destroy, ann), nil, nil},
		"another asks for the name":        {claim(Create, newAnn), nil, nil},
		"another has retained the user":    {claim(Retained, ann), nil, nil},
		"a roster could not make the user": {claim(FailedToCreate, newAnn), nil, ErrWanted},
		"a roster could not adopt them":    {claim(FailedToAdopt, newAnn), nil, ErrOwned},
		"a certain owner and a doubt":      {slices.Concat(claim(Keep, annOfNoKnownPool), claim(Keep, ann)), ErrOwned, ErrOwned},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := NewRegistry()
			for _, other := range c.others {
				r.Record(NewOwner(), other)
			}
			emulatortest.ErrorIs(t, r.CheckAdopt(ann), c.adopt)
			emulatortest.ErrorIs(t, r.CheckDestroy("destroyer", ann), c.destroy)
		})
	}
}

func TestAnOwnersLatestPlanIsTheOneThatCounts(t *testing.T) {
	t.Parallel()
	r := NewRegistry()
	for range 3 {
		checkConflicts(t, r.RecordPlan(t.Context(), "a", claim(Keep, ann)))
	}
	emulatortest.ErrorIs(t, r.CheckAdopt(ann), ErrOwned)
	emulatortest.ErrorIs(t, r.CheckDestroy("a", ann), nil)

	r.RecordPlan(t.Context(), "a", nil)
	emulatortest.ErrorIs(t, r.CheckAdopt(ann), nil)
}

func TestARefreshDoesNotUndoAPlan(t *testing.T) {
	t.Parallel()
	r := NewRegistry()
	r.RecordPlan(t.Context(), "a", claim(Keep, ann))
	checkConflicts(t, r.RecordRefresh(t.Context(), "a", claim(Refreshed, ann)))
	emulatortest.ErrorIs(t, r.CheckDestroy("b", ann), ErrOwned)
	checkConflicts(t, r.RecordRefresh(t.Context(), "tainted", claim(Refreshed, ann)), Conflict{Kind: InStateTwice, Username: "ann"})
}

func TestAWriteEndsEveryEarlierClaimOnThatUserOnly(t *testing.T) {
	t.Parallel()
	r := NewRegistry()
	r.RecordPlan(t.Context(), "old", claim(Keep, ann))
	r.RecordPlan(t.Context(), "namesake", claim(Keep, annOfAnotherPool))
	r.RecordWrite("new", ann)

	emulatortest.ErrorIs(t, r.CheckDestroy("old", ann), ErrOwned)
	emulatortest.ErrorIs(t, r.CheckDestroy("new", ann), nil)
	emulatortest.ErrorIs(t, r.CheckDestroy("new", annOfAnotherPool), ErrOwned)
}

// Since Terraform 1.13, one process serves every run of a test file.
func TestAnEarlierRunsClaimsDecideAtApplyAndNotAtPlan(t *testing.T) {
	t.Parallel()
	r := NewRegistry()
	r.RecordWrite("old", ann)

	// The old owner's plan for this run may come later, so nothing is certain yet.
	checkConflicts(t, r.RecordPlan(t.Context(), "new", claim(Adopt, newAnn)))
	emulatortest.ErrorIs(t, r.CheckAdopt(ann), ErrOwned)

	checkConflicts(t, r.RecordPlan(t.Context(), "old", claim(Destroy, ann)))
	emulatortest.ErrorIs(t, r.CheckAdopt(ann), nil)
}

func TestAReplacement(t *testing.T) {
	t.Parallel()
	onClientOnly := User{ClientID: "c", Username: "ann"}
	for name, c := range map[string]struct {
		retains bool
		other   Claim
		wanted  []Claim
		want    []Conflict
	}{
		"does not conflict with itself":        {wanted: claim(Adopt, newAnn)},
		"destroys the user that it had":        {other: Claim{User: ann, Intent: Import}, want: []Conflict{{Kind: DestroysKept, Username: "ann"}}},
		"destroys nobody if it retains":        {retains: true, other: Claim{User: ann, Intent: Import}},
		"knows its pool from its former state": {other: Claim{User: annOfAnotherPool, Intent: Keep}, wanted: claim(Adopt, onClientOnly)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := NewRegistry()
			r.RecordPlan(t.Context(), "replaced", claim(Keep, ann))
			r.Record("other", c.other)
			checkConflicts(t, r.RecordReplacement(t.Context(), "replaced", c.retains, c.wanted), c.want...)
		})
	}
}

func TestARetainedUserIsFoundOnlyByAFact(t *testing.T) {
	t.Parallel()
	r := NewRegistry()
	r.Record("replaced", Claim{User: ann, Intent: Retained, Credentials: Credentials{Password: "old"}})
	for name, c := range map[string]struct {
		user User
		want bool
	}{
		"the sub":                         {User{Sub: "1", Username: "other"}, true},
		"the name on the same client":     {User{ClientID: "c", Username: "ANN"}, true},
		"the name on another client":      {annOfNoKnownPool, false},
		"the name with somebody's sub":    {User{Sub: "9", PoolID: "p", ClientID: "c", Username: "ann"}, false},
		"another name on the same client": {User{ClientID: "c", Username: "bob"}, false},
	} {
		if got, found := r.FindRetained(c.user); found != c.want || (got.Credentials.Password == "old") != c.want {
			t.Errorf("by %s, found is %v with %+v, and should be %v", name, found, got, c.want)
		}
	}

	r.RecordWrite("replacement", ann)
	if _, found := r.FindRetained(ann); found {
		t.Error("a user who has been taken back is still offered")
	}
}

func TestOfManyPlansAtOnceEveryPairIsReportedOnce(t *testing.T) {
	t.Parallel()
	const owners = 20
	r := NewRegistry()
	reported := make([][]Conflict, owners)
	var plans sync.WaitGroup
	for i := range owners {
		plans.Go(func() { reported[i] = r.RecordPlan(t.Context(), Owner(fmt.Sprint(i)), claim(Keep, ann)) })
	}
	plans.Wait()
	if got, want := len(slices.Concat(reported...)), owners*(owners-1)/2; got != want {
		t.Errorf("%d conflicts were reported among %d pairs", got, want)
	}
}

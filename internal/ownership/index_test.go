package ownership

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheIndexFindsWhatASearchOfEveryEntryWould(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	draw := func() User {
		return User{
			Sub: pick("", "", "1", "2", "3"), PoolID: pick("", "p", "q"), ClientID: pick("", "c", "d"),
			Username: pick("ann", "Ann", "bob", "a@example.com", "+12065550100"), StoredName: pick("", "ann", "1"),
			Email: pick("", "A@example.com", "b@example.com"), PhoneNumber: pick("", "+12065550100"),
		}
	}
	x, all := index{}, []*entry{}
	for range 300 {
		e := &entry{Claim: Claim{User: draw()}}
		x.add(e)
		all = append(all, e)
		all[random.IntN(len(all))].withdrawn = random.IntN(4) == 0
		all = slices.DeleteFunc(all, func(e *entry) bool { return e.withdrawn })

		sought := draw()
		want := slices.DeleteFunc(slices.Clone(all), func(e *entry) bool { return sought.Match(e.User) == Different })
		got := x.find(sought)
		if len(got) != len(want) || slices.ContainsFunc(want, func(e *entry) bool { return !slices.Contains(got, e) }) {
			t.Fatalf("the index finds %d entries for %+v, and a search finds %d", len(got), sought, len(want))
		}
	}
}

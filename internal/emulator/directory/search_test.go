package directory

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestASearchFindsWhatAScanFindsThroughAnyChanges(t *testing.T) {
	random, p := rand.New(rand.NewPCG(1, 2)), NewPool()
	values := []string{"", "a@x.test", "A@x.test", "b@x.test"}
	drawn := func() Attributes { return Attributes{}.With(Email, values[random.IntN(len(values))]) }
	for i := range 2000 {
		switch users := p.Users(); {
		case len(users) == 0 || i%3 == 0:
			p.Admit(&User{Pool: p, Name: fmt.Sprint("u", i), Sub: fmt.Sprint("s", i), Attributes: drawn()})
		case i%7 == 0:
			p.Remove(users[random.IntN(len(users))])
		default:
			users[random.IntN(len(users))].ReplaceAttributes(drawn())
		}
		for _, filter := range []string{`email = "A@X.test"`, `email = "b@x.test"`, fmt.Sprintf(`sub = "s%d"`, i/2), fmt.Sprintf(`username = "u%d"`, i/2)} {
			s, err := p.Search(filter)
			if err != nil {
				t.Fatal(err)
			}
			scanned := slices.DeleteFunc(slices.Clone(p.Users()), func(u *User) bool { return !s.Matches(u) })
			if !slices.Equal(s.Among, scanned) {
				t.Fatalf("step %d, %s: the index has %d users, and a scan finds %d", i, filter, len(s.Among), len(scanned))
			}
		}
	}
}

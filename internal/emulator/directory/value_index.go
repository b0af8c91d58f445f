package directory

import (
	"slices"
	"strings"
)

// holders lists the users, oldest first, by the lower-case value of one attribute.
type holders map[string][]*User

func (u *User) searchKey(attribute string) string {
	return strings.ToLower(u.Attributes.Get(attribute))
}

// holdersBy builds an attribute's index at the first search, so that a pool that
// nobody searches pays nothing.
func (p *Pool) holdersBy(attribute string) holders {
	if p.byValue[attribute] == nil {
		h := holders{}
		for _, u := range p.users {
			h.add(u.searchKey(attribute), u)
		}
		p.byValue[attribute] = h
	}
	return p.byValue[attribute]
}

func (h holders) add(key string, u *User) {
	if key != "" {
		h[key] = slices.Insert(h[key], position(h[key], u.seq), u)
	}
}

func (h holders) drop(key string, u *User) {
	if list := h[key]; len(list) > 1 {
		i := position(list, u.seq)
		h[key] = slices.Delete(list, i, i+1)
	} else {
		delete(h, key)
	}
}

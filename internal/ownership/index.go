package ownership

import "slices"

// An entry is a claim in the registry.
type entry struct {
	Claim
	owner *ownerRecord
	// withdrawn marks an entry that counts no longer. The index drops it when it next comes upon it.
	withdrawn bool
}

// An index finds the entries that may be about a user, without going through all of them.
type index map[indexKey][]*entry

type indexKey struct {
	field field
	value string
}

type field int

const (
	bySub field = iota
	byName
	byContact
)

func keys(f field, values ...string) (keys []indexKey) {
	for _, value := range values {
		if value != "" {
			keys = append(keys, indexKey{f, value})
		}
	}
	return keys
}

func (x index) add(e *entry) {
	for _, key := range slices.Concat(keys(bySub, e.Sub), keys(byName, e.names()...), keys(byContact, e.contacts()...)) {
		x[key] = append(x[key], e)
	}
}

// find never compares a contact with a contact, as thousands of users may share one.
func (x index) find(u User) (found []*entry) {
	names := u.names()
	for _, key := range slices.Concat(keys(bySub, u.Sub), keys(byName, names...), keys(byName, u.contacts()...), keys(byContact, names...)) {
		if len(x[key]) == 0 {
			continue
		}
		x[key] = slices.DeleteFunc(x[key], func(e *entry) bool { return e.withdrawn })
		for _, e := range x[key] {
			if u.Match(e.User) != Different && !slices.Contains(found, e) {
				found = append(found, e)
			}
		}
	}
	return found
}

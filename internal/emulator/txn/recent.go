package txn

// recent is a map that forgets its oldest entries. The zero value is empty.
type recent[K comparable, V any] struct {
	byKey map[K]V
	order []K
}

// add keeps a value under a new key, and returns the one dropped to stay within limit, if any.
func (r *recent[K, V]) add(key K, value V, limit int) (dropped V) {
	if r.byKey == nil {
		r.byKey = map[K]V{}
	}
	r.byKey[key], r.order = value, append(r.order, key)
	if len(r.order) > limit {
		dropped = r.byKey[r.order[0]]
		delete(r.byKey, r.order[0])
		r.order = r.order[1:]
	}
	return dropped
}

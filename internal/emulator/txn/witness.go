package txn

import "context"

type witnessKey struct{}

// WithWitness returns a context whose operation tells whom it is about.
func WithWitness(ctx context.Context, witness func(name string)) context.Context {
	return context.WithValue(ctx, witnessKey{}, witness)
}

// About says whom the operation is about.
func (t *Tx) About(name string) {
	if witness, ok := t.ctx.Value(witnessKey{}).(func(string)); ok {
		witness(name)
	}
}

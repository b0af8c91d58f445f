package txn

import (
	"context"

	"terraform-provider-cognito/internal/emulator/api"
)

// Whether an operation needs SigV4.
const (
	Signed   = true
	Unsigned = false
)

// Serve makes an operation of run, given whether it needs SigV4 and the quotas that it counts against.
func Serve[In, Out any](
	s *Service, name string, needsSignature bool, shared Quota, perUser access, run func(*Tx, *In) (Out, error),
) api.Operation {
	return api.Operation{
		Name:     name,
		Signed:   needsSignature,
		NewInput: func() any { return new(In) },
		Run: func(ctx context.Context, caller api.Caller, input any) (any, error) {
			var out Out
			err := s.Transact(ctx, func(t *Tx) (err error) {
				t.Caller, t.access = caller, perUser
				if err = t.Charge(shared); err == nil {
					out, err = run(t, input.(*In))
				}
				return err
			})
			return out, err
		},
	}
}

// Done is the reply of an operation that returns nothing.
var Done = api.Empty{}

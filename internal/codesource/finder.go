package codesource

import (
	"context"
	"errors"
)

// ErrNoSource means that a code is needed and nothing can supply it.
var ErrNoSource = errors.New("there is no way to get the confirmation code, which Cognito only ever sends to the user")

// A Finder is called when a code is about to be needed. It returns the source of codes, or ErrNoSource.
type Finder func(context.Context) (*Source, error)

// Open finds the source, and opens its inbox.
func (find Finder) Open(ctx context.Context) (*Inbox, error) {
	source, err := find(ctx)
	if err != nil {
		return nil, err
	}
	return source.Open(ctx)
}

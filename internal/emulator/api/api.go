// Package api declares the Cognito API as the emulator serves it: requests,
// replies, their constraints and errors. It holds no behaviour.
//
// A field's shape tag names its entry in Shapes, followed by ",required" where
// the member must be present, or by ",blank" where it may be empty.
package api

import (
	"context"
	"encoding/json"
	"net"
)

// AccountID is that of the one AWS account.
const AccountID = "123456789012"

// An Operation is one call of the API.
type Operation struct {
	Name string
	// Signed operations need a SigV4 Authorization header.
	Signed bool
	// NewInput returns a pointer to an empty request.
	NewInput func() any
	// Run takes what NewInput returned, filled in and within its constraints.
	// The error, if any, is an *Error.
	Run func(ctx context.Context, caller Caller, input any) (any, error)
}

// A Caller is what an operation may know of the HTTP request behind it.
type Caller struct {
	// Region is that of the request's signature, if it has one.
	Region string
	// Address is the host and port that the request came from.
	Address string
	Site
}

// A Site is where a request has found the emulator.
type Site interface {
	// Issuer returns the URL under which each pool has its token issuer.
	Issuer() string
	// Root returns the URL that stands for each pool's domain.
	Root() string
}

// IP returns the host of the caller's address.
func (c Caller) IP() string {
	host, _, _ := net.SplitHostPort(c.Address) // no address has no host
	return host
}

// A Document is any JSON, kept as it came.
type Document = json.RawMessage

// Empty is the reply of an operation that returns nothing.
type Empty struct{}

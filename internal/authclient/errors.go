package authclient

import (
	"errors"
	"fmt"
)

// The ways in which a sign-in can end without tokens, other than a failed call.
var (
	// ErrChallenge means that signing in needs more than a password.
	ErrChallenge = errors.New("signing in needs more than the password")
	// ErrNeedsSetup means that the pool gives no tokens until the user has a second factor.
	ErrNeedsSetup = fmt.Errorf("%w: the pool requires MFA, and the user has no second factor", ErrChallenge)
	// ErrNoSecret means that Cognito asks for a TOTP code, and no secret is known.
	ErrNoSecret = fmt.Errorf("%w: Cognito asks for a TOTP code, and the secret is not known", ErrChallenge)
	// ErrWrongSecret means that the user's authenticator is not the one that is known.
	ErrWrongSecret = fmt.Errorf("%w: the TOTP secret is not the user's", ErrChallenge)
	// ErrNoSignInCode means that a sign-in needs a code that nothing can supply.
	ErrNoSignInCode = fmt.Errorf("%w, and there is no way to get the code that is sent to the user", ErrChallenge)
	// ErrNoDestination means that a code cannot be looked for without its address.
	ErrNoDestination = fmt.Errorf("%w, and the address that the code goes to is not known", ErrChallenge)
	// ErrClock means that Cognito refuses the codes of a secret that it has just given.
	ErrClock = errors.New("the new authenticator's code was refused")
	// ErrNoOneTimeCode means that the user cannot sign in without a password.
	ErrNoOneTimeCode = errors.New("no password is given, and the user is not offered a one-time code")
)

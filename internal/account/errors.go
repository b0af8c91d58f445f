package account

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-cognito/internal/cognito"
)

// The failures that are not simply a failed call.
var (
	// ErrGone means that Cognito says that the user no longer exists, or that the pool is shown not to.
	ErrGone = errors.New("the user no longer exists")
	// ErrOtherSub is ErrGone for a user whose name somebody else has now.
	ErrOtherSub = fmt.Errorf("%w: the name now belongs to another sub", ErrGone)
	// ErrPoolOutOfReach means that Cognito does not find a pool that may well exist.
	ErrPoolOutOfReach = errors.New("the pool is not taken to be gone")
	// ErrExists means that the name belongs to a user whom we did not make.
	ErrExists = errors.New("a user of that name already exists")
	// ErrUnproven is ErrExists for an unconfirmed user who might be ours.
	ErrUnproven = fmt.Errorf("%w, unconfirmed, and signing in through this client cannot show whether its password is this resource's", ErrExists)
	// ErrAlias means that the name is no username, but what another user signs in with.
	ErrAlias = errors.New("the name is an alias of another user")
	// ErrAliasHeld means that verifying a contact would take it from the user who signs in with it.
	ErrAliasHeld = errors.New("another user signs in with a contact that would be verified, and would lose it")
	// ErrNameInHash means that a self-service user's name would change, or may have,
	// while the secret hash is good for the old name only.
	ErrNameInHash = errors.New("the user signs in with an email or phone number, and secret_hash is good only for the one in username")
	// ErrOtherPool means that the client does not reach the user in their pool.
	ErrOtherPool = errors.New("the client does not reach this user, so it is not of the pool that user_pool_id names")
	// ErrSignedUpElsewhere means that a client which could not be checked has signed up a user whom the pool does not have.
	ErrSignedUpElsewhere = errors.New("the sign-up worked, but the pool does not have the user, so the client is probably of another pool")
	// ErrNoDelivery means that the pool sends this user no code.
	ErrNoDelivery = errors.New("no confirmation code was sent, because the pool verifies neither an email nor a phone_number that the user has")
	// ErrTooMuchMail means that the users who are planned would use up the account's mail for the day.
	ErrTooMuchMail = errors.New("this apply would send more mail than Cognito's default sender allows")
	// ErrMissedTrigger means that the trigger failed for a user whom the operation did not make, and so does not delete.
	ErrMissedTrigger = errors.New("the user has been confirmed without passing the post confirmation trigger")
	// ErrNoPassword means that the user cannot be signed in as, to be enrolled.
	ErrNoPassword = errors.New("enrolling in TOTP takes a sign-in as the user, and no password is known")
	// ErrNeedsPassword means that a user cannot do without a password.
	ErrNeedsPassword = errors.New("the user would have no way to sign in without a password")
	// ErrFederated means that a federated user would need a password, to be enrolled.
	ErrFederated = errors.New("the user signs in through an identity provider and gets no password, so they cannot be enrolled in TOTP")
	// ErrNeedsContact means that a contact cannot be removed while it is the user's second factor.
	ErrNeedsContact = errors.New("the contact that the second factor's codes go to would be removed")
	// ErrUnobservable means that a self-service user cannot be read, since the
	// endpoint or the client offers no sign-in.
	ErrUnobservable = errors.New("the user cannot be read, because signing in is not offered")
)

// asGone turns into ErrGone Cognito's word that the user does not exist, and its word
// that the pool or client does not if the pool's public keys bear that out.
func (m *Manager) asGone(ctx context.Context, poolID string, err error) error {
	gone := cognito.Is(err, cognito.NoUser)
	if cognito.Is(err, cognito.NoPool, cognito.NoClient) && poolID != "" && !errors.Is(err, ErrGone) && !errors.Is(err, ErrPoolOutOfReach) {
		doubt := m.client.ConfirmPoolIsGone(ctx, poolID)
		if doubt != nil && cognito.Is(err, cognito.NoPool) { // a client may have gone alone
			return fmt.Errorf("%w; %w, because %s", err, ErrPoolOutOfReach, cognito.Describe(doubt))
		}
		gone = doubt == nil
	}
	if gone {
		return fmt.Errorf("%w: %w", ErrGone, err)
	}
	return err
}

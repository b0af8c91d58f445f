package rostersync

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/poolsettings"
)

// maxStreak is how many users in a row may fail in a way that is probably, but
// not surely, the same for all.
const maxStreak = 10

// Failures is the error of an apply that left users unfinished.
type Failures struct {
	// Groups holds the failures by cause, in the order in which they were met.
	Groups []*FailureGroup
	// Of Total users that needed work, Failed failed, and Unfinished failed or were not tried.
	Total, Failed, Unfinished int
	// Stopped says that the run ended early.
	Stopped bool
	// Foreseen says that the failures were found before the first write, so there was none.
	Foreseen bool

	streak int
}

// A FailureGroup is the users who failed for one cause.
type FailureGroup struct {
	// Err is the first user's error.
	Err       error
	Usernames []string

	cause string
}

func (f *Failures) Error() string {
	if f.Foreseen {
		return fmt.Sprintf("the pool or the provider would refuse %d of %d users, so this step has made, changed and removed nobody", f.Failed, f.Total)
	}
	text := fmt.Sprintf("%d of %d users failed", f.Failed, f.Total)
	if untried := f.Unfinished - f.Failed; untried > 0 {
		text += fmt.Sprintf(", and the run stopped early, leaving %d untried", untried)
	}
	return text
}

func (f *Failures) note(username string, err error) {
	if err == nil {
		f.streak = 0
		return
	}
	f.Failed++
	f.group(username, err)
	if probablyShared(err) {
		f.streak++
	}
	f.Stopped = f.Stopped || surelyShared(err) || f.streak >= maxStreak
}

func (f *Failures) group(username string, err error) {
	cause := causeOf(err)
	i := slices.IndexFunc(f.Groups, func(g *FailureGroup) bool { return g.cause == cause })
	if i < 0 {
		i, f.Groups = len(f.Groups), append(f.Groups, &FailureGroup{Err: err, cause: cause})
	}
	f.Groups[i].Usernames = append(f.Groups[i].Usernames, username)
}

// causeOf returns a key that is equal for errors with one cure.
func causeOf(err error) string {
	for _, kind := range []error{
		account.ErrUnproven, account.ErrExists, account.ErrAlias, account.ErrAliasHeld, ErrSharedAlias, ErrFederatedRow,
		ownership.ErrOwned, ownership.ErrWanted, poolsettings.ErrOnlyAtCreation, account.ErrSignedUpElsewhere, account.ErrOtherSub, account.ErrGone,
		account.ErrNoDelivery, account.ErrNoPassword, account.ErrNeedsPassword, account.ErrNeedsContact,
		account.ErrFederated, account.ErrMissedTrigger, account.ErrTooMuchMail, authclient.ErrNoSignInCode, authclient.ErrChallenge, codesource.ErrNoCode, codesource.ErrBroken,
		context.Canceled, context.DeadlineExceeded,
	} {
		if errors.Is(err, kind) {
			return kind.Error()
		}
	}
	if errors.Is(err, poolsettings.ErrRequired) {
		return err.Error() // it names the attribute
	}
	switch details := cognito.Details(err); details.Cause {
	case cognito.BadAttribute, cognito.ImmutableAttribute, cognito.BadUsername, cognito.FactorOff:
		return details.Message // it names the attribute or the rule
	case cognito.NoGroup:
		group, _, _ := strings.Cut(err.Error(), ": ")
		return group
	default:
		return fmt.Sprint(details.Cause, details.Operation, details.Code)
	}
}

// surelyShared reports whether every other user would meet the same failure.
func surelyShared(err error) bool {
	return errors.Is(err, codesource.ErrNoSource) || errors.Is(err, account.ErrTooMuchMail) || errors.Is(err, account.ErrSignedUpElsewhere) || cognito.Is(err,
		cognito.NoPool, cognito.NoClient, cognito.SignUpClosed, cognito.MailLimit, cognito.WeakPassword,
		cognito.BadSecretHash, cognito.UnwantedSecretHash, cognito.NoCredentials, cognito.AccessDenied, cognito.WrongRegion,
		cognito.Unreachable, cognito.NotCognito, cognito.NotServed, cognito.TriggerThrottled)
}

func probablyShared(err error) bool {
	return errors.Is(err, account.ErrNoDelivery) || errors.Is(err, codesource.ErrNoCode) || errors.Is(err, codesource.ErrBroken) ||
		cognito.Is(err, cognito.ServiceFailure, cognito.Throttled, cognito.Firewall, cognito.OtherLimit, cognito.DeliveryFailed,
			cognito.TriggerUnreachable, cognito.TriggerAnsweredBadly, cognito.CodeMismatch, cognito.FlowDisabled, cognito.FactorOff)
}

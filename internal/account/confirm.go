package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A confirmer takes an unconfirmed user through confirmation, by the spec's method.
type confirmer struct{ *operation }

// A delivery is a code on its way.
type delivery struct {
	// inbox is nil where the code is known or not needed.
	inbox *codesource.Inbox
	// details is nil if Cognito sent nothing.
	details *types.CodeDeliveryDetailsType
}

// openInbox prepares to receive a confirmation code, if one will be needed.
func (c confirmer) openInbox(ctx context.Context) (*codesource.Inbox, error) {
	if c.Method != ByCode || c.Code != "" {
		return nil, nil //nolint:nilnil // See delivery.
	}
	return c.codes.Open(ctx)
}

// confirm confirms an unconfirmed user. sent is nil if it is not known that a
// code is on its way.
func (c confirmer) confirm(ctx context.Context, u *User, sent *delivery) (err error) {
	if !c.canRollBack() {
		ctx = cognito.Alone(ctx)
	}
	switch {
	case c.Method != ByCode:
		err = c.confirmation(ctx, u, func() error {
			_, err := c.api.AdminConfirmSignUp(ctx, &cip.AdminConfirmSignUpInput{
				UserPoolId: &c.PoolID, Username: new(cmp.Or(u.Name, c.Username)), ClientMetadata: c.ClientMetadata,
			})
			return err
		})
	case c.Code != "":
		err = c.confirmWithKnownCode(ctx, u, sent)
	default:
		err = c.confirmFromSource(ctx, u, sent)
	}
	if err != nil && !cognito.Is(err, cognito.AlreadyConfirmed) {
		return err
	}
	u.Status = Confirmed
	return nil
}

func (c confirmer) confirmWithKnownCode(ctx context.Context, u *User, sent *delivery) error {
	// Some emulators take any code without having sent one, so try it regardless.
	err := c.submit(ctx, u, c.Code)
	switch {
	case sent != nil && sent.details == nil && cognito.Is(err, cognito.CodeExpired, cognito.CodeMismatch):
		return fmt.Errorf("%w: %w", ErrNoDelivery, err)
	case c.SelfService && cognito.Is(err, cognito.CodeExpired):
		// This user cannot be replaced, so without a new code no apply could ever succeed.
		return cmp.Or(c.resend(ctx, &delivery{}), fmt.Errorf("%w; a new code has been sent", err))
	}
	return err
}

func (c confirmer) confirmFromSource(ctx context.Context, u *User, sent *delivery) (err error) {
	if sent == nil {
		sent = &delivery{}
		if sent.inbox, err = c.codes.Open(ctx); err != nil {
			return err
		}
		if err := c.resend(ctx, sent); err != nil {
			return err
		}
	}
	if sent.details == nil {
		return ErrNoDelivery
	}
	contact := aws.ToString(sent.details.AttributeName)
	// Where the email or phone number is the username, it need not be among the attributes.
	to := c.Recipient(c.Username, cmp.Or(u.Attributes[contact], c.initialAttributes()[contact], c.Username))
	submit := func(code string) error { return c.submit(ctx, u, code) }

	err = authclient.SubmitCodes(ctx, sent.inbox, to, submit)
	if !cognito.Is(err, cognito.CodeExpired) {
		return err
	}
	expired := err
	if err := sent.inbox.Mark(ctx); err != nil {
		return err
	}
	if err := c.resend(ctx, sent); err != nil {
		return err
	}
	if err = authclient.SubmitCodes(ctx, sent.inbox, to, submit); errors.Is(err, codesource.ErrNoCode) {
		return fmt.Errorf("%w; after a resend, %w", expired, err)
	}
	return err
}

func (c confirmer) resend(ctx context.Context, sent *delivery) error {
	return retryWhileNotFound(ctx, func() error {
		out, err := c.api.ResendConfirmationCode(ctx, &cip.ResendConfirmationCodeInput{
			ClientId: &c.ClientID, Username: &c.Username, SecretHash: c.HashFor(c.Username),
			ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(), UserContextData: c.UserContext(),
		})
		if cognito.Is(err, cognito.NoVerification) {
			return fmt.Errorf("%w: %w", ErrNoDelivery, err)
		}
		if err == nil {
			sent.details = out.CodeDeliveryDetails
		}
		return err
	})
}

func (c confirmer) submit(ctx context.Context, u *User, code string) error {
	return c.confirmation(ctx, u, func() error {
		_, err := c.api.ConfirmSignUp(ctx, &cip.ConfirmSignUpInput{
			ClientId: &c.ClientID, Username: &c.Username, ConfirmationCode: &code, SecretHash: c.HashFor(c.Username),
			ForceAliasCreation: c.ForceAliasCreation, ClientMetadata: c.ClientMetadata,
			AnalyticsMetadata: c.Analytics(), UserContextData: c.UserContext(),
		})
		return err
	})
}

// confirmation makes a confirming call. If a reply was lost, the user's status
// decides. A trigger's failure stands even so: the user is confirmed, but the
// application has not done its part.
func (c confirmer) confirmation(ctx context.Context, u *User, call func() error) error {
	err := retryWhileNotFound(ctx, call)
	if cognito.IsTriggerFailure(err) && !c.canRollBack() {
		return fmt.Errorf("%w: %w", ErrMissedTrigger, err)
	}
	if !cognito.Details(err).MayHaveWorked || cognito.Is(err, cognito.AlreadyConfirmed) || cognito.IsTriggerFailure(err) {
		return err
	}
	if now, _ := c.access.read(ctx, u.Identity); now != nil && now.Status == Confirmed {
		return nil
	}
	return err
}

// complete takes a user who has just signed up the rest of the way. sent is nil
// if it is not known that a code is on its way.
func (c confirmer) complete(ctx context.Context, u *User, sent *delivery, change Change) error {
	if u.Status == Unconfirmed {
		if err := c.confirm(ctx, u, sent); err != nil {
			return err
		}
	}
	// A trigger may have changed the user, and the pool may have respelled them.
	u.MayBeUnconfirmed = false
	err := c.reread(ctx, u)
	nothingToWrite := err == nil && u.NeedsMFASetup && (c.MFA == "" || c.MFA == profile.NoFactor) && len(c.postponed) == 0 && c.origin == Made
	if nothingToWrite || (errors.Is(err, ErrUnobservable) && c.OnDestroy == Retain) {
		u.Name, u.Profile = cmp.Or(u.Name, c.Username), c.Profile
		return nil
	}
	if err != nil {
		return err
	}
	if u.Status == Unconfirmed {
		u.Status = Confirmed // the read lags behind the confirmation
	}
	return retryWhileNotFound(ctx, func() error { return c.converge(ctx, u, change) })
}

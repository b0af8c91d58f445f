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
)

// A delivery is a code on its way.
type delivery struct {
	// inbox is nil where the code is known or not needed.
	inbox *codesource.Inbox
	// details is nil if Cognito sent nothing.
	details *types.CodeDeliveryDetailsType
}

// openInbox prepares to receive a confirmation code, if one will be needed.
func (j *job) openInbox(ctx context.Context) (*codesource.Inbox, error) {
	if j.Method != ByCode || j.Code != "" {
		return nil, nil //nolint:nilnil // See delivery.
	}
	return j.codes.Open(ctx)
}

// confirm confirms an unconfirmed user. sent is nil if it is not known that a
// code is on its way.
func (j *job) confirm(ctx context.Context, u *User, sent *delivery) (err error) {
	switch {
	case j.Method != ByCode:
		err = j.confirmation(ctx, u, func() error {
			_, err := j.api.AdminConfirmSignUp(ctx, &cip.AdminConfirmSignUpInput{
				UserPoolId: &j.PoolID, Username: new(cmp.Or(u.Name, j.Username)), ClientMetadata: j.ClientMetadata,
			})
			return err
		})
	case j.Code != "":
		err = j.confirmWithKnownCode(ctx, u, sent)
	default:
		err = j.confirmFromSource(ctx, u, sent)
	}
	if err != nil && !cognito.Is(err, cognito.AlreadyConfirmed) {
		return err
	}
	u.Status = Confirmed
	return nil
}

func (j *job) confirmWithKnownCode(ctx context.Context, u *User, sent *delivery) error {
	// Some emulators take any code without having sent one, so try it regardless.
	err := j.submit(ctx, u, j.Code)
	switch {
	case sent != nil && sent.details == nil && cognito.Is(err, cognito.CodeExpired, cognito.CodeMismatch):
		return fmt.Errorf("%w: %w", ErrNoDelivery, err)
	case j.SelfService && cognito.Is(err, cognito.CodeExpired):
		// This user cannot be replaced, so without a new code no apply could ever succeed.
		return cmp.Or(j.resend(ctx, &delivery{}), fmt.Errorf("%w; a new code has been sent", err))
	}
	return err
}

func (j *job) confirmFromSource(ctx context.Context, u *User, sent *delivery) (err error) {
	if sent == nil {
		sent = &delivery{}
		if sent.inbox, err = j.codes.Open(ctx); err != nil {
			return err
		}
		if err := j.resend(ctx, sent); err != nil {
			return err
		}
	}
	if sent.details == nil {
		return ErrNoDelivery
	}
	contact := aws.ToString(sent.details.AttributeName)
	// Where the email or phone number is the username, it need not be among the attributes.
	to := j.Recipient(j.Username, cmp.Or(u.Attributes[contact], j.initialAttributes()[contact], j.Username))
	submit := func(code string) error { return j.submit(ctx, u, code) }

	err = authclient.SubmitCodes(ctx, sent.inbox, to, submit)
	if !cognito.Is(err, cognito.CodeExpired) {
		return err
	}
	expired := err
	if err := sent.inbox.Mark(ctx); err != nil {
		return err
	}
	if err := j.resend(ctx, sent); err != nil {
		return err
	}
	if err = authclient.SubmitCodes(ctx, sent.inbox, to, submit); errors.Is(err, codesource.ErrNoCode) {
		return fmt.Errorf("%w; after a resend, %w", expired, err)
	}
	return err
}

func (j *job) resend(ctx context.Context, sent *delivery) error {
	return patiently(ctx, func() error {
		out, err := j.api.ResendConfirmationCode(ctx, &cip.ResendConfirmationCodeInput{
			ClientId: &j.ClientID, Username: &j.Username, SecretHash: j.HashFor(j.Username),
			ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.Analytics(), UserContextData: j.UserContext(),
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

func (j *job) submit(ctx context.Context, u *User, code string) error {
	return j.confirmation(ctx, u, func() error {
		_, err := j.api.ConfirmSignUp(ctx, &cip.ConfirmSignUpInput{
			ClientId: &j.ClientID, Username: &j.Username, ConfirmationCode: &code, SecretHash: j.HashFor(j.Username),
			ForceAliasCreation: j.ForceAliasCreation, ClientMetadata: j.ClientMetadata,
			AnalyticsMetadata: j.Analytics(), UserContextData: j.UserContext(),
		})
		return err
	})
}

// confirmation makes a confirming call. If a reply was lost, the user's status
// decides. A trigger's failure stands even so: the user is confirmed, but the
// application has not done its part.
func (j *job) confirmation(ctx context.Context, u *User, call func() error) error {
	err := patiently(ctx, call)
	if !cognito.Details(err).MayHaveWorked ||
		cognito.Is(err, cognito.AlreadyConfirmed, cognito.TriggerThrew, cognito.TriggerAnsweredBadly, cognito.TriggerUnreachable) {
		return err
	}
	if now, _ := j.access.read(ctx, u.Identity); now != nil && now.Status == Confirmed {
		return nil
	}
	return err
}

package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"path"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// selfService reaches a user by signing in as them.
type selfService struct {
	*operation
	// password is the one that the user has now, which during a change is not the spec's.
	password string
	token    *string
	// reached is where the latest sign-in ended.
	reached authclient.Step
	// passwordOnly says that the name may be a stranger's, whose challenges are not ours to answer.
	passwordOnly bool
}

// signInWith tells self-service which password the user has now, if that is known.
func (op *operation) signInWith(password string) {
	if self, ok := op.access.(*selfService); ok && password != "" {
		self.password = password
	}
}

// errUndeletable means that a user cannot be deleted, since they cannot sign in.
var errUndeletable = errors.New("self-service cannot delete an unconfirmed user")

func unconfirmedUser(id Identity) *User {
	return &User{Identity: id, Status: Unconfirmed, Profile: profile.Profile{Enabled: true}}
}

func (s *selfService) read(ctx context.Context, id Identity) (*User, error) {
	if s.token == nil {
		err := s.open(ctx, id)
		// Nothing can be seen of such a user, nor even, on some clients, that they are gone.
		if id.MayBeUnconfirmed && (cognito.Is(err, cognito.UserUnconfirmed, cognito.WrongPassword) || errors.Is(err, ErrUnobservable)) {
			return unconfirmedUser(id), nil
		}
		if errors.Is(err, authclient.ErrNeedsSetup) {
			return s.userNeedingMFASetup(id), nil
		}
		if err != nil {
			return nil, err
		}
	}
	out, err := s.api.GetUser(ctx, &cip.GetUserInput{AccessToken: s.token})
	if err != nil {
		return nil, s.explainRead(ctx, id, err)
	}
	// Only an enabled, confirmed user gets a token.
	u, err := s.userFrom(cmp.Or(s.PoolID, poolOf(*s.token)),
		types.UserType{Username: out.Username, Attributes: out.UserAttributes, Enabled: true, UserStatus: Confirmed})
	switch {
	case err != nil:
		return nil, err
	case id.Sub != "" && u.Sub != id.Sub:
		return nil, ErrOtherSub
	}
	u.setFactors(out.UserMFASettingList, out.PreferredMfaSetting)
	return u, nil
}

func (s *selfService) userNeedingMFASetup(id Identity) *User {
	id.Name, id.MayBeUnconfirmed = cmp.Or(id.Name, s.reached.Username), false
	if id.Sub == "" && uuid.Validate(id.Name) == nil && id.Name != s.Username {
		id.Sub = id.Name // as where the email is the username
	}
	return &User{Identity: id, Status: Confirmed, Profile: profile.Profile{Enabled: true, MFA: profile.NoFactor}, NeedsMFASetup: true}
}

func (s *selfService) open(ctx context.Context, id Identity) error {
	signIn := s.auth.SignIn
	if s.passwordOnly {
		signIn = s.auth.SendPassword
	}
	reached, err := signIn(ctx, s.SignInName(id.Name), s.password)
	if cognito.Is(err, cognito.WrongPassword) && s.password != s.Password {
		// The change may have been made already, by a run that failed or by hand.
		s.password = s.Password
		reached, err = signIn(ctx, s.SignInName(id.Name), s.password)
	}
	if err == nil {
		s.reached, err = reached, reached.Err()
	}
	switch {
	case err == nil:
		s.token = reached.Tokens.AccessToken
		return nil
	case cognito.Is(err, cognito.NoUser) && s.isPinnedToContact(id):
		return fmt.Errorf("%w, which nobody has now: the user is gone, or has another", ErrNameInHash)
	}
	return s.explainRead(ctx, id, err)
}

func (s *selfService) explainRead(ctx context.Context, id Identity, err error) error {
	switch status := cognito.Details(err).Status; {
	case cognito.Is(err, cognito.NotServed, cognito.FlowDisabled),
		cognito.Is(err, cognito.NotCognito) && (status == http.StatusNotFound || status == http.StatusMethodNotAllowed || status == http.StatusBadRequest):
		return fmt.Errorf("%w: %w", ErrUnobservable, err)
	case cognito.Is(err, cognito.UserUnconfirmed):
		// A confirmed user never becomes unconfirmed, so somebody else has signed up with the name.
		return fmt.Errorf("%w: %w", ErrGone, err)
	}
	return s.asGone(ctx, id.PoolID, err)
}

// poolOf reads the pool's ID from a token that Cognito has just given us.
func poolOf(token string) string {
	var claims jwt.RegisteredClaims
	_, _, err := jwt.NewParser().ParseUnverified(token, &claims)
	if id := path.Base(claims.Issuer); err == nil && profile.PoolIDLimit.Check(id) == nil {
		return id
	}
	return ""
}

// writeAttributes also verifies a new email or phone number, where there is a
// source for its code. A pool may keep the old value until then.
func (s *selfService) writeAttributes(ctx context.Context, u *User, values map[string]string) error {
	if s.isPinnedToContact(u.Identity) && values[s.nameContact()] != "" && !u.Has(s.nameContact(), values[s.nameContact()]) {
		return ErrNameInHash
	}
	var inbox *codesource.Inbox
	if values[profile.Email] != "" || values[profile.PhoneNumber] != "" {
		var err error
		if inbox, err = s.codes.Open(ctx); err != nil && !errors.Is(err, codesource.ErrNoSource) {
			return err
		}
	}
	out, err := s.api.UpdateUserAttributes(ctx, &cip.UpdateUserAttributesInput{
		AccessToken: s.token, UserAttributes: attributeList(values), ClientMetadata: s.ClientMetadata,
	})
	if err != nil || inbox == nil {
		return err
	}
	for _, contact := range profile.Contacts {
		sent := slices.ContainsFunc(out.CodeDeliveryDetailsList, func(d types.CodeDeliveryDetailsType) bool { return aws.ToString(d.AttributeName) == contact })
		if !sent && values[contact] != "" && cognito.Repeated(out.ResultMetadata) {
			// The repeat found nothing to change, and the reply that told of the code was lost.
			sent = true
			_, err = s.api.GetUserAttributeVerificationCode(ctx, &cip.GetUserAttributeVerificationCodeInput{
				AccessToken: s.token, AttributeName: &contact, ClientMetadata: s.ClientMetadata,
			})
		}
		if sent && err == nil {
			err = s.verify(ctx, u, inbox, contact, values[contact])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *selfService) verify(ctx context.Context, u *User, inbox *codesource.Inbox, contact, value string) error {
	return authclient.SubmitCodes(ctx, inbox, s.Recipient(cmp.Or(u.Name, s.Username), value), func(code string) error {
		_, err := s.api.VerifyUserAttribute(ctx, &cip.VerifyUserAttributeInput{AccessToken: s.token, AttributeName: &contact, Code: &code})
		if cognito.Details(err).MayHaveWorked {
			if now, _ := s.read(ctx, u.Identity); now != nil && now.Has(contact, value) && now.Has(profile.VerifiedFlag(contact), "true") {
				return nil
			}
		}
		return err
	})
}

func (s *selfService) deleteAttributes(ctx context.Context, _ *User, names []string) error {
	_, err := s.api.DeleteUserAttributes(ctx, &cip.DeleteUserAttributesInput{AccessToken: s.token, UserAttributeNames: names})
	return err
}

func (s *selfService) setPassword(ctx context.Context, _ *User) error {
	if s.password == s.Password {
		return nil
	}
	_, err := s.api.ChangePassword(ctx, &cip.ChangePasswordInput{AccessToken: s.token, PreviousPassword: &s.password, ProposedPassword: &s.Password})
	return err
}

func (s *selfService) setPreference(ctx context.Context, _ *User, preference cip.SetUserMFAPreferenceInput) error {
	preference.AccessToken = s.token
	_, err := s.api.SetUserMFAPreference(ctx, &preference, cognito.SpellOutDisabled)
	return err
}

func (s *selfService) delete(ctx context.Context, u *User) error {
	if u.Status == Unconfirmed {
		return errUndeletable
	}
	if u.NeedsMFASetup {
		if err := (mfaSetter{s.operation}).enrolAndRead(ctx, u); err != nil {
			return err
		}
	}
	_, err := s.api.DeleteUser(ctx, &cip.DeleteUserInput{AccessToken: s.token})
	if cognito.Details(err).MayHaveWorked && cognito.Is(err, cognito.NotAuthorized) {
		// The token may have died with its user.
		if lookErr := s.open(ctx, u.Identity); errors.Is(lookErr, ErrGone) || errors.Is(lookErr, ErrNameInHash) || cognito.Is(lookErr, cognito.WrongPassword) {
			return nil
		}
	}
	return err
}

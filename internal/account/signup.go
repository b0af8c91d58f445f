package account

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// signUpOrCreate makes the user, whose name was vacant a moment ago.
func (c *creation) signUpOrCreate(ctx context.Context) (*User, error) {
	if err := (mfaSetter{c.operation}).checkCodesArrive(ctx, nil, profile.Profile{}); err != nil {
		return nil, err
	}
	if err := (aliasGuard{c.operation}).checkSignUp(ctx, nil); err != nil {
		return nil, err
	}
	if c.Method == ByAdminCreate {
		return c.adminCreate(ctx)
	}
	if err := c.checkMail(ctx); err != nil {
		return nil, err
	}
	inbox, err := confirmer{c.operation}.openInbox(ctx)
	if err != nil {
		return nil, err
	}
	out, values, err := c.signUp(ctx)
	if c.postpones(err) {
		if c.SelfService && c.SecretHash != "" && slices.Contains(c.postponed, c.nameContact()) {
			return nil, ErrNameInHash
		}
		return c.signUpOrCreate(ctx)
	}
	if err != nil {
		return c.afterFailedSignUp(ctx, c.Password, values, err)
	}
	if sent := out.CodeDeliveryDetails; sent != nil && sent.DeliveryMedium == types.DeliveryMediumTypeEmail {
		c.mail.noteSent(c.PoolID, c.Username)
	}
	u := unconfirmedUser(Identity{Sub: aws.ToString(out.UserSub), PoolID: c.PoolID})
	if out.UserConfirmed {
		u.Status = Confirmed
	}
	err = confirmer{c.operation}.complete(ctx, u, &delivery{inbox, out.CodeDeliveryDetails}, Change{})
	if cognito.Is(err, cognito.NoUser) && !c.SelfService {
		if client, _ := c.firstSeen.Client(ctx, c.PoolID, c.ClientID); !client.Known { // checkClient has read it, or was denied
			err = fmt.Errorf("%w: %w", ErrSignedUpElsewhere, err)
		}
	}
	return u, err
}

// signUpWithout makes one SignUp, and returns the attributes that it sent.
func (c *creation) signUpWithout(ctx context.Context, withheld []string) (*cip.SignUpOutput, map[string]string, error) {
	values := c.initialAttributes()
	maps.DeleteFunc(values, func(name, _ string) bool { return profile.IsVerifiedFlag(name) || slices.Contains(withheld, name) })
	out, err := c.api.SignUp(ctx, &cip.SignUpInput{
		ClientId: &c.ClientID, Username: &c.Username, Password: cognito.Optional(c.Password), SecretHash: c.HashFor(c.Username),
		UserAttributes: attributeList(values), ValidationData: attributeList(c.ValidationData),
		ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(), UserContextData: c.UserContext(),
	})
	return out, values, err
}

// tooEarly holds the refusals of an attribute that can be set only once the user
// exists: preferred_username where it is an alias, and a contact that has moved
// on from the username where it is the username.
var tooEarly = map[string]string{
	profile.PreferredUsername: "Preferred username cannot be provided",
	profile.Email:             "User email should be empty or same as username",
	profile.PhoneNumber:       "User phone_number should be empty or same as username",
}

// postpones reports whether a failed registration is worth repeating without
// the attribute that it refused, which is then set afterwards.
func (c *creation) postpones(failure error) bool {
	for name, refusal := range tooEarly {
		if strings.HasPrefix(cognito.Details(failure).Message, refusal) && !slices.Contains(c.postponed, name) {
			c.postponed = append(c.postponed, name)
			return true
		}
	}
	return false
}

func (c *creation) adminCreate(ctx context.Context) (*User, error) {
	values := c.initialAttributes()
	for _, contact := range profile.Contacts {
		if flag := profile.VerifiedFlag(contact); values[contact] != "" && values[flag] == "" {
			values[flag] = "true"
		}
	}
	// Nobody else can have this password, so it proves whose the user is.
	temporary := profile.RandomPassword(max(profile.GeneratedLength, utf8.RuneCountInString(c.Password)))
	if c.Passwordless {
		temporary = ""
	}
	out, err := c.api.AdminCreateUser(ctx, &cip.AdminCreateUserInput{
		UserPoolId: &c.PoolID, Username: &c.Username, TemporaryPassword: cognito.Optional(temporary), MessageAction: types.MessageActionTypeSuppress,
		UserAttributes: attributeList(values), ValidationData: attributeList(c.ValidationData),
		ClientMetadata: c.ClientMetadata, ForceAliasCreation: c.ForceAliasCreation,
	})
	if c.postpones(err) {
		return c.adminCreate(ctx)
	}
	if err == nil && out.User == nil {
		err = c.client.BadReply("the reply to AdminCreateUser describes no user")
	}
	if err != nil {
		return c.afterFailedSignUp(ctx, temporary, values, err)
	}
	u, err := c.userFrom(c.PoolID, *out.User)
	if err != nil {
		return nil, err
	}
	u.MFA = profile.NoFactor
	return u, retryWhileNotFound(ctx, func() error { return c.converge(ctx, u, Change{}) })
}

var errMayExist = errors.New("user may exist all the same, and could not be looked up")

// afterFailedSignUp finds out whether a failed SignUp or AdminCreateUser,
// made with this password and these attributes, left a user, and goes on if it
// safely can.
func (c *creation) afterFailedSignUp(ctx context.Context, password string, sent map[string]string, failure error) (*User, error) {
	c.signedUp = true
	nameTaken := cognito.Is(failure, cognito.UserExists)
	refusal := failure
	if nameTaken {
		refusal = fmt.Errorf("%w: %w", ErrExists, failure)
	}
	if nameTaken && c.Adopt && c.lookFailure != nil {
		refusal = fmt.Errorf("signing in to adopt the existing user: %w", c.lookFailure)
	}
	if !mayLeaveUser(failure) {
		if nameTaken && !c.SelfService {
			// The name was taken since we looked, or the look lagged.
			if u, _ := c.find(ctx); u != nil {
				return c.handleExisting(ctx, u, refusal)
			}
		}
		return nil, refusal
	}

	u, err := c.userFromFailedCall(ctx, password, sent, failure)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w\n\nThe %w. If the next apply finds it there, import it or set adopt_existing", failure, errMayExist)
	case u == nil:
		return nil, refusal
	case ctx.Err() == nil && cognito.Is(failure, cognito.UserExists, cognito.ServiceFailure, cognito.Unreachable, cognito.NotCognito):
		return u, confirmer{c.operation}.complete(ctx, u, nil, Change{}) // the call worked, and only its reply was lost
	case u.Status == Unconfirmed && cognito.Is(failure, cognito.TriggerThrottled):
		return u, confirmer{c.operation}.complete(ctx, u, nil, Change{}) // only the code was not sent
	}
	return u, failure
}

// mayLeaveUser reports whether a registration can fail in this way and make the user nonetheless.
func mayLeaveUser(failure error) bool {
	details := cognito.Details(failure)
	if cognito.IsTriggerFailure(failure) {
		return details.MayHaveWorked || !strings.HasPrefix(details.Message, "PreSignUp")
	}
	return details.MayHaveWorked || cognito.Is(failure, cognito.MailLimit, cognito.OtherLimit, cognito.TooManyAttempts, cognito.DeliveryFailed)
}

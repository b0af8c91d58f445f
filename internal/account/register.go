package account

import (
	"context"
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

// register makes the user, whose name was vacant a moment ago.
func (j *job) register(ctx context.Context) (*User, error) {
	if err := j.checkPasswordless(ctx, nil); err != nil {
		return nil, err
	}
	if j.Method == ByAdminCreate {
		return j.adminCreate(ctx)
	}
	inbox, err := j.openInbox(ctx)
	if err != nil {
		return nil, err
	}
	out, values, err := j.signUp(ctx)
	if j.postpones(err) {
		if j.SelfService && j.SecretHash != "" && slices.Contains(j.postponed, j.nameContact()) {
			return nil, ErrNameInHash
		}
		return j.register(ctx)
	}
	if err != nil {
		return j.afterFailedRegistration(ctx, j.Password, values, err)
	}
	u := unconfirmedUser(Identity{Sub: aws.ToString(out.UserSub), PoolID: j.PoolID})
	if out.UserConfirmed {
		u.Status = Confirmed
	}
	return u, j.complete(ctx, u, &delivery{inbox, out.CodeDeliveryDetails}, Change{})
}

// signUpWithout makes one SignUp, and returns the attributes that it sent.
func (j *job) signUpWithout(ctx context.Context, withheld []string) (*cip.SignUpOutput, map[string]string, error) {
	values := j.initialAttributes()
	maps.DeleteFunc(values, func(name, _ string) bool { return profile.IsVerifiedFlag(name) || slices.Contains(withheld, name) })
	out, err := j.api.SignUp(ctx, &cip.SignUpInput{
		ClientId: &j.ClientID, Username: &j.Username, Password: cognito.Optional(j.Password), SecretHash: j.HashFor(j.Username),
		UserAttributes: attributeList(values), ValidationData: attributeList(j.ValidationData),
		ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.Analytics(), UserContextData: j.UserContext(),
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
func (j *job) postpones(failure error) bool {
	for name, refusal := range tooEarly {
		if strings.HasPrefix(cognito.Details(failure).Message, refusal) && !slices.Contains(j.postponed, name) {
			j.postponed = append(j.postponed, name)
			return true
		}
	}
	return false
}

func (j *job) initialAttributes() map[string]string {
	values := map[string]string{}
	for name, value := range j.Attributes {
		if value != "" && !slices.Contains(j.postponed, name) {
			values[name] = value
		}
	}
	return values
}

func (j *job) adminCreate(ctx context.Context) (*User, error) {
	values := j.initialAttributes()
	for _, contact := range profile.Contacts {
		if flag := profile.VerifiedFlag(contact); values[contact] != "" && values[flag] == "" {
			values[flag] = "true"
		}
	}
	// Nobody else can have this password, so it proves whose the user is.
	temporary := profile.RandomPassword(max(profile.GeneratedLength, utf8.RuneCountInString(j.Password)))
	if j.Passwordless {
		temporary = ""
	}
	out, err := j.api.AdminCreateUser(ctx, &cip.AdminCreateUserInput{
		UserPoolId: &j.PoolID, Username: &j.Username, TemporaryPassword: cognito.Optional(temporary), MessageAction: types.MessageActionTypeSuppress,
		UserAttributes: attributeList(values), ValidationData: attributeList(j.ValidationData),
		ClientMetadata: j.ClientMetadata, ForceAliasCreation: j.ForceAliasCreation,
	})
	if j.postpones(err) {
		return j.adminCreate(ctx)
	}
	if err == nil && out.User == nil {
		err = j.client.BadReply("the reply to AdminCreateUser describes no user")
	}
	if err != nil {
		return j.afterFailedRegistration(ctx, temporary, values, err)
	}
	u, err := j.userFrom(j.PoolID, *out.User)
	if err != nil {
		return nil, err
	}
	u.MFA = profile.NoFactor
	return u, patiently(ctx, func() error { return j.converge(ctx, u, Change{}) })
}

// afterFailedRegistration finds out whether a failed SignUp or AdminCreateUser,
// made with this password and these attributes, left a user, and goes on if it
// safely can.
func (j *job) afterFailedRegistration(ctx context.Context, password string, sent map[string]string, failure error) (*User, error) {
	j.signedUp = true
	nameTaken := cognito.Is(failure, cognito.UserExists)
	refusal := failure
	if nameTaken {
		refusal = fmt.Errorf("%w: %w", ErrExists, failure)
	}
	if !mayLeaveUser(failure) {
		if nameTaken && !j.SelfService {
			// The name was taken since we looked, or the look lagged.
			if u, _ := j.access.find(ctx); u != nil {
				return j.meet(ctx, u, refusal)
			}
		}
		return nil, refusal
	}

	u, err := j.ourUser(ctx, password, sent, failure)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w\n\nThe user may exist all the same, and could not be looked up. "+
			"If the next apply finds it there, import it or set adopt_existing", failure)
	case u == nil:
		return nil, refusal
	case ctx.Err() == nil && cognito.Is(failure, cognito.UserExists, cognito.ServiceFailure, cognito.Unreachable, cognito.NotCognito):
		return u, j.complete(ctx, u, nil, Change{}) // the call worked, and only its reply was lost
	}
	return u, failure
}

// mayLeaveUser reports whether a registration can fail in this way and make the user nonetheless.
func mayLeaveUser(failure error) bool {
	details := cognito.Details(failure)
	if cognito.Is(failure, cognito.TriggerThrew, cognito.TriggerAnsweredBadly, cognito.TriggerUnreachable) {
		return details.MayHaveWorked || !strings.HasPrefix(details.Message, "PreSignUp")
	}
	return details.MayHaveWorked || cognito.Is(failure, cognito.MailLimit, cognito.OtherLimit, cognito.TooManyAttempts, cognito.DeliveryFailed)
}

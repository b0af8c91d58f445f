package account

import (
	"context"
	"fmt"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A Session is a signed-in user's tokens.
type Session struct {
	IDToken, AccessToken, RefreshToken string
	// ExpiresAt is when the access token expires.
	ExpiresAt time.Time
}

// SignIn signs a user in: with the login's password, or else by a one-time code.
// destination is where their codes go, if that is known.
func (m *Manager) SignIn(ctx context.Context, login Login, destination string) (*Session, error) {
	// Two sign-ins at once would take each other's codes.
	j, err := m.exclusiveJob(ctx, Spec{Login: login}, "")
	if err != nil {
		return nil, err
	}
	defer j.finish()
	if destination != "" {
		j.contacts = map[string]string{profile.ContactKind(destination): destination}
	}
	s, err := j.signInFully(ctx, login.Username, login.Password)
	if err == nil {
		err = s.unfinished()
	}
	if err != nil {
		return nil, err
	}
	return &Session{
		IDToken: aws.ToString(s.tokens.IdToken), AccessToken: aws.ToString(s.tokens.AccessToken), RefreshToken: aws.ToString(s.tokens.RefreshToken),
		ExpiresAt: time.Now().Add(time.Duration(s.tokens.ExpiresIn) * time.Second),
	}, nil
}

// A step is where a sign-in stands: at a challenge, or with tokens.
type step struct {
	challenge  types.ChallengeNameType
	parameters map[string]string
	available  []types.ChallengeNameType
	session    *string
	tokens     *types.AuthenticationResultType

	flow types.AuthFlowType
	// name is what the answers call the user.
	name string
	// oneTime says that there is no password, and provedTOTP that the job's secret has passed.
	oneTime, provedTOTP bool
}

// unfinished returns why there are no tokens, or nil.
func (s step) unfinished() error {
	switch s.challenge {
	case "":
		return nil
	case types.ChallengeNameTypeMfaSetup:
		return ErrNeedsSetup
	}
	return fmt.Errorf("%w: Cognito asks for %s", ErrChallenge, s.challenge)
}

// checkPassword signs in as far as the password goes. It takes a further challenge for a yes.
func (j *job) checkPassword(ctx context.Context, name, password string) (challenged bool, err error) {
	s, err := j.offerPassword(ctx, name, password)
	return s.challenge != "", err
}

// again repeats work that was refused after a lost reply. An answer to a
// challenge is good only once, so its sign-in must start anew.
func again(work func() error) error {
	const tries = 5
	err := work()
	for n := 1; n < tries && cognito.Details(err).MayHaveWorked && cognito.Is(err, cognito.NotAuthorized, cognito.WrongPassword, cognito.CodeExpired); n++ {
		err = work()
	}
	return err
}

// naming adds the name and its secret hash to a sign-in's parameters.
func (j *job) naming(name string, parameters map[string]string) map[string]string {
	parameters["USERNAME"] = name
	if hash := j.hashFor(name); hash != nil {
		parameters["SECRET_HASH"] = *hash
	}
	return parameters
}

func (j *job) initiate(ctx context.Context, flow types.AuthFlowType, name string, parameters map[string]string) (step, error) {
	s := step{flow: flow, name: name}
	if flow == adminFlow {
		out, err := j.api.AdminInitiateAuth(ctx, &cip.AdminInitiateAuthInput{
			AuthFlow: flow, UserPoolId: &j.PoolID, ClientId: &j.ClientID, AuthParameters: j.naming(name, parameters),
			ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(),
		})
		if err != nil {
			return s, err
		}
		return j.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
	}
	out, err := j.api.InitiateAuth(ctx, &cip.InitiateAuthInput{
		AuthFlow: flow, ClientId: &j.ClientID, AuthParameters: j.naming(name, parameters),
		ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(), UserContextData: j.userContext(),
	})
	if err != nil {
		return s, err
	}
	s.available = out.AvailableChallenges
	return j.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
}

// respond answers a step's challenge. With an error it returns the same step.
func (j *job) respond(ctx context.Context, s step, answers map[string]string) (step, error) {
	if s.flow == adminFlow {
		out, err := j.api.AdminRespondToAuthChallenge(ctx, &cip.AdminRespondToAuthChallengeInput{
			ChallengeName: s.challenge, UserPoolId: &j.PoolID, ClientId: &j.ClientID, Session: s.session, ChallengeResponses: j.naming(s.name, answers),
			ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(),
		})
		if err != nil {
			return s, err
		}
		return j.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
	}
	out, err := j.api.RespondToAuthChallenge(ctx, &cip.RespondToAuthChallengeInput{
		ChallengeName: s.challenge, ClientId: &j.ClientID, Session: s.session, ChallengeResponses: j.naming(s.name, answers),
		ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(), UserContextData: j.userContext(),
	})
	if err != nil {
		return s, err
	}
	return j.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
}

func (j *job) advance(s step, challenge types.ChallengeNameType, parameters map[string]string, session *string, tokens *types.AuthenticationResultType) (step, error) {
	if challenge == "" && tokens == nil {
		return s, j.notCognito("the reply to a sign-in has neither tokens nor a challenge")
	}
	if stored := parameters[storedName]; stored != "" && j.SecretHash == "" {
		s.name = stored
	}
	s.challenge, s.parameters, s.session, s.tokens = challenge, parameters, session, tokens
	return s, nil
}

// storedName is the parameter in which a challenge gives the username as Cognito stores it.
const storedName = "USER_ID_FOR_SRP"

// signInName prefers the stored name, which outlives a change of email, unless
// the secret hash is tied to the declared one.
func (j *job) signInName(id Identity) string {
	if id.Name == "" || j.SecretHash != "" {
		return j.Username
	}
	return id.Name
}

package authclient

import (
	"context"
	"fmt"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
)

// A Step is where a sign-in stands: at a challenge, or with tokens.
type Step struct {
	challenge  types.ChallengeNameType
	parameters map[string]string
	available  []types.ChallengeNameType
	session    *string
	Tokens     *types.AuthenticationResultType

	flow types.AuthFlowType
	// Username is what the answers call the user. A challenge may change it to the stored name.
	Username string
	// oneTime says that the sign-in has no password.
	oneTime bool
	// ProvedTOTP says that Cognito has accepted a code from the client's secret.
	ProvedTOTP bool
}

// Err returns why there are no tokens, or nil.
func (s Step) Err() error {
	switch s.challenge {
	case "":
		return nil
	case types.ChallengeNameTypeMfaSetup:
		return ErrNeedsSetup
	}
	return fmt.Errorf("%w: Cognito asks for %s", ErrChallenge, s.challenge)
}

// CheckPassword signs in as far as the password goes. It takes a further challenge for a yes.
func (c *Client) CheckPassword(ctx context.Context, name, password string) (challenged bool, err error) {
	s, err := c.SendPassword(ctx, name, password)
	return s.challenge != "", err
}

// RepeatIfReplyLost repeats work that was refused after a lost reply. An answer to a
// challenge is good only once, so its sign-in must start anew.
func RepeatIfReplyLost(work func() error) error {
	const tries = 5
	err := work()
	for n := 1; n < tries && cognito.Details(err).MayHaveWorked && cognito.Is(err, cognito.NotAuthorized, cognito.WrongPassword, cognito.CodeExpired); n++ {
		err = work()
	}
	return err
}

// withUsername adds the name and its secret hash to a sign-in's parameters.
func (c *Client) withUsername(name string, parameters map[string]string) map[string]string {
	parameters["USERNAME"] = name
	if hash := c.HashFor(name); hash != nil {
		parameters["SECRET_HASH"] = *hash
	}
	return parameters
}

func (c *Client) initiate(ctx context.Context, flow types.AuthFlowType, name string, parameters map[string]string) (Step, error) {
	s := Step{flow: flow, Username: name}
	if flow == adminFlow {
		out, err := c.api.AdminInitiateAuth(ctx, &cip.AdminInitiateAuthInput{
			AuthFlow: flow, UserPoolId: &c.PoolID, ClientId: &c.ClientID, AuthParameters: c.withUsername(name, parameters),
			ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(),
		})
		if err != nil {
			return s, err
		}
		return c.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
	}
	out, err := c.api.InitiateAuth(ctx, &cip.InitiateAuthInput{
		AuthFlow: flow, ClientId: &c.ClientID, AuthParameters: c.withUsername(name, parameters),
		ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(), UserContextData: c.UserContext(),
	})
	if err != nil {
		return s, err
	}
	s.available = out.AvailableChallenges
	return c.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
}

// Respond answers a step's challenge. With an error it returns the same step.
func (c *Client) Respond(ctx context.Context, s Step, answers map[string]string) (Step, error) {
	if s.flow == adminFlow {
		out, err := c.api.AdminRespondToAuthChallenge(ctx, &cip.AdminRespondToAuthChallengeInput{
			ChallengeName: s.challenge, UserPoolId: &c.PoolID, ClientId: &c.ClientID, Session: s.session, ChallengeResponses: c.withUsername(s.Username, answers),
			ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(),
		})
		if err != nil {
			return s, err
		}
		return c.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
	}
	out, err := c.api.RespondToAuthChallenge(ctx, &cip.RespondToAuthChallengeInput{
		ChallengeName: s.challenge, ClientId: &c.ClientID, Session: s.session, ChallengeResponses: c.withUsername(s.Username, answers),
		ClientMetadata: c.ClientMetadata, AnalyticsMetadata: c.Analytics(), UserContextData: c.UserContext(),
	})
	if err != nil {
		return s, err
	}
	return c.advance(s, out.ChallengeName, out.ChallengeParameters, out.Session, out.AuthenticationResult)
}

func (c *Client) advance(s Step, challenge types.ChallengeNameType, parameters map[string]string, session *string, tokens *types.AuthenticationResultType) (Step, error) {
	if challenge == "" && tokens == nil {
		return s, c.client.BadReply("the reply to a sign-in has neither tokens nor a challenge")
	}
	if stored := parameters[storedName]; stored != "" && c.SecretHash == "" {
		s.Username = stored
	}
	if tokens != nil && tokens.RefreshToken != nil {
		c.refreshTokens = append(c.refreshTokens, *tokens.RefreshToken)
	}
	s.challenge, s.parameters, s.session, s.Tokens = challenge, parameters, session, tokens
	return s, nil
}

// storedName is the parameter in which a challenge gives the username as Cognito stores it.
const storedName = "USER_ID_FOR_SRP"

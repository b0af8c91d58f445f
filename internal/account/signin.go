package account

import (
	"context"
	"encoding/base64"
	"fmt"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/srp"
)

// A Session is a signed-in user's tokens.
type Session struct {
	IDToken, AccessToken, RefreshToken string
	// ExpiresAt is when the access token expires.
	ExpiresAt time.Time
}

// SignIn signs a user in: by SRP where the pool is known and the client allows
// it, and else by password.
func (m *Manager) SignIn(ctx context.Context, login Login) (*Session, error) {
	j, err := m.job(Spec{Login: login})
	if err != nil {
		return nil, err
	}
	return j.signIn(ctx, login.Username, login.Password)
}

func (j *job) signIn(ctx context.Context, name, password string) (*Session, error) {
	if j.PoolID != "" {
		session, err := j.signInBySRP(ctx, name, password)
		// An SRP answer is good only once, so after a lost reply its repeat is refused.
		for tries := 1; tries < 3 && cognito.Details(err).MayHaveWorked && cognito.Is(err, cognito.NotAuthorized, cognito.WrongPassword); tries++ {
			session, err = j.signInBySRP(ctx, name, password)
		}
		if !cognito.Is(err, cognito.FlowDisabled) {
			return session, err
		}
	}
	out, err := j.initiate(ctx, types.AuthFlowTypeUserPasswordAuth, name, map[string]string{"PASSWORD": password})
	if err != nil {
		return nil, err
	}
	return j.sessionFrom(out.AuthenticationResult, out.ChallengeName)
}

// naming adds the name and its secret hash to a sign-in's parameters.
func (j *job) naming(name string, parameters map[string]string) map[string]string {
	parameters["USERNAME"] = name
	if hash := j.hashFor(name); hash != nil {
		parameters["SECRET_HASH"] = *hash
	}
	return parameters
}

func (j *job) initiate(ctx context.Context, flow types.AuthFlowType, name string, parameters map[string]string) (*cip.InitiateAuthOutput, error) {
	return j.api.InitiateAuth(ctx, &cip.InitiateAuthInput{
		AuthFlow: flow, ClientId: &j.ClientID, AuthParameters: j.naming(name, parameters),
		ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(), UserContextData: j.userContext(),
	})
}

func (j *job) signInBySRP(ctx context.Context, name, password string) (*Session, error) {
	exchange := srp.NewClient()
	challenge, err := j.initiate(ctx, types.AuthFlowTypeUserSrpAuth, name, map[string]string{"SRP_A": exchange.PublicKey()})
	if err != nil {
		return nil, err
	}
	given := challenge.ChallengeParameters
	block, blockErr := base64.StdEncoding.DecodeString(given["SECRET_BLOCK"])
	claim := srp.Claim{
		Identity:    srp.Identity{PoolID: j.PoolID, UserID: given["USER_ID_FOR_SRP"]},
		SecretBlock: block,
		Timestamp:   time.Now().UTC().Format(srp.TimestampLayout),
	}
	signature, err := exchange.Sign(claim, password, given["SALT"], given["SRP_B"])
	if err != nil || blockErr != nil {
		return nil, j.notCognito("the reply to InitiateAuth is not an SRP challenge")
	}
	if j.SecretHash == "" {
		name = claim.UserID
	}
	out, err := j.api.RespondToAuthChallenge(ctx, &cip.RespondToAuthChallengeInput{
		ChallengeName: types.ChallengeNameTypePasswordVerifier, ClientId: &j.ClientID, Session: challenge.Session,
		ChallengeResponses: j.naming(name, map[string]string{
			"PASSWORD_CLAIM_SECRET_BLOCK": given["SECRET_BLOCK"],
			"PASSWORD_CLAIM_SIGNATURE":    signature,
			"TIMESTAMP":                   claim.Timestamp,
		}),
		ClientMetadata: j.ClientMetadata, AnalyticsMetadata: j.analytics(), UserContextData: j.userContext(),
	})
	if err != nil {
		return nil, err
	}
	return j.sessionFrom(out.AuthenticationResult, out.ChallengeName)
}

func (j *job) sessionFrom(result *types.AuthenticationResultType, challenge types.ChallengeNameType) (*Session, error) {
	switch {
	case challenge != "":
		return nil, fmt.Errorf("%w: Cognito asks for %s", ErrChallenge, challenge)
	case result == nil:
		return nil, j.notCognito("the reply to a sign-in has neither tokens nor a challenge")
	}
	return &Session{
		IDToken: aws.ToString(result.IdToken), AccessToken: aws.ToString(result.AccessToken), RefreshToken: aws.ToString(result.RefreshToken),
		ExpiresAt: time.Now().Add(time.Duration(result.ExpiresIn) * time.Second),
	}, nil
}

// signInName prefers the stored name, which outlives a change of email, unless
// the secret hash is tied to the declared one.
func (j *job) signInName(id Identity) string {
	if id.Name == "" || j.SecretHash != "" {
		return j.Username
	}
	return id.Name
}

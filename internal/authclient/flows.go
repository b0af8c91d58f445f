package authclient

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/srp"
)

// The flows that take a password.
const (
	srpFlow      = types.AuthFlowTypeUserSrpAuth
	passwordFlow = types.AuthFlowTypeUserPasswordAuth
	choiceFlow   = types.AuthFlowTypeUserAuth
	adminFlow    = types.AuthFlowTypeAdminUserPasswordAuth
)

// flows returns the flows to try, starting with any that has worked on this app client.
func (c *Client) flows() []types.AuthFlowType {
	flows := []types.AuthFlowType{passwordFlow, choiceFlow}
	if c.PoolID != "" {
		flows = slices.Insert(flows, 0, srpFlow)
	}
	if c.AdminFlow {
		flows = append(flows, adminFlow)
	}
	last, _ := c.lastFlows.Load(c.ClientID)
	if i := slices.IndexFunc(flows, func(flow types.AuthFlowType) bool { return flow == last }); i > 0 {
		flows[0], flows[i] = flows[i], flows[0]
	}
	return flows
}

// SendPassword proves a password, by the first flow that the client allows.
func (c *Client) SendPassword(ctx context.Context, name, password string) (s Step, err error) {
	var refusal error
	for _, flow := range c.flows() {
		err = RepeatIfReplyLost(func() (err error) {
			s, err = c.sendPasswordBy(ctx, flow, name, password)
			return err
		})
		if !isFlowRefused(flow, err) {
			if err == nil && flow != passwordFlow { // SRP, where it can be had, keeps the password to ourselves
				c.lastFlows.Store(c.ClientID, flow)
			}
			return s, err
		}
		if refusal == nil || flow == passwordFlow {
			refusal = err
		}
	}
	return s, c.NoFlowError(refusal)
}

// errNoSRP comes of an endpoint that only pretends to SRP, as moto does.
var errNoSRP = errors.New("the endpoint does not do SRP")

// isFlowRefused reports whether a failure is only that of one flow. An endpoint may be older than USER_AUTH.
func isFlowRefused(flow types.AuthFlowType, err error) bool {
	return cognito.Is(err, cognito.FlowDisabled) || errors.Is(err, errNoSRP) || (flow == choiceFlow && cognito.Is(err, cognito.BadParameter, cognito.NotServed))
}

// NoFlowError explains a refusal of every flow that takes a password.
func (c *Client) NoFlowError(refusal error) error {
	return fmt.Errorf("client %s allows no flow by which the provider can sign in with a password: %w", c.ClientID, refusal)
}

// firstChallenges are those that USER_AUTH gives in place of checking a password.
var firstChallenges = []types.ChallengeNameType{"SELECT_CHALLENGE", "PASSWORD", "PASSWORD_SRP", "SMS_OTP", "WEB_AUTHN"}

var errNoPasswordTaken = &cognito.Error{Cause: cognito.WrongPassword, Message: "the user is not offered a sign-in by password"}

func (c *Client) sendPasswordBy(ctx context.Context, flow types.AuthFlowType, name, password string) (Step, error) {
	if flow == srpFlow || (flow == choiceFlow && c.PoolID != "") {
		return c.sendPasswordBySRP(ctx, flow, name, password)
	}
	parameters := map[string]string{"PASSWORD": password}
	if flow == choiceFlow {
		parameters["PREFERRED_CHALLENGE"] = "PASSWORD"
	}
	s, err := c.initiate(ctx, flow, name, parameters)
	if err == nil && slices.Contains(firstChallenges, s.challenge) {
		err = errNoPasswordTaken
	}
	return s, err
}

func (c *Client) sendPasswordBySRP(ctx context.Context, flow types.AuthFlowType, name, password string) (Step, error) {
	exchange := srp.NewClient()
	parameters := map[string]string{"SRP_A": exchange.PublicKey()}
	if flow == choiceFlow {
		parameters["PREFERRED_CHALLENGE"] = "PASSWORD_SRP"
	}
	s, err := c.initiate(ctx, flow, name, parameters)
	switch {
	case err != nil:
		return s, err
	case flow == choiceFlow && s.challenge != types.ChallengeNameTypePasswordVerifier:
		return s, errNoPasswordTaken
	}
	given := s.parameters
	block, blockErr := base64.StdEncoding.DecodeString(given["SECRET_BLOCK"])
	claim := srp.Claim{
		Identity:    srp.Identity{PoolID: c.PoolID, UserID: given[storedName]},
		SecretBlock: block,
		Timestamp:   time.Now().UTC().Format(srp.TimestampLayout),
	}
	signature, err := exchange.Sign(claim, password, given["SALT"], given["SRP_B"])
	if err != nil || blockErr != nil {
		return s, fmt.Errorf("%w: %w", errNoSRP, c.client.BadReply("the reply to InitiateAuth is not an SRP challenge"))
	}
	return c.Respond(ctx, s, map[string]string{
		"PASSWORD_CLAIM_SECRET_BLOCK": given["SECRET_BLOCK"],
		"PASSWORD_CLAIM_SIGNATURE":    signature,
		"TIMESTAMP":                   claim.Timestamp,
	})
}

// askForOneTimeCode starts a sign-in without a password.
func (c *Client) askForOneTimeCode(ctx context.Context, name string) (Step, error) {
	factors := []types.ChallengeNameType{types.ChallengeNameTypeEmailOtp, types.ChallengeNameTypeSmsOtp}
	if c.Destination(profile.Email) == "" && c.Destination(profile.PhoneNumber) != "" {
		slices.Reverse(factors)
	}
	s, err := c.initiate(ctx, choiceFlow, name, map[string]string{"PREFERRED_CHALLENGE": string(factors[0])})
	s.oneTime = true
	switch {
	case cognito.Is(err, cognito.FlowDisabled):
		return s, fmt.Errorf("%w, as client %s does not allow USER_AUTH: %w", ErrNoOneTimeCode, c.ClientID, err)
	case err != nil || slices.Contains(factors, s.challenge):
		return s, err
	}
	for _, factor := range factors {
		if s.challenge == types.ChallengeNameTypeSelectChallenge && slices.Contains(s.available, factor) {
			return c.Respond(ctx, s, map[string]string{"ANSWER": string(factor)})
		}
	}
	return s, fmt.Errorf("%w: Cognito offers %v", ErrNoOneTimeCode, s.available)
}

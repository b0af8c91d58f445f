package account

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

// flows returns those that the job can use, with any that has worked on its client first.
func (j *job) flows() []types.AuthFlowType {
	flows := []types.AuthFlowType{passwordFlow, choiceFlow}
	if j.PoolID != "" {
		flows = slices.Insert(flows, 0, srpFlow)
	}
	if j.enrolling && !j.SelfService {
		flows = append(flows, adminFlow)
	}
	last, _ := j.lastFlows.Load(j.ClientID)
	if i := slices.IndexFunc(flows, func(flow types.AuthFlowType) bool { return flow == last }); i > 0 {
		flows[0], flows[i] = flows[i], flows[0]
	}
	return flows
}

// offerPassword proves a password, by the first flow that the client allows.
func (j *job) offerPassword(ctx context.Context, name, password string) (s step, err error) {
	var refusal error
	for _, flow := range j.flows() {
		err = again(func() (err error) {
			s, err = j.offerBy(ctx, flow, name, password)
			return err
		})
		if !isClosed(flow, err) {
			if err == nil && flow != passwordFlow { // SRP, where it can be had, keeps the password to ourselves
				j.lastFlows.Store(j.ClientID, flow)
			}
			return s, err
		}
		if refusal == nil || flow == passwordFlow {
			refusal = err
		}
	}
	return s, j.errNoFlow(refusal)
}

// errNoSRP comes of an endpoint that only pretends to SRP, as moto does.
var errNoSRP = errors.New("the endpoint does not do SRP")

// isClosed reports whether a failure is only that of one flow. An endpoint may be older than USER_AUTH.
func isClosed(flow types.AuthFlowType, err error) bool {
	return cognito.Is(err, cognito.FlowDisabled) || errors.Is(err, errNoSRP) || (flow == choiceFlow && cognito.Is(err, cognito.BadParameter, cognito.NotServed))
}

func (j *job) errNoFlow(refusal error) error {
	return fmt.Errorf("client %s allows no flow by which the provider can sign in with a password: %w", j.ClientID, refusal)
}

// firstChallenges are those that USER_AUTH gives in place of checking a password.
var firstChallenges = []types.ChallengeNameType{"SELECT_CHALLENGE", "PASSWORD", "PASSWORD_SRP", "SMS_OTP", "WEB_AUTHN"}

var errNoPasswordTaken = &cognito.Error{Cause: cognito.WrongPassword, Message: "the user is not offered a sign-in by password"}

func (j *job) offerBy(ctx context.Context, flow types.AuthFlowType, name, password string) (step, error) {
	if flow == srpFlow || (flow == choiceFlow && j.PoolID != "") {
		return j.offerBySRP(ctx, flow, name, password)
	}
	parameters := map[string]string{"PASSWORD": password}
	if flow == choiceFlow {
		parameters["PREFERRED_CHALLENGE"] = "PASSWORD"
	}
	s, err := j.initiate(ctx, flow, name, parameters)
	if err == nil && slices.Contains(firstChallenges, s.challenge) {
		err = errNoPasswordTaken
	}
	return s, err
}

func (j *job) offerBySRP(ctx context.Context, flow types.AuthFlowType, name, password string) (step, error) {
	exchange := srp.NewClient()
	parameters := map[string]string{"SRP_A": exchange.PublicKey()}
	if flow == choiceFlow {
		parameters["PREFERRED_CHALLENGE"] = "PASSWORD_SRP"
	}
	s, err := j.initiate(ctx, flow, name, parameters)
	switch {
	case err != nil:
		return s, err
	case flow == choiceFlow && s.challenge != types.ChallengeNameTypePasswordVerifier:
		return s, errNoPasswordTaken
	}
	given := s.parameters
	block, blockErr := base64.StdEncoding.DecodeString(given["SECRET_BLOCK"])
	claim := srp.Claim{
		Identity:    srp.Identity{PoolID: j.PoolID, UserID: given[storedName]},
		SecretBlock: block,
		Timestamp:   time.Now().UTC().Format(srp.TimestampLayout),
	}
	signature, err := exchange.Sign(claim, password, given["SALT"], given["SRP_B"])
	if err != nil || blockErr != nil {
		return s, fmt.Errorf("%w: %w", errNoSRP, j.notCognito("the reply to InitiateAuth is not an SRP challenge"))
	}
	return j.respond(ctx, s, map[string]string{
		"PASSWORD_CLAIM_SECRET_BLOCK": given["SECRET_BLOCK"],
		"PASSWORD_CLAIM_SIGNATURE":    signature,
		"TIMESTAMP":                   claim.Timestamp,
	})
}

// askForOneTimeCode starts a sign-in without a password.
func (j *job) askForOneTimeCode(ctx context.Context, name string) (step, error) {
	factors := []types.ChallengeNameType{types.ChallengeNameTypeEmailOtp, types.ChallengeNameTypeSmsOtp}
	if j.destination(profile.Email) == "" && j.destination(profile.PhoneNumber) != "" {
		slices.Reverse(factors)
	}
	s, err := j.initiate(ctx, choiceFlow, name, map[string]string{"PREFERRED_CHALLENGE": string(factors[0])})
	s.oneTime = true
	switch {
	case cognito.Is(err, cognito.FlowDisabled):
		return s, fmt.Errorf("%w, as client %s does not allow USER_AUTH: %w", ErrNoOneTimeCode, j.ClientID, err)
	case err != nil || slices.Contains(factors, s.challenge):
		return s, err
	}
	for _, factor := range factors {
		if s.challenge == types.ChallengeNameTypeSelectChallenge && slices.Contains(s.available, factor) {
			return j.respond(ctx, s, map[string]string{"ANSWER": string(factor)})
		}
	}
	return s, fmt.Errorf("%w: Cognito offers %v", ErrNoOneTimeCode, s.available)
}

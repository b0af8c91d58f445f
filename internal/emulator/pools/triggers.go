package pools

import (
	"cmp"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/trigger"
)

// An origin is what a trigger learns of the call that fired it. None of it is stored.
type origin struct {
	// clientID is empty in admin calls.
	clientID string
	metadata map[string]string
}

func (p *pool) lambdas() *api.LambdaConfig { return cmp.Or(p.LambdaConfig, noLambdas) }

var noLambdas = &api.LambdaConfig{}

func (u *user) triggerRequest(from origin) trigger.Request {
	attributes := u.allAttributes().toMap()
	attributes["cognito:user_status"] = u.Status
	return trigger.Request{UserAttributes: attributes, ClientMetadata: from.metadata}
}

// invoke runs a trigger without the lock, so that the function can call back
// in. It fails if the pool or the user is gone by the time it returns.
func (t *tx) invoke(u *user, from origin, source string, call trigger.Call) (err error) {
	call.Header = trigger.Header{
		Version: cmp.Or(call.Header.Version, "1"), TriggerSource: source,
		Region: u.Pool.region(), UserPoolID: u.Pool.ID, UserName: u.Name,
		CallerContext: trigger.CallerContext{
			AWSSDKVersion: "aws-sdk-unknown-unknown",
			ClientID:      cmp.Or(from.clientID, "CLIENT_ID_NOT_APPLICABLE"),
		},
	}
	t.unlocked(func() { err = t.config.Triggers.Invoke(t.ctx, call) })
	return cmp.Or(err, t.checkAlive(u))
}

// checkAlive is for use after the lock has been released.
func (t *tx) checkAlive(u *user) error {
	switch {
	case t.pools[u.Pool.ID] != u.Pool:
		return errNoPool(u.Pool.ID)
	case u.isDeleted():
		return api.ErrUserNotFound
	}
	return nil
}

func (t *tx) preSignUp(u *user, from origin, source string, validation attributes) (trigger.PreSignUpResponse, error) {
	arn := u.Pool.lambdas().PreSignUp
	if arn == "" {
		return trigger.PreSignUpResponse{}, nil
	}
	request := trigger.PreSignUpRequest{Request: trigger.Request{UserAttributes: u.Attributes.toMap(), ClientMetadata: from.metadata}}
	if len(validation) > 0 {
		request.ValidationData = validation.toMap()
	}
	var verdict trigger.PreSignUpResponse
	err := t.invoke(u, from, "PreSignUp_"+source,
		trigger.Call{Trigger: trigger.PreSignUp, FunctionARN: arn, Request: request, Response: &verdict})
	return verdict, err
}

func (t *tx) postConfirmation(u *user, from origin, source string) error {
	arn := u.Pool.lambdas().PostConfirmation
	if arn == "" {
		return nil
	}
	return t.invoke(u, from, "PostConfirmation_"+source,
		trigger.Call{Trigger: trigger.PostConfirmation, FunctionARN: arn, Request: u.triggerRequest(from), Response: &struct{}{}})
}

// customMessage lets the pool's function reword a letter.
func (t *tx) customMessage(u *user, from origin, l letter, text wording) (wording, error) {
	arn := u.Pool.lambdas().CustomMessage
	if arn == "" {
		return text, nil
	}
	request := trigger.CustomMessageRequest{Request: u.triggerRequest(from), CodeParameter: codePlaceholder, LinkParameter: linkPlaceholder}
	if l.purpose == forInvitation {
		request.UsernameParameter = new(usernamePlaceholder)
	}
	var response trigger.CustomMessageResponse
	err := t.invoke(u, from, "CustomMessage_"+string(l.purpose),
		trigger.Call{Trigger: trigger.CustomMessage, FunctionARN: arn, Request: request, Response: &response})
	if err != nil {
		return text, err
	}
	subject, emailBody, smsBody := *copyOf(response.EmailSubject), *copyOf(response.EmailMessage), *copyOf(response.SMSMessage)
	if subject+emailBody != "" && !u.Pool.hasOwnSender() {
		return text, api.InvalidLambdaResponse.New("Cannot set emailMessage or emailSubject unless EmailSendingAccount is DEVELOPER.")
	}
	// Cognito falls back on its own text when the function's leaves out the code.
	if body := l.choose(emailBody, smsBody); strings.Contains(body, codePlaceholder) || linkPattern.MatchString(body) {
		text.body = body
	}
	text.subject = cmp.Or(subject, text.subject)
	return text, nil
}

// preTokenGeneration asks the pool's function what to change in a user's tokens.
func (t *tx) preTokenGeneration(u *user, from origin, source string) (trigger.TokenOverrides, error) {
	lambdas := u.Pool.lambdas()
	arn, version := lambdas.PreTokenGeneration, "1"
	if config := lambdas.PreTokenGenerationConfig; config != nil {
		arn, version = config.LambdaARN, config.LambdaVersion[1:2] // V2_0 is version 2
	}
	if arn == "" {
		return trigger.TokenOverrides{}, nil
	}
	request := trigger.TokenRequest{Request: u.triggerRequest(from), GroupConfiguration: u.groupClaims()}
	call := trigger.Call{Trigger: trigger.PreTokenGeneration, FunctionARN: arn, Header: trigger.Header{Version: version}, Request: &request}
	if version != "1" {
		var response trigger.TokenResponseV2
		request.Scopes, call.Response = []string{selfServiceScope}, &response
		err := t.invoke(u, from, "TokenGeneration_"+source, call)
		return *copyOf(response.Details), err
	}
	var response trigger.TokenResponseV1
	call.Response = &response
	if err := t.invoke(u, from, "TokenGeneration_"+source, call); err != nil {
		return trigger.TokenOverrides{}, err
	}
	return response.Overrides()
}

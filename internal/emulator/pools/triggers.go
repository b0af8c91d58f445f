package pools

import (
	"cmp"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
)

// An origin is what a trigger learns of the call that fired it. None of it is stored.
type origin struct {
	// clientID is empty in admin calls.
	clientID string
	metadata map[string]string
}

func lambdas(p *directory.Pool) *api.LambdaConfig { return cmp.Or(p.LambdaConfig, noLambdas) }

var noLambdas = &api.LambdaConfig{}

func triggerRequest(u *directory.User, from origin) trigger.Request {
	attributes := u.AllAttributes().ToMap()
	attributes["cognito:user_status"] = u.Status
	return trigger.Request{UserAttributes: attributes, ClientMetadata: from.metadata}
}

// invoke runs a trigger without the lock, so that the function can call back
// in. It fails if the pool or the user is gone by the time it returns.
func (t *tx) invoke(u *directory.User, from origin, source string, call trigger.Call) (err error) {
	call.Header = trigger.Header{
		Version: cmp.Or(call.Header.Version, "1"), TriggerSource: source,
		Region: u.Pool.Region(), UserPoolID: u.Pool.ID, UserName: u.Name,
		CallerContext: trigger.CallerContext{
			AWSSDKVersion: "aws-sdk-unknown-unknown",
			ClientID:      cmp.Or(from.clientID, "CLIENT_ID_NOT_APPLICABLE"),
		},
	}
	t.unlocked(func() { err = t.config.Triggers.Invoke(t.ctx, call) })
	return cmp.Or(err, t.checkAlive(u))
}

// checkAlive is for use after the lock has been released.
func (t *tx) checkAlive(u *directory.User) error {
	switch {
	case t.pools[u.Pool.ID] != u.Pool:
		return errNoPool(u.Pool.ID)
	case u.IsDeleted():
		return api.ErrUserNotFound
	}
	return nil
}

func (t *tx) preSignUp(u *directory.User, from origin, source string, validation directory.Attributes) (trigger.PreSignUpResponse, error) {
	arn := lambdas(u.Pool).PreSignUp
	if arn == "" {
		return trigger.PreSignUpResponse{}, nil
	}
	request := trigger.PreSignUpRequest{Request: trigger.Request{UserAttributes: u.Attributes.ToMap(), ClientMetadata: from.metadata}}
	if len(validation) > 0 {
		request.ValidationData = validation.ToMap()
	}
	var verdict trigger.PreSignUpResponse
	err := t.invoke(u, from, "PreSignUp_"+source,
		trigger.Call{Trigger: trigger.PreSignUp, FunctionARN: arn, Request: request, Response: &verdict})
	return verdict, err
}

func (t *tx) postConfirmation(u *directory.User, from origin, source string) error {
	arn := lambdas(u.Pool).PostConfirmation
	if arn == "" {
		return nil
	}
	return t.invoke(u, from, "PostConfirmation_"+source,
		trigger.Call{Trigger: trigger.PostConfirmation, FunctionARN: arn, Request: triggerRequest(u, from), Response: &struct{}{}})
}

// customMessage lets the pool's function reword a letter.
func (t *tx) customMessage(u *directory.User, from origin, l letter, text wording) (wording, error) {
	arn := lambdas(u.Pool).CustomMessage
	if arn == "" {
		return text, nil
	}
	request := trigger.CustomMessageRequest{Request: triggerRequest(u, from), CodeParameter: codePlaceholder, LinkParameter: linkPlaceholder}
	if l.purpose == forInvitation {
		request.UsernameParameter = new(usernamePlaceholder)
	}
	var response trigger.CustomMessageResponse
	err := t.invoke(u, from, "CustomMessage_"+string(l.purpose),
		trigger.Call{Trigger: trigger.CustomMessage, FunctionARN: arn, Request: request, Response: &response})
	if err != nil {
		return text, err
	}
	subject, emailBody, smsBody := *directory.CopyOf(response.EmailSubject), *directory.CopyOf(response.EmailMessage), *directory.CopyOf(response.SMSMessage)
	if subject+emailBody != "" && !u.Pool.HasOwnSender() {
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
func (t *tx) preTokenGeneration(u *directory.User, from origin, source string) (trigger.TokenOverrides, error) {
	lambdas := lambdas(u.Pool)
	arn, version := lambdas.PreTokenGeneration, "1"
	if config := lambdas.PreTokenGenerationConfig; config != nil {
		arn, version = config.LambdaARN, config.LambdaVersion[1:2] // V2_0 is version 2
	}
	if arn == "" {
		return trigger.TokenOverrides{}, nil
	}
	request := trigger.TokenRequest{Request: triggerRequest(u, from), GroupConfiguration: groupClaims(u)}
	call := trigger.Call{Trigger: trigger.PreTokenGeneration, FunctionARN: arn, Header: trigger.Header{Version: version}, Request: &request}
	if version != "1" {
		var response trigger.TokenResponseV2
		request.Scopes, call.Response = []string{selfServiceScope}, &response
		err := t.invoke(u, from, "TokenGeneration_"+source, call)
		return *directory.CopyOf(response.Details), err
	}
	var response trigger.TokenResponseV1
	call.Response = &response
	if err := t.invoke(u, from, "TokenGeneration_"+source, call); err != nil {
		return trigger.TokenOverrides{}, err
	}
	return response.Overrides()
}

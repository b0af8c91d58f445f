package tokens

import (
	"cmp"
	"strings"

	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
)

// tokenFunction returns the pool's, and the version of its event.
func tokenFunction(p *directory.Pool) (arn, version string) {
	lambdas := txn.Lambdas(p)
	config := directory.CopyOf(lambdas.PreTokenGenerationConfig)
	major, _, _ := strings.Cut(strings.TrimPrefix(config.LambdaVersion, "V"), "_") // V2_0 is version 2
	return cmp.Or(config.LambdaARN, lambdas.PreTokenGeneration), cmp.Or(major, "1")
}

// preTokenGeneration asks the pool's function what to change in a user's tokens.
func preTokenGeneration(t *txn.Tx, u *directory.User, from txn.Origin, source string, scopes []string) (trigger.TokenOverrides, error) {
	arn, version := tokenFunction(u.Pool)
	if arn == "" {
		return trigger.TokenOverrides{}, nil
	}
	request := trigger.TokenRequest{Request: txn.TriggerRequest(u, from), GroupConfiguration: groupClaims(u)}
	call := trigger.Call{Trigger: trigger.PreTokenGeneration, FunctionARN: arn, Header: trigger.Header{Version: version}, Request: &request}
	if version != "1" {
		var response trigger.TokenResponseV2
		request.Scopes, call.Response = scopes, &response
		err := t.Invoke(u, from, "TokenGeneration_"+source, call)
		return *directory.CopyOf(response.Details), err
	}
	var response trigger.TokenResponseV1
	call.Response = &response
	if err := t.Invoke(u, from, "TokenGeneration_"+source, call); err != nil {
		return trigger.TokenOverrides{}, err
	}
	return response.Overrides()
}

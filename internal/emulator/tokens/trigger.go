package tokens

import (
	"cmp"
	"strings"

	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
)

// preTokenGeneration asks the pool's function what to change in a user's tokens.
func preTokenGeneration(t *txn.Tx, u *directory.User, from txn.Origin, source string) (trigger.TokenOverrides, error) {
	lambdas := txn.Lambdas(u.Pool)
	arn, version := lambdas.PreTokenGeneration, "1"
	if config := lambdas.PreTokenGenerationConfig; config != nil {
		major, _, _ := strings.Cut(strings.TrimPrefix(config.LambdaVersion, "V"), "_") // V2_0 is version 2
		arn, version = cmp.Or(config.LambdaARN, arn), cmp.Or(major, version)
	}
	if arn == "" {
		return trigger.TokenOverrides{}, nil
	}
	request := trigger.TokenRequest{Request: txn.TriggerRequest(u, from), GroupConfiguration: groupClaims(u)}
	call := trigger.Call{Trigger: trigger.PreTokenGeneration, FunctionARN: arn, Header: trigger.Header{Version: version}, Request: &request}
	if version != "1" {
		var response trigger.TokenResponseV2
		request.Scopes, call.Response = []string{directory.SelfServiceScope}, &response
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

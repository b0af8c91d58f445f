package signin

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/trigger"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/emulator/users"
)

// triggerRequest is what a trigger learns of the user, which for a stand-in is nothing.
func (a *attempt) triggerRequest() trigger.SignInRequest {
	request := trigger.SignInRequest{Request: txn.TriggerRequest(a.User, a.origin())}
	if a.Client.HidesUsers() {
		request.UserNotFound = new(a.User.IsStandIn())
	}
	return request
}

// invoke calls one of the pool's functions, if it has that one.
func (a *attempt) invoke(name, arn string, request, response any) error {
	if arn == "" {
		return nil
	}
	return a.tx.Invoke(a.User, a.origin(), name+"_Authentication", trigger.Call{Trigger: name, FunctionARN: arn, Request: request, Response: response})
}

func (a *attempt) lambdas() *api.LambdaConfig { return txn.Lambdas(a.Client.Pool) }

// migrate gives the pool's function an unknown name, if the password itself has come with it.
func (a *attempt) migrate(validation map[string]string) error {
	name, password := a.given["USERNAME"], a.given["PASSWORD"]
	if name == "" || password == "" || (a.Flow != passwordFlow && a.Flow != adminFlow && a.given["PREFERRED_CHALLENGE"] != directory.PasswordFactor) {
		return nil
	}
	return users.Migrate(a.tx, a.Client, name, a.given["SECRET_HASH"], trigger.MigrationRequest{Password: password, ValidationData: validation})
}

func (a *attempt) preAuthentication(validation map[string]string) error {
	if a.lambdas().PreAuthentication == "" {
		return nil
	}
	return a.invoke(trigger.PreAuthentication, a.lambdas().PreAuthentication,
		trigger.PreAuthenticationRequest{SignInRequest: a.triggerRequest(), ValidationData: validation}, nil)
}

func (a *attempt) postAuthentication(newDevice bool) error {
	if a.lambdas().PostAuthentication == "" {
		return nil
	}
	return a.invoke(trigger.PostAuthentication, a.lambdas().PostAuthentication,
		trigger.PostAuthenticationRequest{Request: a.triggerRequest().Request, NewDeviceUsed: newDevice}, nil)
}

package emulator_test

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestATagAndANameFixTheIDs(t *testing.T) {
	e := start(t)
	pool := func(id string) (*cip.CreateUserPoolOutput, error) {
		return e.API.CreateUserPool(ctx, &cip.CreateUserPoolInput{PoolName: new("p"), UserPoolTags: map[string]string{"_custom_id_": id}})
	}
	client := func(id string) (*cip.CreateUserPoolClientOutput, error) {
		return e.API.CreateUserPoolClient(ctx, &cip.CreateUserPoolClientInput{UserPoolId: new("eu-west-1_Mine1"), ClientName: new("_custom_id_:" + id)})
	}
	Equal(t, *Must(pool("eu-west-1_Mine1"))(t).UserPool.Id, "eu-west-1_Mine1")
	made := Must(client("web"))(t).UserPoolClient
	Equal(t, []string{*made.ClientId, *made.ClientName}, []string{"web", "_custom_id_:web"})
	e.OK(e.API.UpdateUserPoolClient(ctx, &cip.UpdateUserPoolClientInput{UserPoolId: made.UserPoolId, ClientId: made.ClientId, ClientName: made.ClientName}))

	for _, id := range []string{"eu-west-1_Mine1", "mine", "eu-west-1_a/b", ""} {
		e.Refuses("InvalidParameter", "")(pool(id))
	}
	for _, id := range []string{"web", e.Default().ClientID, "a-b", ""} {
		e.Refuses("InvalidParameter", "")(client(id))
	}
}

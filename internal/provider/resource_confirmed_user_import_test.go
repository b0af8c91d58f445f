package provider_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestAnImportChangesNothingInCognito(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: byEmail})
	c.NewGroups("declared", "theirs")
	c.Confirmed("ann@example.com", "nickname", "Annie")
	c.OK(c.Join("ann@example.com", "declared"))
	c.OK(c.Join("ann@example.com", "theirs"))
	before := c.User("ann@example.com")

	w := c.Attached().Configure(c.Block("username = \"ann@example.com\"\ngroups = [\"declared\"]"))
	for id, want := range map[string]string{"ann": "<user_pool_id>/<username>", c.ID + "/nobody": "non-existent"} {
		_, err := w.Run(t.Context(), "import", user, id)
		Fails(t, err, want)
	}
	// The import names the user by the sub, and the configuration by the email.
	w.Do("import", user, c.ID+"/"+before.Sub)
	Contains(t, w.Apply(), "0 added, 1 changed, 0 destroyed", "attribute email, attribute nickname, group theirs")
	Equal(t, c.User("ann@example.com"), before)
	c.OK(c.SignIn("ann@example.com", Password))
}

// hashicorp/aws is not among the dependencies, so this speaks the plugin protocol in Terraform's place.
func TestMovingFromAWSCognitoUser(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("ann", "email", "ann@example.com", "custom:tenant", "acme")
	sub, server := c.User("ann").Sub, acctest.Server(t)
	schemas := Must(server.GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{}))(t)
	config := Must(tftypes.ValueFromJSON(fmt.Appendf(nil, `{"endpoint":%q}`, c.URL), schemas.Provider.ValueType()))(t) //nolint:staticcheck // It fills in the nulls.
	encoded := Must(tfprotov6.NewDynamicValue(config.Type(), config))(t)
	Equal(t, Must(server.ConfigureProvider(t.Context(), &tfprotov6.ConfigureProviderRequest{Config: &encoded}))(t).Diagnostics, nil)

	move := func(sourceType string) *tfprotov6.MoveResourceStateResponse {
		return Must(server.MoveResourceState(t.Context(), &tfprotov6.MoveResourceStateRequest{
			SourceProviderAddress: "example.test/hashicorp/aws", SourceTypeName: sourceType, TargetTypeName: "cognito_confirmed_user",
			SourceState: &tfprotov6.RawState{JSON: fmt.Appendf(nil, `{"id":"%s/ann","user_pool_id":%[1]q,"username":"ann","sub":%q,"password":%q,
				"attributes":{"email":"ann@example.com","tenant":"acme","sub":%[2]q},"enabled":true,"message_action":"SUPPRESS","temporary_password":null}`,
				c.ID, sub, Password)},
		}))(t)
	}
	Equal(t, len(move("aws_iam_user").Diagnostics), 1)
	moved := move("aws_cognito_user")
	Equal(t, moved.Diagnostics, nil)

	read := Must(server.ReadResource(t.Context(), &tfprotov6.ReadResourceRequest{TypeName: "cognito_confirmed_user", CurrentState: moved.TargetState}))(t)
	Equal(t, read.Diagnostics, nil)
	state := Must(read.NewState.Unmarshal(schemas.ResourceSchemas["cognito_confirmed_user"].ValueType()))(t)
	Contains(t, state.String(), `"id":tftypes.String<"`+c.ID+`/ann">`, `"sub":tftypes.String<"`+sub+`">`, `"password":tftypes.String<"`+Password+`">`,
		`"custom:tenant":tftypes.String<"acme">`, `"status":tftypes.String<"CONFIRMED">`)
}

func TestADestroyJustAfterAnImportDeletesNobody(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("ann")
	w := c.Attached().Configure(c.Block(ann + retained))
	w.Do("import", user, c.ID+"/ann")
	Contains(t, w.Do("destroy", "-auto-approve"), "has not seen its on_destroy")
	Equal(t, []int{len(w.State()), len(c.Names(""))}, []int{0, 1})
}

func TestAnImportedUserWhoWasOnlyInvited(t *testing.T) {
	c := acctest.New(t)
	c.OK(c.API.AdminCreateUser(t.Context(), &cip.AdminCreateUserInput{UserPoolId: &c.ID, Username: new("ann")}))
	w := c.Attached().Configure(c.Block(ann))
	w.Do("import", user, c.ID+"/ann")
	Contains(t, w.Apply(), "FORCE_CHANGE_PASSWORD, which only a lasting password ends")
	Lacks(t, w.Configure(c.Block(ann+withPassword)).Apply(), "Warning")
	Equal(t, c.User("ann").Status, "CONFIRMED")
}

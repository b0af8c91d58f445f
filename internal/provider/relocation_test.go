package provider_test

import (
	"fmt"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// unknownAtPlan makes the quoted value in some HCL come from another resource.
func unknownAtPlan(hcl, value string) string {
	quoted := fmt.Sprintf("%q", value)
	return strings.Replace(hcl, quoted, "terraform_data.late.output", 1) + "resource \"terraform_data\" \"late\" { input = " + quoted + " }"
}

func TestASelfServiceUserFollowsItsClientOrPool(t *testing.T) {
	const arguments = ann + withPassword
	for change, next := range map[string]func(*acctest.Case) string{
		"a client that hides its users": func(c *acctest.Case) string { return c.SelfServiceBlock(arguments) },
		"a client unknown at plan":      func(c *acctest.Case) string { return unknownAtPlan(c.SelfServiceBlock(arguments), c.ClientID) },
		"a pool":                        func(c *acctest.Case) string { return c.Block(arguments) },
		"a pool unknown at plan":        func(c *acctest.Case) string { return unknownAtPlan(c.Block(arguments), c.ID) },
	} {
		for _, samePool := range []bool{true, false} {
			t.Run(fmt.Sprintf("%s/same pool %t", change, samePool), func(t *testing.T) {
				c := acctest.New(t)
				w := c.Attached().Configure(c.SelfServiceBlock(arguments))
				w.Do("apply", "-auto-approve")
				sub := c.User("ann").Sub
				if !samePool {
					c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
				}
				hidingUsers(c)
				w.Configure(next(c))
				if !samePool && strings.HasSuffix(change, "unknown at plan") {
					stopsAtTheOtherPool(t, w)
				}
				w.Apply()
				now := c.User("ann").Sub
				Equal(t, []any{w.Only().Attributes.Sub, now == sub, c.Default().Has("ann")}, []any{now, samePool, samePool})
			})
		}
	}
}

func TestAClientOfAnotherPoolThanTheNamedOneIsRefused(t *testing.T) {
	for provider, refusal := range map[string]string{"": "an app client of this pool", "self_service = true": "Give a client of that pool"} {
		t.Run(provider, func(t *testing.T) {
			c := acctest.New(t)
			c.Provider += provider
			w := c.Attached().Configure(c.Block(ann + withPassword))
			w.Do("apply", "-auto-approve")
			c.ClientID = c.NewPool(cip.CreateUserPoolInput{}).ClientID
			w.Configure(c.Block(ann+withPassword)).Fails("apply", refusal)
			Equal(t, w.Only().Attributes.Sub, c.User("ann").Sub)
		})
	}
}

func TestASelfServiceUserGoesWithItsPoolButNotWithItsClient(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	w.Do("apply", "-auto-approve")
	c.OK(c.API.DeleteUserPoolClient(t.Context(), &cip.DeleteUserPoolClientInput{UserPoolId: &c.ID, ClientId: &c.ClientID}))
	w.Fails("destroy", "does not exist", "-refresh=false")
	Equal(t, w.Only().Attributes.Sub, c.User("ann").Sub)

	c.OK(c.API.DeleteUserPool(t.Context(), &cip.DeleteUserPoolInput{UserPoolId: &c.ID}))
	w.Do("destroy", "-auto-approve", "-refresh=false")
	Equal(t, w.State(), nil)
}

func TestASecretHashTiesAUserToTheEmailInItsName(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: byEmail}).
		NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
	hash, secret := fmt.Sprintf("secret_hash = %q", *c.Hash("ann@example.com")), fmt.Sprintf("client_secret = %q", c.Secret)
	config := func(email, proof string) string {
		return c.SelfServiceBlock(withPassword + fmt.Sprintf("username = \"ann@example.com\"\nattributes = { email = %q }\n%s", email, proof))
	}
	const advice = "Set client_secret in place of secret_hash"
	w := c.Attached()
	w.Configure(config("new@example.com", hash)).Fails("apply", advice)
	Equal(t, c.Names(""), nil)

	w.Configure(config("ann@example.com", hash)).Do("apply", "-auto-approve")
	sub := w.Only().Attributes.Sub
	w.Configure(config("new@example.com", hash)).Fails("plan", advice)
	c.OK(c.Update(sub, "email", "new@example.com"))
	w.Fails("apply", "the user is gone, or has another", "-refresh=false")
	w.Configure(config("new@example.com", secret)).Apply("-refresh=false")
	Equal(t, []any{w.Only().Attributes.Sub, c.Names("")}, []any{sub, []string{sub}})
}

func TestRespellingAUsernameKeepsTheUserWhereCaseIsIgnored(t *testing.T) {
	for _, ignored := range []bool{true, false} {
		t.Run(fmt.Sprint(ignored), func(t *testing.T) {
			c := acctest.New(t)
			c.Pool = c.NewPool(cip.CreateUserPoolInput{
				UsernameConfiguration: &types.UsernameConfigurationType{CaseSensitive: new(!ignored)},
				Schema:                []types.SchemaAttributeType{{Name: new("email"), Mutable: new(false)}},
			})
			w := c.Attached().Configure(c.Block(byAdmin + ann))
			w.Do("apply", "-auto-approve")
			sub := c.User("ann").Sub
			w.Configure(c.Block(byAdmin + strings.ReplaceAll(ann, "ann", "Ann"))).Apply()
			Equal(t, []any{c.User("Ann").Sub == sub, len(c.Names(""))}, []any{ignored, 1})
		})
	}
}

func TestAMistypedPoolDestroysNobody(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann+withPassword) + rosterOf(c, "test", "", "bob"))
	w.Do("apply", "-auto-approve")
	c.ID = "us-east-1_Typo12345"
	out := w.Configure(c.Block(ann+withPassword)+rosterOf(c, "test", "", "bob")).Fails("plan", "Correct user_pool_id, or change client_id too")
	Equal(t, strings.Count(out, "The client is of another pool"), 2)
}

// stopsAtTheOtherPool applies an update whose client or pool turns out to be another pool's.
func stopsAtTheOtherPool(t *testing.T, w *acctest.Workspace) {
	t.Helper()
	_, err := w.Run(t.Context(), "apply", "-auto-approve")
	Fails(t, err, "Cognito user may need replacing", "Cognito user is in another pool", "the next plan shows the replacement")
}

func TestAnUpdateNeverMovesAUserToAnotherPool(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	w.Do("apply", "-auto-approve")
	before := c.User("ann")
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.Inject(Fault{Operation: "ConfirmSignUp", Error: "CodeMismatchException"})

	stopsAtTheOtherPool(t, w.Configure(unknownAtPlan(c.SelfServiceBlock(ann+withPassword), c.ClientID)))
	Equal(t, c.Default().User("ann"), before)
	Equal(t, c.Names(""), nil)
	Equal(t, w.Only().Attributes.Sub, before.Sub)
	Contains(t, w.Do("plan"), "must be replaced")
}

func TestPreventDestroyHoldsWithoutARefresh(t *testing.T) {
	c := acctest.New(t)
	const arguments = ann + withPassword + "lifecycle { prevent_destroy = true }"
	w := c.Attached().Configure(c.SelfServiceBlock(arguments))
	w.Do("apply", "-auto-approve")
	before := c.User("ann")
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})

	_, err := w.Configure(c.SelfServiceBlock(arguments)).Run(t.Context(), "apply", "-auto-approve", "-refresh=false")
	Fails(t, err, "cannot be destroyed")
	Equal(t, c.Default().User("ann"), before)
	Equal(t, c.Names(""), nil)
}

package provider_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const (
	customersEmail = "customer@example.com"
	forcingAliases = "force_alias_creation = true\n"
)

// withACustomer gives the case an alias pool, in which somebody signs in by customersEmail.
func withACustomer(c *acctest.Case) {
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, AliasAttributes: []types.AliasAttributeType{"email"}})
	c.Confirmed("customer")
}

// eitherResource declares ann in each of the two resources. attributes is the inside of an HCL object.
var eitherResource = map[string]func(c *acctest.Case, arguments, attributes string) string{
	"user": func(c *acctest.Case, arguments, attributes string) string {
		return c.Block(fmt.Sprintf("%susername = \"ann\"\nattributes = { %s }", arguments, attributes))
	},
	"roster": func(c *acctest.Case, arguments, attributes string) string {
		return c.RosterBlock(fmt.Sprintf("%sroster = jsonencode([{ username = \"ann\", %s }])", arguments, attributes))
	},
}

// forEitherResource runs a test on each of the two resources. configure declares ann.
func forEitherResource(t *testing.T, test func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace)) {
	t.Helper()
	for kind, block := range eitherResource {
		t.Run(kind, func(t *testing.T) {
			c := acctest.New(t)
			w := c.Attached()
			test(t, c, func(arguments, attributes string) *acctest.Workspace {
				return w.Configure(block(c, arguments, attributes))
			})
		})
	}
}

func TestACustomersAliasIsTakenOnlyByForce(t *testing.T) {
	const theirs, ours = `email = "` + customersEmail + `"`, `email = "ann@example.com"`
	forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
		withACustomer(c)
		configure(byAdmin, theirs).Fails("apply", `"customer"`, "force_alias_creation = true")
		Equal(t, c.Mail("ann"), nil)

		configure(byAdmin, ours).Apply()
		configure(byAdmin, theirs).Fails("apply", `"customer"`, "force_alias_creation = true")
		c.OK(c.SignIn(customersEmail, Password))

		configure(byAdmin+forcingAliases, theirs).Apply()
		Equal(t, c.User(customersEmail).Name, "ann")
	})
}

func TestTwoUsersCannotShareAnAlias(t *testing.T) {
	c := acctest.New(t)
	withACustomer(c)
	w := c.Attached()
	w.Configure(c.RosterBlock(byAdmin+`roster = "username,email\nann,qa@example.com\nbob,qa@example.com"`)).
		Fails("apply", "removed nobody", "2 users (ann, bob)", "another row")
	Equal(t, c.Names(""), []string{"customer"})

	w.Configure(c.Block(byAdmin+"count = 6\nusername = \"u${count.index}\"\nattributes = { email = \"qa@example.com\" }")).Fails("apply", "force_alias_creation")
	Equal(t, c.User("qa@example.com").Sub, w.Only().Attributes.Sub)
}

func TestTwoRowsSwapTheirAliases(t *testing.T) {
	c := acctest.New(t)
	withACustomer(c)
	w := c.Attached()
	w.Configure(c.RosterBlock(byAdmin + `roster = "username,email\nann,a@example.com\nbob,b@example.com\ncy,c@example.com"`)).Apply()
	w.Configure(c.RosterBlock(byAdmin + `roster = "username,email\nann,b@example.com\nbob,a@example.com\ndee,c@example.com"`)).Apply()
	for email, name := range map[string]string{"a@example.com": "bob", "b@example.com": "ann", "c@example.com": "dee"} {
		Equal(t, c.User(email).Name, name)
	}
}

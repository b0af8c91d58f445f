package provider_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// namedByEmail declares, in each way, a user whose username is an email that no attribute repeats.
var namedByEmail = map[string]func(c *acctest.Case, name string) string{
	"user": func(c *acctest.Case, name string) string { return c.Block(fmt.Sprintf("username = %q", name)) },
	"self-service": func(c *acctest.Case, name string) string {
		return c.SelfServiceBlock(fmt.Sprintf("%susername = %q", withPassword, name))
	},
	"roster": func(c *acctest.Case, name string) string { return rosterOf(c, "test", "", name) },
	"roster with an email column": func(c *acctest.Case, name string) string {
		return c.RosterBlock(fmt.Sprintf(`roster = "email\n%s"`, name))
	},
}

func TestAnEmailThatIsTheUsernameChangesInCognito(t *testing.T) {
	const before, after = "ann@example.com", "moved@example.com"
	for kind, block := range namedByEmail {
		for outcome, configured := range map[string]string{"it is put back": before, "the configuration follows": after} {
			t.Run(kind+", "+outcome, func(t *testing.T) {
				c := acctest.New(t)
				c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: byEmail})
				w := c.Attached().Configure(block(c, before))
				w.Do("apply", "-auto-approve")
				sub := c.User(before).Sub
				c.OK(c.Update(before, "email", after, "email_verified", "true"))

				Contains(t, w.Configure(block(c, configured)).Apply(), "0 added, 1 changed, 0 destroyed")
				Equal(t, c.User(sub).Attributes, map[string]string{"email": configured, "email_verified": "true"})
				Equal(t, c.Names(""), []string{sub})
			})
		}
	}
}

// Terraform composes the accents of every string that it stores, but an escape in JSON gets past that.
func TestAUsernameWithADecomposedAccentSettles(t *testing.T) {
	const decomposed, composed = "zoe\u0308", "zo\u00eb"
	c := acctest.New(t)
	c.Confirmed(decomposed, "email", "zoe@example.com")
	sub := c.User(decomposed).Sub
	w := c.Attached()
	configure := func(rows string) *acctest.Workspace {
		return w.Configure(c.RosterBlock(fmt.Sprintf("%sunique_passwords = true\nroster = %q", adopting+byAdmin, rows)))
	}
	configure(`{"Users":[{"Username":"zoe\u0308","Attributes":[]}]}`).Apply()
	password := w.Only().Attributes.Passwords[composed]

	c.OK(c.Disable(decomposed))
	configure(`{"Users":[{"Username":"zoe\u0308","Enabled":true,"Attributes":[]},{"Username":"ann","Attributes":[]}]}`).Apply()
	Equal(t, w.Only().Attributes.Subs[composed], sub)
	c.OK(c.SignIn(decomposed, password))
	w.Destroy()
	Equal(t, c.Names(""), nil)

	c.Confirmed(decomposed, "email", "zoe@example.com")
	w.Configure(c.Block(fmt.Sprintf("username = %q", c.User(decomposed).Sub)))
	w.Do("import", user, c.ID+"/"+c.User(decomposed).Sub)
	Contains(t, w.Apply(), "0 added, 1 changed")
}

package provider_test

import (
	"fmt"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// hidingUsers gives the case a client that checks an unconfirmed user's password.
func hidingUsers(c *acctest.Case) {
	c.Pool = c.NewClient(cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "ENABLED"})
}

func TestAnUnconfirmedStrangerIsRefusedWhereAnyPasswordSeemsRight(t *testing.T) {
	for way, block := range map[string]func(*acctest.Case) string{
		"admin":        func(c *acctest.Case) string { return c.Block(ann + byAdmin) },
		"self-service": func(c *acctest.Case) string { return c.SelfServiceBlock(ann + withPassword) },
		"a roster whose code never comes": func(c *acctest.Case) string {
			c.Provider += `code_source = { command = ["true"], timeout = "1s" }`
			return c.RosterBlock(`roster = "username,email\nann,ours@example.com"`)
		},
	} {
		t.Run(way, func(t *testing.T) {
			c := acctest.New(t)
			c.OK(c.SignUpWith("ann", newPassword, "email", "ann@example.com"))
			theirs, hcl := c.User("ann"), block(c)
			w := c.Attached().Configure(hcl)
			w.Fails("apply", "a user of that name already exists, unconfirmed", "adopt_existing")
			Equal(t, w.State(), nil)
			Equal(t, []any{c.User("ann"), len(c.Mail("ann"))}, []any{theirs, 1})
		})
	}
}

func TestALostSignUpIsNotAnOlderUserWhoLooksTheSame(t *testing.T) {
	c := acctest.New(t)
	c.OK(c.SignUpWith("ann", newPassword, "email", "ann@example.com"))
	theirs := c.User("ann")
	time.Sleep(2 * time.Second) // the endpoint's time is known to the second
	c.Inject(Fault{Operation: "AdminGetUser", Error: "UserNotFoundException"})
	c.Inject(Fault{Operation: "SignUp", Error: "InternalErrorException"})
	c.Attached().Configure(c.Block(ann+byAdmin)).Fails("apply", "already exists")
	Equal(t, c.User("ann"), theirs)
}

func TestAnAliasIsNotAName(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, AliasAttributes: []types.AliasAttributeType{"preferred_username"}})
	for name, alias := range map[string]string{"robert": "u", "zoe": "Zoe"} {
		c.Confirmed(name)
		c.OK(c.Update(name, "preferred_username", alias))
	}
	before := []User{c.User("robert"), c.User("zoe")}
	const arguments = adopting + withPassword + "username = \"u\"\nattributes = { name = \"Ours\" }"
	w := c.Attached()
	for _, hcl := range []string{rosterOf(c, "test", adopting, "u", "Zoe"), c.SelfServiceBlock(arguments), c.Block(arguments)} {
		w.Configure(hcl).Fails("apply", `the name is an alias of another user, whose username is "robert"`)
	}
	_, err := w.Run(t.Context(), "import", user, c.ID+"/u")
	Fails(t, err, "alias of another user")
	Equal(t, w.State(), nil)
	Equal(t, []User{c.User("robert"), c.User("zoe")}, before)
}

func TestAFailedSelfServiceCreateIsFinishedWithAnotherPassword(t *testing.T) {
	for _, way := range []string{"replaced", "untainted"} {
		t.Run(way, func(t *testing.T) {
			c := acctest.New(t)
			w := c.Attached()
			w.Configure(c.SelfServiceBlock(ann+withPassword+`confirmation_code = "wrong"`)).Fails("apply", "CodeMismatchException")
			sub, corrected := c.User("ann").Sub, ann+fmt.Sprintf("password = %q\n", newPassword)
			if way == "untainted" {
				w.Do("untaint", user)
			}
			w.Configure(c.SelfServiceBlock(corrected+`confirmation_code = "still-wrong"`)).Fails("apply", "CodeMismatchException")
			w.Configure(c.SelfServiceBlock(corrected)).Apply()
			Equal(t, w.Only().Attributes.Sub, sub)
			c.OK(c.SignIn("ann", newPassword))
			w.Destroy()
			Equal(t, c.Names(""), nil)
		})
	}
}

func TestAFailedSelfServiceCreateIsFinishedAfterItsUserWasDeleted(t *testing.T) {
	c := acctest.New(t)
	hidingUsers(c)
	w := c.Attached()
	w.Configure(c.SelfServiceBlock(ann+withPassword+`confirmation_code = "wrong"`)).Fails("apply", "CodeMismatchException")
	c.OK(c.Delete("ann"))
	w.Configure(c.SelfServiceBlock(ann + withPassword)).Apply()
	Equal(t, w.Only().Attributes.Sub, c.User("ann").Sub)
}

func TestAPlanTriesNoPasswordOnAUserThatItWillNotAdopt(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(rosterOf(c, "test", "", "ann"))
	w.Do("apply", "-auto-approve")
	w.Configure(rosterOf(c, "test", "", "ann") + c.SelfServiceBlock(ann+`password = "`+newPassword+`"`))
	Equal(t, c.CallsDuring(func() { w.Do("plan") })["InitiateAuth"], 0)
}

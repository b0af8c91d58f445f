package provider_test

import (
	"cmp"
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const passwordless = "passwordless = true\n"

func firstFactors(c *acctest.Case, name string) string {
	return fmt.Sprint(Must(c.API.AdminGetUserAuthFactors(c.T.Context(), &cip.AdminGetUserAuthFactorsInput{UserPoolId: &c.ID, Username: &name}))(c.T).ConfiguredUserAuthFactors)
}

func TestPasswordlessUsersSurviveEveryFault(t *testing.T) {
	for _, method := range []string{"code", "admin", "admin_create"} {
		for kind, fault := range faultKinds {
			t.Run(method+"/"+kind, func(t *testing.T) {
				c := acctest.New(t)
				c.Pool = c.NewPasswordlessPool()
				c.Provider += fmt.Sprintf("confirmation_method = %q", method)
				faultEachRequestOnce(c, fault)
				w := c.Attached().Configure(c.Block(ann + passwordless))
				w.Do("apply", "-auto-approve")
				Equal(t, []string{c.User("ann").Status, firstFactors(c, "ann"), w.Only().Attributes.Password}, []string{"CONFIRMED", "[EMAIL_OTP]", ""})
			})
		}
	}
}

func TestGainingAndKeepingAPassword(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPasswordlessPool()
	w := c.Attached()
	configure := func(arguments string) *acctest.Workspace {
		return w.Configure(c.Block(ann+arguments) + c.RosterBlock(arguments+`roster = "username,email\nbob,bob@example.com"`))
	}
	configure(passwordless).Apply()
	Equal(t, firstFactors(c, "bob"), "[EMAIL_OTP]")
	Contains(t, configure("").Apply(), "2 changed")
	for _, instance := range w.State() {
		c.OK(c.SignIn(cmp.Or(instance.Attributes.Username, "bob"), instance.Attributes.Password))
	}
	Contains(t, configure(passwordless).Apply(), "Existing passwords stay in Cognito", "2 changed")
}

func TestWhatCannotBePasswordless(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	w.Configure(c.Block(ann+passwordless+withPassword)).Fails("plan", "Conflicting arguments")
	w.Configure(c.Block(ann+passwordless+withTOTP)).Fails("plan", "Remove mfa or passwordless")
	w.Configure(c.SelfServiceBlock(ann+passwordless)).Fails("plan", "Not possible in self-service")
	w.Configure(c.RosterBlock(passwordless+`roster = "email\nbob@example.com"`)).Fails("apply", "removed nobody", "first factors are [PASSWORD]")
	c.Inject(Fault{Operation: "DescribeUserPool", Error: "AccessDeniedException"})
	w.Configure(c.Block(ann+passwordless+`confirmation_method = "admin_create"`)).Fails("apply", "the status is FORCE_CHANGE_PASSWORD", "Allow EMAIL_OTP")
	Equal(t, c.Names(""), nil)
}

func TestAUserWithMFAKeepsTheirPassword(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPasswordlessPool()
	c.SetMFA("OPTIONAL", "totp")
	w := c.Attached()
	configure := func(arguments string) *acctest.Workspace {
		return w.Configure(c.Block(ann+arguments) + c.RosterBlock(arguments+`roster = "username,email\nbob,bob@example.com"`))
	}
	configure(withTOTP).Apply()
	configure(passwordless).Fails("apply", `User "ann"`, "1 user (bob)", `mfa = "none"`)
	for _, instance := range w.State() {
		c.OK(c.SignIn(cmp.Or(instance.Attributes.Username, "bob"), instance.Attributes.Password))
	}
	configure(passwordless + "mfa = \"none\"\n").Apply()
	Equal(t, Must(c.Initiate("bob", "USER_AUTH", "PREFERRED_CHALLENGE", "EMAIL_OTP"))(t).ChallengeName, "EMAIL_OTP")
}

func TestAUserKeepsTheContactThatTheirCodesGoTo(t *testing.T) {
	const email, phone = `email = "ann@example.com"`, `phone_number = "+12065550100"`
	t.Run("passwordless", func(t *testing.T) {
		forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
			c.Pool = c.NewPasswordlessPool()
			configure(byAdmin+passwordless, email).Do("apply", "-auto-approve")
			for _, attributes := range []string{"", `email = ""`} {
				configure(byAdmin+passwordless, attributes).Fails("apply", "no way to sign in")
			}
			Equal(t, firstFactors(c, "ann"), "[EMAIL_OTP]")
			configure(byAdmin+passwordless, phone).Apply()
			Equal(t, firstFactors(c, "ann"), "[SMS_OTP]")
		})
	})
	t.Run("a second factor", func(t *testing.T) {
		forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
			c.Pool = c.NewMFAPool("OPTIONAL", "email")
			configure(byAdmin+"mfa = \"email\"\n", email).Do("apply", "-auto-approve")
			configure(byAdmin+"mfa = \"email\"\n", "").Fails("apply", "second factor's codes go to")
			Equal(t, c.User("ann").Attributes["email"], "ann@example.com")
		})
	})
}

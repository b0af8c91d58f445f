package provider_test

import (
	"bytes"
	"cmp"
	"net/http"
	"net/http/httptest"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestAContactIsVerifiedOnlyIfThePlanShowsIt(t *testing.T) {
	const name = "ann@example.com"
	for kind, c := range map[string]struct {
		pool              cip.CreateUserPoolInput
		attributes, later string
	}{
		"a declared email":                {attributes: `email = "ann@example.com",`},
		"an email that is declared later": {later: `email = "ann@example.com",`},
		"an email that is the username":   {pool: cip.CreateUserPoolInput{UsernameAttributes: byEmail}},
	} {
		t.Run(kind, func(t *testing.T) {
			p := acctest.New(t)
			p.Pool = p.NewPool(c.pool)
			p.OK(p.SignUp(name, "email", name))
			p.OK(p.API.AdminConfirmSignUp(t.Context(), &cip.AdminConfirmSignUpInput{UserPoolId: &p.ID, Username: new(name)}))
			w := p.Attached()
			configure := func(more string) *acctest.Workspace {
				return w.Configure(p.Block("username = \"" + name + "\"\nattributes = { " + c.attributes + more + " }"))
			}
			configure("").Do("import", user, p.ID+"/"+name)
			w.Apply()
			configure(c.later + `nickname = "Annie"`).Apply()
			Equal(t, p.User(name).Attributes["email_verified"], "false")

			configure(c.later + `email_verified = "true"`).Apply()
			Equal(t, p.User(name).Attributes["email_verified"], "true")
		})
	}
}

func TestThePlanWarnsThatAdoptingReplacesAPassword(t *testing.T) {
	const warning = "Existing users' passwords will be replaced"
	forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
		c.Confirmed("ann")
		Lacks(t, configure(byAdmin, "").Do("plan"), warning)
		Contains(t, configure(byAdmin+adopting, "").Do("plan"), warning, "is enabled", "deletes them")
		configure(byAdmin+adopting, "").Do("apply", "-auto-approve")
		Lacks(t, configure(byAdmin+adopting, `nickname = "Annie"`).Do("plan"), warning)
	})
}

func TestThePlanWarnsOfAPasswordThatItCannotShow(t *testing.T) {
	t.Run("a write-only one after an import", func(t *testing.T) {
		c := acctest.New(t)
		c.Confirmed("ann")
		w := c.Attached().Configure(c.Block(ann + `password_wo = "` + newPassword + `"`))
		w.Do("import", user, c.ID+"/ann")
		Contains(t, w.Do("plan"), "Cognito user's password will be replaced")
	})
	t.Run("an enrolment", func(t *testing.T) {
		forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
			c.Pool = c.NewMFAPool("OPTIONAL", "totp")
			configure(byAdmin, "").Do("apply", "-auto-approve")
			Contains(t, configure(byAdmin+withTOTP, "").Do("plan"), "Enrolling may replace a password")
		})
	})
}

// federateEverybody makes the pool describe its confirmed users as those of an identity provider.
func federateEverybody(c *acctest.Case) {
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		reply := httptest.NewRecorder()
		next.ServeHTTP(reply, r.Request)
		w.WriteHeader(reply.Code)
		_, _ = w.Write(bytes.ReplaceAll(reply.Body.Bytes(), []byte(`"CONFIRMED"`), []byte(`"EXTERNAL_PROVIDER"`)))
	})
}

func TestAFederatedUserGetsNoPassword(t *testing.T) {
	forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
		c.Pool = c.NewMFAPool("OPTIONAL", "totp")
		c.Confirmed("ann")
		federateEverybody(c)
		configure(byAdmin+adopting+withTOTP, "").Fails("apply", "signs in through an identity provider")
		Contains(t, configure(byAdmin+adopting, `nickname = "Annie"`).Apply(), "Federated users get no password")
		Contains(t, configure(byAdmin+adopting+withPassword, "").Apply(), "Federated users get no password")
		Equal(t, c.Calls()["AdminSetUserPassword"], 0)
	})
}

func resetAnn(c *acctest.Case) {
	c.OK(c.API.AdminResetUserPassword(c.T.Context(), &cip.AdminResetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann")}))
}

func TestAResetUserIsRepairedWithAWarning(t *testing.T) {
	const email = `email = "ann@example.com"`
	for name, c := range map[string]struct {
		resource, arguments string
		history             int32
	}{
		"a user":                        {"user", "", 0},
		"a user, with history":          {"user", "", 3},
		"a roster":                      {"roster", "", 0},
		"a roster, with history":        {"roster", "", 3},
		"unique passwords with history": {"roster", "unique_passwords = true\n", 3},
	} {
		t.Run(name, func(t *testing.T) {
			p := acctest.New(t)
			p.Pool = p.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, Policies: &types.UserPoolPolicyType{
				PasswordPolicy: &types.PasswordPolicyType{MinimumLength: new(int32(8)), PasswordHistorySize: &c.history},
			}})
			w := p.Attached().Configure(eitherResource[c.resource](p, c.arguments, email))
			password := func() string { return cmp.Or(w.Only().Attributes.Passwords["ann"], w.Only().Attributes.Password) }
			w.Do("apply", "-auto-approve")
			first := password()
			resetAnn(p)

			Contains(t, w.Apply(), "A password will be set again")
			p.OK(p.SignIn("ann", password()))
			Equal(t, password() != first, c.history > 0)
		})
	}
}

func TestAResetThatThePlanDidNotSeeIsLeftForTheNext(t *testing.T) {
	const email = `email = "ann@example.com",`
	forEitherResource(t, func(t *testing.T, c *acctest.Case, configure func(arguments, attributes string) *acctest.Workspace) {
		configure("", email).Do("apply", "-auto-approve")
		resetAnn(c)
		w := configure("", email+`nickname = "Annie"`)
		Contains(t, w.Do("apply", "-auto-approve", "-refresh=false"), "A password is needed")
		Equal(t, c.User("ann").Status, "RESET_REQUIRED")
		w.Apply()
		Equal(t, c.User("ann").Status, "CONFIRMED")
	})
}

func TestAnExportsFederatedUserIsNotMadeWithAPassword(t *testing.T) {
	c := acctest.New(t)
	w := c.Workspace()
	w.Write("users.json", `{"Users":[{"Username":"ann","Attributes":[]},{"Username":"Google_1089","UserStatus":"EXTERNAL_PROVIDER","Attributes":[]}]}`)
	configure := func(arguments string) *acctest.Workspace {
		return w.Configure(c.RosterBlock(byAdminCreate + adopting + "roster_file = \"users.json\"\n" + arguments))
	}
	for _, arguments := range []string{"", diffByRow} {
		configure(arguments).Fails("apply", "1 user (Google_1089)", "first sign-in", "ignore_columns")
	}
	Equal(t, c.Names(""), nil)
	configure(`ignore_columns = ["UserStatus"]`).Apply()
	Equal(t, c.Names(""), []string{"Google_1089", "ann"})
}

func TestSelfServiceSaysHowToEndAReset(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	w.Do("apply", "-auto-approve")
	resetAnn(c)
	w.Fails("plan", "PasswordResetRequiredException", "AdminSetUserPassword")
	c.OK(c.API.AdminSetUserPassword(t.Context(), &cip.AdminSetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann"), Password: new(Password), Permanent: true}))
	w.Do("plan", "-detailed-exitcode")
}

func TestThePlanWarnsThatRemovingAnAdoptingRostersRowDeletesItsUser(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("customer")
	w := c.Attached()
	w.Configure(rosterOf(c, "test", adopting, "customer", "ann")).Do("apply", "-auto-approve")
	Contains(t, w.Configure(rosterOf(c, "test", adopting, "ann")).Do("plan"), "Users will be deleted", "1 user (customer)")
	Lacks(t, w.Configure(rosterOf(c, "test", adopting+retained, "ann")).Do("plan"), "Users will be deleted")
}

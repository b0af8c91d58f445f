package provider_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var (
	creates  = acctest.Plans(user, plancheck.ResourceActionCreate)
	updates  = acctest.Plans(user, plancheck.ResourceActionUpdate)
	replaces = acctest.Plans(user, plancheck.ResourceActionDestroyBeforeCreate)

	ignoresCase = &types.UsernameConfigurationType{CaseSensitive: new(false)}
	byEmail     = []types.UsernameAttributeType{"email"}
)

func TestUserLifeInEachKindOfPool(t *testing.T) {
	for kind, setUp := range map[string]func(c *acctest.Case) (name, arguments, more string){
		"a client with a secret": func(c *acctest.Case) (string, string, string) {
			c.Pool = c.Confidential()
			return "ann", "username = \"ann\"\nsecret_hash = data.cognito_secret_hash.ann.secret_hash", fmt.Sprintf(`
				data "cognito_secret_hash" "ann" {
					username      = "ann"
					client_id     = %q
					client_secret = %q
				}`, c.ClientID, c.Secret)
		},
		"email as username": func(c *acctest.Case) (string, string, string) {
			c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: byEmail, UsernameConfiguration: ignoresCase})
			return "Ann@Example.com", `username = "Ann@Example.com"`, ""
		},
		"case ignored": func(c *acctest.Case) (string, string, string) {
			c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameConfiguration: ignoresCase})
			return "Foo.Bar", `username = "Foo.Bar"`, ""
		},
		"values unknown at plan": func(*acctest.Case) (string, string, string) {
			return "ann", "username = terraform_data.v.output.name\npassword = terraform_data.v.output.password\ngroups = terraform_data.v.output.groups",
				`resource "terraform_data" "v" { input = { name = "ann", password = "` + Password + `", groups = ["admins"] } }`
		},
	} {
		t.Run(kind, func(t *testing.T) {
			c := acctest.New(t)
			name, arguments, more := setUp(c)
			config := func(attributes string) string { return c.Block(arguments+"\nattributes = {"+attributes+"}") + more }
			const before, after = `email = "Ann@Example.com"`, `email = "New@Example.com", given_name = "Ann"`
			var stored string
			c.Run(step{
				Config: config(before), ConfigStateChecks: acctest.Has(user, "id", c.ID+"/"+name),
				Check: acctest.WithState(user, func(state map[string]string) {
					stored = c.User(name).Name
					Equal(t, state["cognito_username"], stored)
					Equal(t, c.Calls()["ConfirmSignUp"], 1)
				}),
			}, step{
				Config: config(after), ConfigPlanChecks: updates,
				Check: acctest.Then(func() {
					got := c.User(stored).Attributes
					Equal(t, []string{strings.ToLower(got["email"]), got["email_verified"], got["given_name"]}, []string{"new@example.com", "true", "Ann"})
				}),
			}, step{
				PreConfig: func() { c.OK(c.Delete(stored)) }, Config: config(after), ConfigPlanChecks: creates,
			})
		})
	}
}

// record keeps the latest payload of each operation.
func record(c *acctest.Case) (payload func(operation string) string) {
	var payloads sync.Map
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		payloads.Store(r.Operation, r.Payload)
		next.ServeHTTP(w, r.Request)
	})
	return func(operation string) string {
		value, _ := payloads.Load(operation)
		return fmt.Sprint(value)
	}
}

func TestEveryMemberIsSentAndChangingOneCostsNothing(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.Confidential()
	payload := record(c)
	config := func(value string) string {
		return c.Block(fmt.Sprintf(`
			username              = "ann"
			attributes            = { email = "ann@example.com", phone_number = "+12065550100", phone_number_verified = false }
			client_secret         = %q
			force_alias_creation  = %t
			client_metadata       = { plan = %[3]q }
			validation_data       = { invite = %[3]q }
			analytics_endpoint_id = %[3]q
			user_context_data     = { encoded_data = %[3]q, ip_address = "192.0.2.1" }`, c.Secret, value == "one", value))
	}
	w := c.Attached().Configure(config("one"))
	w.Apply()
	shared := []string{
		`"ClientId":"` + c.ClientID + `"`, `"Username":"ann"`, `"SecretHash":"` + *c.Hash("ann") + `"`, `"ClientMetadata":{"plan":"one"}`,
		`"AnalyticsMetadata":{"AnalyticsEndpointId":"one"}`, `"EncodedData":"one"`, `"IpAddress":"192.0.2.1"`,
	}
	Contains(t, payload("SignUp"), append(shared, `"ValidationData":[{"Name":"invite","Value":"one"}]`)...)
	Contains(t, payload("ConfirmSignUp"), append(shared, `"ConfirmationCode":"`+c.Code("ann")+`"`, `"ForceAliasCreation":true`)...)
	Lacks(t, payload("SignUp"), "_verified")
	Equal(t, c.User("ann").Attributes["phone_number_verified"], "false")

	w.Configure(config("two"))
	Equal(t, c.CallsDuring(func() {
		Contains(t, w.Do("apply", "-auto-approve", "-refresh=false"), "0 added, 1 changed, 0 destroyed")
	}), nil)
}

func TestWhatReplacesAUser(t *testing.T) {
	c := acctest.New(t)
	first := c.Block(ann)
	c.Pool = c.NewClient(cip.CreateUserPoolClientInput{})
	otherClient, renamed := c.Block(ann), c.Block(strings.Replace(ann, `"ann"`, `"anna"`, 1))
	original := c.Pool
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.Run(
		step{Config: first},
		step{Config: otherClient, ConfigPlanChecks: updates},
		step{Config: renamed, ConfigPlanChecks: replaces, Check: acctest.Then(func() { Equal(t, original.Names(""), []string{"anna"}) })},
		step{Config: c.Block(strings.Replace(ann, `"ann"`, `"anna"`, 1)), ConfigPlanChecks: replaces, Check: acctest.Then(func() { Equal(t, original.Names(""), nil) })},
	)
}

func TestOnlyWhatIsDeclaredIsManaged(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: ARN("post")}})
	c.NewGroups("declared", "added")
	c.Lambda.Set("post", func(event Event) (string, error) {
		c.OK(c.Update(event.UserName, "nickname", event.Request.ClientMetadata["nickname"], "name", "Overwritten"))
		_, err := c.Join(event.UserName, "added")
		return "", err
	})
	c.Run(step{
		Config: c.Block(`
			username        = "ann"
			attributes      = { email = "ann@example.com", name = "Ann", locale = "", website = null }
			groups          = ["declared"]
			client_metadata = { nickname = "Annie" }`),
		Check: acctest.Then(func() { Equal(t, c.User("ann").Attributes["name"], "Ann") }),
	}, step{
		Config: c.Block("username = \"ann\"\nattributes = {}\ngroups = []"),
		Check: acctest.Then(func() {
			Equal(t, c.User("ann").Attributes, map[string]string{"nickname": "Annie"})
			Equal(t, c.User("ann").Groups, []string{"added"})
		}),
	}, step{Config: c.Block(`username = "ann"`)})
}

func TestTwoUsersWithOneAlias(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, AliasAttributes: []types.AliasAttributeType{"email", "preferred_username"}})
	config := func(more string) string {
		return c.NamedBlock("first", ann) + c.Block(`
			username   = "bob"
			attributes = { email = "ann@example.com", preferred_username = "bobby" }
			depends_on = [cognito_confirmed_user.first]
			`+more)
	}
	c.Run(step{
		Config: config(""), ExpectError: acctest.Error(`is the email of user "ann"`, "force_alias_creation = true"),
	}, step{
		Config: config("force_alias_creation = true"), ConfigPlanChecks: creates,
		Check: acctest.Then(func() {
			Equal(t, []string{c.User("ann@example.com").Name, c.User("bobby").Name}, []string{"bob", "bob"})
		}),
	})
}

func TestMethods(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: c.Lambda.Set("post", Responding(""))},
	})
	c.Provider += byAdmin
	block := func(name, method string) string {
		return c.NamedBlock(name, fmt.Sprintf("username = %q\nattributes = { email = \"%[1]s@example.com\", phone_number = \"+12065550100\" }\n%s", name, withPassword+method))
	}
	c.Run(step{
		Config: block("admin", "") + block("created", `confirmation_method = "admin_create"`),
		Check: acctest.Then(func() {
			for _, name := range []string{"admin", "created"} {
				got := c.User(name).Attributes
				Equal(t, []string{got["email_verified"], got["phone_number_verified"]}, []string{"true", "true"})
				Equal(t, Must(c.SignIn(name, Password))(t).ChallengeName, "")
			}
			events, calls := c.Lambda.Events(), c.Calls()
			Equal(t, []any{len(events), events[0].UserName, len(c.Mail("created"))}, []any{1, "admin", 0})
			Equal(t, []int{calls["SignUp"], calls["AdminConfirmSignUp"], calls["AdminCreateUser"], calls["ConfirmSignUp"]}, []int{1, 1, 1, 0})
		}),
	})
}

func TestAnAutoConfirmedUserNeedsNoCode(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{LambdaConfig: &types.LambdaConfigType{PreSignUp: c.Lambda.Set("pre", Responding(`{"autoConfirmUser":true}`))}})
	c.Provider += `code_source = { command = ["no-such-program"] }`
	c.Run(step{Config: c.Block(ann), Check: acctest.Then(func() { Equal(t, c.User("ann").Attributes["email_verified"], "true") })})
}

func TestOnDestroy(t *testing.T) {
	c := acctest.New(t)
	c.Survivors = []string{"disable", "retain"}
	block := func(how string) string {
		return c.NamedBlock(how, fmt.Sprintf("username = %q\non_destroy = %[1]q\n%s", how, byAdmin))
	}
	c.Run(step{Config: block("delete") + block("disable") + block("retain")})
	Equal(t, []bool{c.User("disable").Enabled, c.User("retain").Enabled}, []bool{false, true})
}

func TestAUserWhoMustResetTheirPasswordIsRepaired(t *testing.T) {
	c := acctest.New(t)
	c.Run(step{Config: c.Block(ann + withPassword)}, step{
		PreConfig: func() {
			c.OK(c.API.AdminResetUserPassword(t.Context(), &cip.AdminResetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann")}))
		},
		Config: c.Block(ann + withPassword), ConfigPlanChecks: updates, Check: acctest.Then(func() { c.OK(c.SignIn("ann", Password)) }),
	})
}

func TestTheCostOfARefresh(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	for groups, want := range map[string]map[string]int{
		"":                               {"AdminGetUser": 1},
		`groups = ["admins", "testers"]`: {"AdminGetUser": 1, "AdminListGroupsForUser": 1},
	} {
		w.Configure(c.Block(ann+groups)).Do("apply", "-auto-approve")
		Equal(t, c.CallsDuring(func() { w.Do("plan", "-detailed-exitcode") }), want)
	}
}

package provider_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var faultKinds = map[string]Fault{
	"throttled":  {Error: "TooManyRequestsException"},
	"500 before": {Error: "InternalErrorException"},
	"500 after":  {Error: "InternalErrorException", AfterEffect: true},
	"dropped":    {Drop: true, AfterEffect: true},
}

// The fault matrix. For each way of working and each kind of fault, every
// request that the provider sends meets the fault, and gets through only when
// it is sent again. calls lists the operations that must so have been covered.
func TestEveryCallSurvivesEveryFault(t *testing.T) {
	const adminCalls = "AdminGetUser AdminUpdateUserAttributes AdminDeleteUserAttributes AdminListGroupsForUser AdminAddUserToGroup " +
		"AdminRemoveUserFromGroup AdminSetUserPassword AdminDisableUser AdminEnableUser AdminDeleteUser "
	const selfCalls = "SignUp ConfirmSignUp InitiateAuth GetUser UpdateUserAttributes VerifyUserAttribute DeleteUserAttributes ChangePassword DeleteUser "
	calls := map[string]string{
		"code":         adminCalls + "DescribeUserPoolClient SignUp ConfirmSignUp",
		"admin":        adminCalls + "DescribeUserPoolClient SignUp AdminConfirmSignUp",
		"admin_create": adminCalls + "AdminCreateUser",
		"password":     selfCalls,
		"SRP":          selfCalls + "RespondToAuthChallenge",
	}
	for way, operations := range calls {
		for kind, fault := range faultKinds {
			t.Run(way+"/"+kind, func(t *testing.T) {
				c := acctest.New(t)
				faulted := faultEachRequestOnce(c, fault)
				block, first, second := c.Block, "", ""
				switch way {
				case "password":
					block = c.SelfServiceBlock
				case "SRP":
					c.Provider += "self_service = true"
				default:
					c.Provider += fmt.Sprintf("confirmation_method = %q", way)
					first, second = "groups = [\"admins\"]\nenabled = false", `groups = ["testers"]`
				}

				w := c.Attached()
				w.Configure(block(withPassword+"username = \"ann\"\nattributes = { email = \"old@example.com\", name = \"Ann\" }\n"+first)).Do("apply", "-auto-approve")
				created := c.User("ann")
				Equal(t, []any{created.Status, created.Sub, created.Enabled}, []any{"CONFIRMED", w.Only().Attributes.Sub, first == ""})

				w.Configure(block(ann + fmt.Sprintf("password = %q\n", newPassword) + second)).Apply()
				want := User{Name: "ann", Sub: created.Sub, Status: "CONFIRMED", Enabled: true, Attributes: map[string]string{"email": "ann@example.com", "email_verified": "true"}}
				if second != "" {
					want.Groups = []string{"testers"}
				}
				Equal(t, c.User("ann"), want)
				Equal(t, c.Names(""), []string{"ann"})
				c.OK(c.SignIn("ann", newPassword))

				w.Destroy()
				Equal(t, c.Names(""), nil)
				for operation := range strings.FieldsSeq(operations) {
					if _, ok := faulted.Load(operation); !ok {
						t.Errorf("%s met no fault", operation)
					}
				}
			})
		}
	}
}

// faultEachRequestOnce fails every other one of the provider's requests for
// each operation, and returns the operations that it has failed.
func faultEachRequestOnce(c *acctest.Case, fault Fault) *sync.Map {
	var faulted, due, srpRestarts sync.Map
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation != "" && strings.Contains(r.UserAgent(), "terraform-provider-cognito") {
			_, isRepeat := due.LoadAndDelete(r.Operation)
			// An SRP answer whose reply was lost is spent, so its repeat is a whole new exchange.
			_, isRestart := srpRestarts.Load(r.Operation)
			switch {
			case isRepeat && fault.AfterEffect && r.Operation == "RespondToAuthChallenge":
				srpRestarts.Store(r.Operation, true)
			case isRestart:
				srpRestarts.Delete(r.Operation)
			case !isRepeat:
				fault := fault
				fault.Operation = r.Operation
				c.Inject(fault)
				due.Store(r.Operation, true)
				faulted.Store(r.Operation, true)
			}
		}
		next.ServeHTTP(w, r.Request)
	})
	return &faulted
}

func TestSomebodyElsesUserIsNeverTouched(t *testing.T) {
	for _, way := range []string{"code", "admin_create", "self-service", "after a lagging look and a 500"} {
		t.Run(way, func(t *testing.T) {
			c := acctest.New(t)
			c.Confirmed("confirmed")
			c.OK(c.SignUp("unconfirmed", "email", "theirs@example.com"))
			before := []User{c.User("confirmed"), c.User("unconfirmed")}
			block, arguments := c.Block, "for_each = toset([\"confirmed\", \"unconfirmed\"])\nusername = each.key\n"+
				"attributes = { email = \"ours@example.com\" }\npassword = \""+newPassword+"\"\n"
			switch way {
			case "self-service":
				block = c.SelfServiceBlock
			case "code", "admin_create":
				arguments += fmt.Sprintf("confirmation_method = %q", way)
			default:
				c.Inject(Fault{Operation: "AdminGetUser", Error: "UserNotFoundException", Count: 2})
				c.Inject(Fault{Operation: "SignUp", Error: "InternalErrorException", Count: 2})
			}
			w := c.Attached().Configure(block(arguments))
			w.Fails("apply", `User "confirmed": a user of that name already exists`, `User "unconfirmed": a user of that name already exists`, "import", "adopt_existing")
			Equal(t, w.State(), nil)
			w.Destroy()
			Equal(t, []User{c.User("confirmed"), c.User("unconfirmed")}, before)
			Equal(t, len(c.Messages(nil)), 2)
		})
	}
}

func TestANameThatPassesToAnotherSubIsNoLongerOurs(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann + withPassword))
	w.Apply()
	c.OK(c.Delete("ann"))
	c.Confirmed("ann")
	theirs := c.User("ann")
	Contains(t, w.Do("plan"), "1 to add")
	w.Configure(c.Block(ann + withPassword + "enabled = false"))
	_, err := w.Run(t.Context(), "apply", "-auto-approve", "-refresh=false")
	Fails(t, err, "another sub")
	w.Do("destroy", "-auto-approve", "-refresh=false")
	Equal(t, c.User("ann"), theirs)
}

func TestTheRemainsOfAnInterruptedRunAreResumed(t *testing.T) {
	c := acctest.New(t)
	hidingUsers(c)
	sub := *Must(c.SignUp("ann", "email", "ann@example.com"))(t).UserSub
	c.Run(step{Config: c.Block(ann + withPassword), ConfigStateChecks: acctest.Has(user, "sub", sub, "status", "CONFIRMED")})
}

func TestAHalfMadeUserIsDeletedWhateverOnDestroySays(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann + retained + `groups = ["absent"]`))
	w.Fails("apply", "group absent", "Create the group")
	Equal(t, []int{len(w.State()), len(c.Names(""))}, []int{0, 0})

	c.Inject(Fault{Operation: "AdminDeleteUser", Error: "NotAuthorizedException"})
	w.Fails("apply", "group absent")
	halfMade := w.Only()
	Equal(t, []string{halfMade.Status, halfMade.Attributes.Sub}, []string{"tainted", c.User("ann").Sub})
	w.Configure(c.Block(ann + retained)).Apply()
	Equal(t, c.User("ann").Sub != halfMade.Attributes.Sub, true)
}

func TestAFailedAdoptionSavesNothing(t *testing.T) {
	c := acctest.New(t)
	c.Confirmed("ann")
	w := c.Attached().Configure(c.Block(ann + "adopt_existing = true\ngroups = [\"absent\"]"))
	w.Fails("apply", "Group not found")
	Equal(t, w.State(), nil)
	c.OK(c.SignIn("ann", Password))
}

func TestAFailedUpdateLeavesStateTrue(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewPool(cip.CreateUserPoolInput{Schema: []types.SchemaAttributeType{{Name: new("plan"), AttributeDataType: "String", Mutable: new(false)}}})
	c.NewGroups("a", "old")
	config := func(password, plan, name, groups string) string {
		return c.Block(byAdmin + fmt.Sprintf("username = \"ann\"\npassword = %q\nattributes = { \"custom:plan\" = %q, name = %q }\ngroups = [%s]", password, plan, name, groups))
	}
	w := c.Attached().Configure(config(Password, "free", "Ann", `"old"`))
	w.Apply()
	before := w.Only()

	w.Configure(config(newPassword, "paid", "Anna", `"old"`)).Fails("apply", "custom:plan: Attribute cannot be updated", "-replace")
	Equal(t, w.Only(), before)

	w.Configure(config(newPassword, "free", "Anna", `"a", "b"`)).Fails("apply", "group b")
	got := w.Only()
	Equal(t, []any{got.Status, got.Attributes.Attributes["name"], got.Attributes.Groups, got.Attributes.Password}, []any{"", "Anna", []string{"a"}, Password})

	c.NewGroups("b")
	w.Apply()
	c.OK(c.SignIn("ann", newPassword))
	Equal(t, c.User("ann").Sub, before.Attributes.Sub)
}

func TestABriefUserNotFoundAfterACreateIsRetried(t *testing.T) {
	c := acctest.New(t)
	for _, operation := range []string{"ConfirmSignUp", "AdminGetUser", "AdminAddUserToGroup"} {
		c.Inject(Fault{Operation: operation, Error: "UserNotFoundException", Count: 3})
	}
	c.Run(step{Config: c.Block(ann + `groups = ["admins"]`), Check: acctest.Then(func() { Equal(t, c.User("ann").Groups, []string{"admins"}) })})
}

func TestAnInterruptOrphansNobody(t *testing.T) {
	for _, moment := range []string{"SignUp", "the wait for a code"} {
		t.Run(moment, func(t *testing.T) {
			c := acctest.New(t)
			reached := make(chan struct{})
			signal := sync.OnceFunc(func() { close(reached) })
			c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
				switch {
				case r.Operation == moment: // do the work, and never answer
					next.ServeHTTP(httptest.NewRecorder(), r.Request)
					signal()
					<-r.Context().Done()
				case r.URL.Path == "/code":
					signal()
					http.NotFound(w, r.Request)
				default:
					next.ServeHTTP(w, r.Request)
				}
			})
			c.Provider += fmt.Sprintf("code_source = { url = %q }", c.URL+"/code")
			w := c.Workspace().Configure(c.Block(ann))
			_, err := w.RunUntil(t.Context(), reached, "apply", "-auto-approve")
			Fails(t, err, "exit status 1", "Apply again to go on")
			Equal(t, []int{len(w.State()), len(c.Names("")), c.Calls()["AdminDeleteUser"]}, []int{0, 0, 1})
		})
	}
}

func TestASelfServiceSignUpThatLandsAfterAnInterruptIsFound(t *testing.T) {
	c := acctest.New(t)
	interrupt, looked := make(chan struct{}), make(chan struct{}, 10)
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "SignUp" {
			<-looked // the look before it
			close(interrupt)
			<-looked
		}
		if next.ServeHTTP(w, r.WithContext(t.Context())); r.Operation == "InitiateAuth" {
			looked <- struct{}{}
		}
	})
	w := c.Attached().Configure(c.SelfServiceBlock(ann + withPassword))
	_, err := w.RunUntil(t.Context(), interrupt, "apply", "-auto-approve")
	Fails(t, err, "the next apply resumes")
	c.Intercept(nil)
	w.Apply()
	Equal(t, w.Only().Attributes.Sub, c.User("ann").Sub)
}

func TestAnEndpointInTroubleIsNamedAndStateIsKept(t *testing.T) {
	page := func(status int) Interceptor {
		return func(w http.ResponseWriter, _ *Request, _ http.Handler) {
			w.Header().Set("Content-Type", "text/html")
			w.WriteHeader(status)
			fmt.Fprint(w, "<html>UserNotFoundException</html>")
		}
	}
	for trouble, intercept := range map[string]Interceptor{
		"down": nil, "HTML 200": page(200), "HTML 404": page(404), "HTML 502": page(502),
		"stalled":    func(_ http.ResponseWriter, r *Request, _ http.Handler) { <-r.Context().Done() },
		"empty JSON": func(w http.ResponseWriter, _ *Request, _ http.Handler) { fmt.Fprint(w, "{}") },
		"denied":     func(w http.ResponseWriter, _ *Request, _ http.Handler) { Refuse(w, 400, "AccessDeniedException", "no") },
	} {
		t.Run(trouble, func(t *testing.T) {
			c := acctest.New(t)
			w := c.Workspace().Configure(c.Block(ann))
			w.Env = []string{"AWS_ACCESS_KEY_ID=a", "AWS_SECRET_ACCESS_KEY=b"}
			w.Do("apply", "-auto-approve")
			before := w.Only()
			if c.Intercept(intercept); intercept == nil {
				c.Stop()
			}
			w.Fails("destroy", "endpoint "+c.URL)
			Equal(t, w.Only(), before)
		})
	}
}

func TestADeletedPoolTakesItsUsersOutOfState(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached().Configure(c.Block(ann) + c.RosterBlock(`roster = "email\nbob@example.com"`))
	w.Apply()
	c.OK(c.API.DeleteUserPool(t.Context(), &cip.DeleteUserPoolInput{UserPoolId: &c.ID}))
	w.Do("apply", "-auto-approve", "-refresh-only")
	Equal(t, w.State(), nil)
}

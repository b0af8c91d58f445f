package rostersync

import (
	"errors"
	"net/http"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/roster"
)

var (
	closed    = cip.CreateUserPoolInput{AdminCreateUserConfig: &types.AdminCreateUserConfigType{AllowAdminCreateUserOnly: true}}
	wantsName = cip.CreateUserPoolInput{Schema: []types.SchemaAttributeType{{Name: new("name"), Required: new(true)}}}
)

func apply(t *testing.T, s *Syncer, text string) (Result, error) {
	t.Helper()
	return s.Apply(t.Context(), Change{Rows: Must(roster.Parse(text))(t)}, State{})
}

func TestWhatThePoolWouldRefuseIsFoundBeforeAnyWrite(t *testing.T) {
	t.Parallel()
	for want, c := range map[string]struct {
		pool cip.CreateUserPoolInput
		text string
	}{
		"group admin: ":                     {text: "username,groups\nann,\nbob,admin"},
		"has no attribute custom:tennant":   {text: "username,custom:tennant\nann,\nbob,acme"},
		"attribute that is not given: name": {wantsName, "username,name\nann,Ann\nbob,"},
		"only administrators":               {closed, "username\nann"},
		"a password with 20 characters": {
			cip.CreateUserPoolInput{Policies: &types.UserPoolPolicyType{PasswordPolicy: &types.PasswordPolicyType{MinimumLength: new(int32(20))}}}, "username\nann",
		},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).NewPool(c.pool)
			s := syncerFor(t, p)
			s.Template.Method = account.ByAdmin
			result, err := apply(t, s, c.text)
			Fails(t, err, "would refuse 1 of", "removed nobody")
			failures, _ := errors.AsType[*Failures](err)
			Contains(t, cognito.Describe(failures.Groups[0].Err), want)
			Equal(t, []any{result.Started, p.Calls()["SignUp"]}, []any{false, 0})
		})
	}
}

func TestWhatThePoolWouldTakeIsNotRefused(t *testing.T) {
	t.Parallel()
	for name, setUp := range map[string]func(*Emulator) (*Pool, func(*account.Spec)){
		"admin_create, in a closed pool": func(e *Emulator) (*Pool, func(*account.Spec)) {
			return e.NewPool(closed), func(s *account.Spec) { s.Method = account.ByAdminCreate }
		},
		"a user to adopt, who lacks what is required": func(e *Emulator) (*Pool, func(*account.Spec)) {
			p := e.NewPool(wantsName)
			p.OK(p.API.AdminCreateUser(e.T.Context(), &cip.AdminCreateUserInput{UserPoolId: &p.ID, Username: new("ann@example.com")}))
			return p, func(s *account.Spec) { s.Adopt = true }
		},
		"a required email that is the username": func(e *Emulator) (*Pool, func(*account.Spec)) {
			return e.NewPool(cip.CreateUserPoolInput{
				UsernameAttributes: []types.UsernameAttributeType{"email"}, Schema: []types.SchemaAttributeType{{Name: new("email"), Required: new(true)}},
			}), func(s *account.Spec) { s.Password = "Correct horse 1" }
		},
	} {
		t.Run(name, func(t *testing.T) {
			p, adjust := setUp(Start(t, emulator.Options{}))
			s := syncerFor(t, p)
			s.Template.Method = account.ByAdmin
			adjust(&s.Template)
			Equal(t, len(Must(apply(t, s, "username\nann@example.com"))(t).Subs), 1)
		})
	}
}

func TestACheckThatIsDeniedIsSkipped(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "DescribeUserPool" || r.Operation == "ListUsersInGroup" {
			Refuse(w, 400, "AccessDeniedException", "no")
			return
		}
		next.ServeHTTP(w, r.Request)
	})
	Equal(t, len(Must(apply(t, syncerFor(t, p), "email,groups,custom:tenant\nann@example.com,admins,acme"))(t).Subs), 1)
}

func TestAGroupThatIsBeingMadeIsWaitedFor(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	var once sync.Once
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if next.ServeHTTP(w, r.Request); r.Operation == "ListUsersInGroup" {
			once.Do(func() { p.NewGroups("late") })
		}
	})
	p.OK(apply(t, syncerFor(t, p), "email,groups\nann@example.com,late"))
	Equal(t, p.User("ann@example.com").Groups, []string{"late"})
}

func TestACheckThatFailsStopsTheRoster(t *testing.T) {
	t.Parallel()
	for _, operation := range []string{"DescribeUserPool", "DescribeUserPoolClient", "GetUserPoolMfaConfig", "ListUsersInGroup"} {
		t.Run(operation, func(t *testing.T) {
			p := Start(t, emulator.Options{}).NewMFAPool("OPTIONAL", "totp")
			p.NewGroups("staff")
			p.Inject(Fault{Operation: operation, Error: "NotAuthorizedException", Count: 9})
			result, err := apply(t, syncerFor(t, p), "email,groups,mfa\nann@example.com,staff,totp")
			Fails(t, err, operation+" failed")
			Equal(t, result.Started, false)
		})
	}
}

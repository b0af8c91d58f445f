package authclient

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// annOnAClientWith makes ann, and an app client with a secret that allows only some flows.
func annOnAClientWith(t *testing.T, flows ...types.ExplicitAuthFlowsType) *Pool {
	t.Helper()
	p := Start(t, emulator.Options{}).Default()
	p.Confirmed("ann")
	return p.NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true, ExplicitAuthFlows: append(flows, "ALLOW_REFRESH_TOKEN_AUTH")})
}

func TestAPasswordGoesByAFlowThatTheClientAllows(t *testing.T) {
	t.Parallel()
	type allowed = []types.ExplicitAuthFlowsType
	both := allowed{"ALLOW_USER_SRP_AUTH", "ALLOW_USER_PASSWORD_AUTH"}
	for name, c := range map[string]struct {
		allowed           allowed
		noPoolID, asAdmin bool
		// want is empty if no flow can be used.
		want          types.AuthFlowType
		sendsPassword bool
	}{
		"SRP comes first":                   {allowed: both, want: srpFlow},
		"SRP needs the pool's ID":           {allowed: both, noPoolID: true, want: passwordFlow, sendsPassword: true},
		"SRP alone without the pool's ID":   {allowed: allowed{"ALLOW_USER_SRP_AUTH"}, noPoolID: true},
		"the password flow alone":           {allowed: allowed{"ALLOW_USER_PASSWORD_AUTH"}, want: passwordFlow, sendsPassword: true},
		"USER_AUTH alone":                   {allowed: allowed{"ALLOW_USER_AUTH"}, want: choiceFlow, sendsPassword: true},
		"USER_AUTH without the pool's ID":   {allowed: allowed{"ALLOW_USER_AUTH"}, noPoolID: true, want: choiceFlow, sendsPassword: true},
		"the admin flow with credentials":   {allowed: allowed{"ALLOW_ADMIN_USER_PASSWORD_AUTH"}, asAdmin: true, want: adminFlow, sendsPassword: true},
		"the admin flow without permission": {allowed: allowed{"ALLOW_ADMIN_USER_PASSWORD_AUTH"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := annOnAClientWith(t, c.allowed...)
			client := newClient(t, p)
			if client.AdminFlow = c.asAdmin; c.noPoolID {
				client.PoolID = ""
			}
			var sent atomic.Bool
			p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
				sent.CompareAndSwap(false, strings.Contains(r.Payload, Password))
				next.ServeHTTP(w, r.Request)
			})

			s, err := signIn(t, p, client)
			if c.want == "" {
				Fails(t, err, "allows no flow", p.ClientID)
				return
			}
			Equal(t, []any{err, s.flow, sent.Load()}, []any{nil, c.want, c.sendsPassword})

			_, err = client.SendPassword(t.Context(), "ann", Password+"x")
			Equal(t, cognito.Is(err, cognito.WrongPassword), true)
		})
	}
}

func TestTheFlowThatWorkedIsTriedFirstNextTime(t *testing.T) {
	t.Parallel()
	p := annOnAClientWith(t, "ALLOW_USER_AUTH")
	client := newClient(t, p)
	tries := func() int { return p.CallsDuring(func() { p.OK(signIn(t, p, client)) })["InitiateAuth"] }
	Equal(t, []int{tries(), tries()}, []int{3, 1})
}

func TestASignInStartsAgainAfterALostReply(t *testing.T) {
	t.Parallel()
	p := annOnAClientWith(t, "ALLOW_USER_SRP_AUTH")
	p.Inject(Fault{Operation: "RespondToAuthChallenge", Drop: true, AfterEffect: true})
	calls := p.CallsDuring(func() { p.OK(signIn(t, p, newClient(t, p))) })
	Equal(t, calls["InitiateAuth"], 2)
}

// A pool locks a user out after a few wrong passwords.
func TestAWrongPasswordIsTriedOnce(t *testing.T) {
	t.Parallel()
	p := annOnAClientWith(t, "ALLOW_USER_SRP_AUTH", "ALLOW_USER_PASSWORD_AUTH", "ALLOW_USER_AUTH")
	client := newClient(t, p)
	client.Password = "Not-the-password-1"
	calls := p.CallsDuring(func() {
		_, err := signIn(t, p, client)
		Fails(t, err, "Incorrect username or password")
		Lacks(t, err.Error(), client.Password)
	})
	Equal(t, calls["InitiateAuth"], 1)
}

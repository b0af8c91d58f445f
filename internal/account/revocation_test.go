package account_test

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/profile"
)

// issuedTokens returns a function that lists the access tokens that the pool has given out.
func issuedTokens(p *Pool) func() []string {
	var mu sync.Mutex
	var tokens []string
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		reply := httptest.NewRecorder()
		next.ServeHTTP(reply, r.Request)
		var body struct{ AuthenticationResult struct{ AccessToken string } }
		if json.Unmarshal(reply.Body.Bytes(), &body) == nil && body.AuthenticationResult.AccessToken != "" {
			mu.Lock()
			tokens = append(tokens, body.AuthenticationResult.AccessToken)
			mu.Unlock()
		}
		w.WriteHeader(reply.Code)
		_, _ = w.Write(reply.Body.Bytes())
	})
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		return tokens
	}
}

func TestTheProvidersOwnSignInsAreRevoked(t *testing.T) {
	t.Parallel()
	for name, way := range map[string]option{"self-service": inSelfService, "enrolment": func(s *account.Spec) { s.MFA = profile.FactorTOTP }} {
		t.Run(name, func(t *testing.T) {
			p := Start(t, emulator.Options{}).NewMFAPool("OPTIONAL", "totp").NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
			p.Confirmed("ann")
			theirs := Must(p.SignIn("ann", Password))(t).AuthenticationResult.AccessToken
			issued, spec := issuedTokens(p), specOfAnn(p, way, adopting, withPassword(Password))

			u := Must(newManager(t, p).Create(t.Context(), spec))(t)
			p.OK(newManager(t, p).Read(t.Context(), spec, u.Identity))
			Equal(t, len(issued()) > 0, true)
			for _, token := range issued() {
				p.Refuses("NotAuthorized", "Access Token has been revoked")(p.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: &token}))
			}
			p.OK(p.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: theirs}))
		})
	}
}

func TestARevocationThatFailsIsNotRepeated(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	p.Confirmed("ann")
	p.Inject(Fault{Operation: "RevokeToken", Error: "InternalErrorException", Count: 9})
	p.OK(newManager(t, p).Read(t.Context(), specOfAnn(p, inSelfService, withPassword(Password)), account.Identity{}))
	Equal(t, p.Calls()["RevokeToken"], 1)
}

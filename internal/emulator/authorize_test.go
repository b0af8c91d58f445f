package emulator_test

import (
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"pgregory.net/rapid"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestRefusalsOfAnAuthorization(t *testing.T) {
	e := start(t)
	p := hostedClient(e)
	for want, changes := range map[string][][]string{
		"400 /error?error=redirect_mismatch&client_id=" + p.ClientID:                  {{"redirect_uri", callback + "/"}, {"redirect_uri", "https://evil.example/", "scope", "none"}},
		"400 /error?error=invalid_request&client_id=nope":                             {{"client_id", "nope"}},
		"400 /error?error=Client+is+not+enabled":                                      {{"client_id", e.Default().ClientID}},
		"400 /error?error=The+user+pool+has+no+domain":                                {{"client_id", e.NewPool(cip.CreateUserPoolInput{}).ClientID}},
		"400 /error?error=Required+String+parameter":                                  {{"redirect_uri", ""}},
		"302 /callback?error=invalid_request&error_description=invalid_scope&state=s": {{"scope", "openid offline_access"}, {"scope", "email"}},
		"302 /callback?error=invalid_request&error_description=unauthorized_client":   {{"response_type", "token"}},
		"302 /callback?error=invalid_request": {
			{"response_type", ""}, {"code_challenge", "x"}, {"code_challenge", "x", "code_challenge_method", "plain"}, {"resource", "api"},
		},
		"403 /oauth2/authorize": {{"client_id", withPages(p, 1, func(in *cip.CreateUserPoolClientInput) { in.SupportedIdentityProviders = nil }).ClientID}},
		"501 /oauth2/authorize": {{"identity_provider", "Google"}},
		"200 /login?client_id=": {{}, {"identity_provider", "COGNITO"}, {"prompt", "none"}},
	} {
		for _, change := range changes {
			b := newBrowser(p).open("/oauth2/authorize", change...)
			Contains(t, fmt.Sprint(b.status, " ", b.at.RequestURI()), want)
		}
	}
	managed := withPages(e.NewPool(cip.CreateUserPoolInput{}), 2, nil)
	Equal(t, newBrowser(withPages(managed, 0, nil)).open("/login").shows("Login pages unavailable").status, 403)
}

func TestTheLoginCookie(t *testing.T) {
	e := start(t)
	classic, managed := hostedClient(e), withPages(e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}), 2, nil)
	classic.Confirmed("ann")
	managed.Confirmed("ann")
	b := newBrowser(classic)
	first, _ := verified(classic, exchange(classic, b.open("/login").logIn().code()).ID)
	b.Pool = managed
	Equal(t, b.open("/oauth2/authorize", "prompt", "none").at.RawQuery, "error=login_required&state=s")
	b.open("/oauth2/authorize", "login_hint", "ann").shows(`value="ann"`, `name="csrf"`, "Enter password").logIn().code()

	e.OK(e.API.AdminUserGlobalSignOut(ctx, &cip.AdminUserGlobalSignOutInput{UserPoolId: &managed.ID, Username: new("ann")}))
	e.Advance(59 * time.Minute)
	b.Pool = withPages(managed, 2, nil)
	b.open("/oauth2/authorize").code()
	b.open("/oauth2/authorize", "prompt", "login").shows("Enter password")
	b.Pool = classic
	again, _ := verified(classic, exchange(classic, b.open("/oauth2/authorize").shows("Sign in as ann").submit("resume", "true").code()).ID)
	Equal(t, again["auth_time"], first["auth_time"])

	b.open("/logout", "redirect_uri", "", "post_logout_redirect_uri", "http://localhost:3000/").shows("Required String parameter 'redirect_uri' is not present")
	Equal(t, b.open("/logout", "redirect_uri", "", "logout_uri", "https://evil.example/").at.Path, "/error")
	Equal(t, b.open("/logout", "logout_uri", "http://localhost:3000/").at.String(), "http://localhost:3000/")
	Lacks(t, b.open("/login").body, "Sign in as")
	b.Pool = managed
	b.open("/login").code()
	e.Advance(2 * time.Minute)
	b.open("/login").logIn().code()
	b.open("/logout").shows("Enter password")
}

func TestAFormNeedsItsCSRFToken(t *testing.T) {
	p := hostedClient(start(t))
	p.Confirmed("ann")
	for _, path := range []string{"/login", "/signup", "/confirm", "/resendcode", "/forgotPassword", "/confirmForgotPassword"} {
		address := newBrowser(p).open(path).at.String()
		for b, token := range map[*browser]string{newBrowser(p): "", newBrowser(p).open(path): "forged"} {
			Equal(t, b.send(http.MethodPost, address, valuesOf("username", "ann", "password", Password, "_csrf", token)).status, 403)
		}
	}
}

func TestWhateverIsSuppliedStaysText(t *testing.T) {
	p := hostedClient(start(t))
	p.Confirmed("ann")
	pieces := []string{`"><zz>`, `'`, "</form>", "\r\nSet-Cookie: zz=1", "&code=zz", "#", "%", " ", "+", "{{.}}", "é", "javascript:", "//evil.example"}
	rapid.Check(t, func(r *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 4).Draw(r, "text"), "")
		b := newBrowser(p)
		for _, path := range []string{"/error", "/confirmUser", "/signup", "/confirm", "/forgotPassword", "/login"} {
			Lacks(t, b.open(path, "state", text, "login_hint", text, "error", text, "user_name", text, text, text).body, "<zz")
		}
		Lacks(t, b.submit("username", text, "password", text).body, "<zz")
		b.logIn().code()
		Equal(t, b.at.Query(), url.Values{"code": {b.code()}, "state": {text}})
	})
}

func TestTheImplicitFlow(t *testing.T) {
	p := withPages(start(t).Default(), 1, func(in *cip.CreateUserPoolClientInput) {
		in.AllowedOAuthFlows, in.CallbackURLs, in.DefaultRedirectURI = []types.OAuthFlowType{"implicit"}, []string{"app://back?a=b"}, new("app://back?a=b")
	})
	p.Confirmed("ann")
	at := newBrowser(p).open("/oauth2/authorize", "response_type", "token", "redirect_uri", "").logIn().at
	given := Must(url.ParseQuery(at.Fragment))(t)
	Equal(t, []string{at.Scheme, at.RawQuery}, []string{"app", "a=b"})
	Equal(t, slices.Sorted(maps.Keys(given)), []string{"access_token", "expires_in", "id_token", "state", "token_type"})
	p.OK(getUser(p, new(given.Get("access_token"))))
}

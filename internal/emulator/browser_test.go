package emulator_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"golang.org/x/net/html"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/emulator/seed"
)

const callback = "http://localhost:3000/callback"

// withPages gives a pool a domain, and a client that uses it.
func withPages(p *Pool, version int32, change func(*cip.CreateUserPoolClientInput)) *Pool {
	p.T.Helper()
	if describePool(p).Domain == nil {
		p.OK(p.API.CreateUserPoolDomain(ctx, &cip.CreateUserPoolDomainInput{UserPoolId: &p.ID, Domain: new("d" + p.ClientID), ManagedLoginVersion: &version}))
	}
	in := cip.CreateUserPoolClientInput{
		AllowedOAuthFlowsUserPoolClient: true, AllowedOAuthFlows: []types.OAuthFlowType{"code"}, SupportedIdentityProviders: []string{"COGNITO"},
		AllowedOAuthScopes: []string{"openid", "email", "profile", "aws.cognito.signin.user.admin"}, CallbackURLs: []string{callback},
		ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_REFRESH_TOKEN_AUTH"},
	}
	if change != nil {
		change(&in)
	}
	if p = p.NewClient(in); version == 2 {
		p.OK(p.API.CreateManagedLoginBranding(ctx, &cip.CreateManagedLoginBrandingInput{UserPoolId: &p.ID, ClientId: &p.ClientID, UseCognitoProvidedValues: true}))
	}
	return p
}

func hostedClient(e *Emulator) *Pool {
	return &Pool{Emulator: e, ID: seed.PoolID, ClientID: seed.HostedClientID}
}

// A browser keeps cookies, and follows redirects for as long as they stay at the emulator.
type browser struct {
	*Pool
	client *http.Client
	status int
	// at is the page's address, or where the emulator has sent the browser.
	at   *url.URL
	body string
}

func newBrowser(p *Pool) *browser {
	return &browser{Pool: p, client: &http.Client{Jar: Must(cookiejar.New(nil))(p.T), CheckRedirect: func(r *http.Request, _ []*http.Request) error {
		if "http://"+r.URL.Host != p.URL {
			return http.ErrUseLastResponse
		}
		return nil
	}}}
}

func (b *browser) send(method, address string, form url.Values) *browser {
	b.T.Helper()
	request := Must(http.NewRequestWithContext(ctx, method, address, strings.NewReader(form.Encode())))(b.T)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	response, err := b.client.Do(request)
	b.OK(nil, err)
	defer response.Body.Close()
	b.status, b.at, b.body = response.StatusCode, response.Request.URL, string(Must(io.ReadAll(response.Body))(b.T))
	if location, err := response.Location(); err == nil {
		b.at = location
	}
	return b
}

// open visits a page with a sound query, changed by names and values in turn. An empty value removes its name.
func (b *browser) open(path string, pairs ...string) *browser {
	b.T.Helper()
	query := valuesOf(append([]string{"client_id", b.ClientID, "response_type", "code", "redirect_uri", callback, "state", "s"}, pairs...)...)
	return b.send(http.MethodGet, b.URL+path+"?"+query.Encode(), nil)
}

func valuesOf(pairs ...string) url.Values {
	values := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		if values.Set(pair[0], pair[1]); pair[1] == "" {
			values.Del(pair[0])
		}
	}
	return values
}

// submit sends the last form that has all the names, with its hidden fields and these values.
func (b *browser) submit(pairs ...string) *browser {
	b.T.Helper()
	var action string
	var sent url.Values
	for form := range Must(html.Parse(strings.NewReader(b.body)))(b.T).Descendants() {
		values, missing := valuesOf(pairs...), valuesOf(pairs...)
		for field := range form.Descendants() {
			if missing.Del(attributeOf(field, "name")); attributeOf(field, "type") == "hidden" {
				values.Set(attributeOf(field, "name"), attributeOf(field, "value"))
			}
		}
		if form.Data == "form" && len(missing) == 0 {
			action, sent = attributeOf(form, "action"), values
		}
	}
	if sent == nil {
		b.T.Fatalf("no form at %s takes %q:\n%s", b.at, pairs, b.text())
	}
	return b.send(http.MethodPost, b.URL+action, sent)
}

func attributeOf(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func (b *browser) text() string {
	_, main, _ := strings.Cut(b.body, "<main>")
	return html.UnescapeString(main)
}

func (b *browser) shows(parts ...string) *browser {
	b.T.Helper()
	Contains(b.T, b.text(), parts...)
	return b
}

func (b *browser) logIn() *browser {
	b.T.Helper()
	return b.submit("username", "ann", "password", Password)
}

// code returns the one with which the browser has been sent to the callback.
func (b *browser) code() string {
	b.T.Helper()
	if !strings.HasPrefix(b.at.String(), callback+"?code=") {
		b.T.Fatalf("the browser is at %s:\n%s", b.at, b.text())
	}
	return b.at.Query().Get("code")
}

// A grant is the token endpoint's reply.
type grant struct {
	ID          *string `json:"id_token"`
	Access      *string `json:"access_token"`
	Refresh     *string `json:"refresh_token"`
	Error       string  `json:"error"`
	Description string  `json:"error_description"`
}

// postForm calls an endpoint as the client, with names and values in turn.
func postForm(p *Pool, path string, pairs ...string) Reply {
	form := valuesOf(append([]string{"client_id", p.ClientID, "client_secret", p.Secret}, pairs...)...)
	return p.Send(http.MethodPost, path, form.Encode(), "Content-Type", "application/x-www-form-urlencoded")
}

func requestTokens(p *Pool, pairs ...string) (g grant) {
	reply := postForm(p, "/oauth2/token", pairs...)
	p.OK(nil, json.Unmarshal([]byte(reply.Body), &g))
	Equal(p.T, reply.Status, map[bool]int{true: 200, false: 400}[g.Error == ""])
	return g
}

func exchange(p *Pool, code string, pairs ...string) grant {
	return requestTokens(p, append([]string{"grant_type", "authorization_code", "code", code, "redirect_uri", callback}, pairs...)...)
}

// codeFor logs ann in from a new browser.
func codeFor(p *Pool, pairs ...string) string {
	p.T.Helper()
	return newBrowser(p).open("/oauth2/authorize", pairs...).logIn().code()
}

package oauth

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// A document is a reply in JSON.
type document struct {
	status  int
	content any
}

func (d document) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json;charset=UTF-8")
	w.WriteHeader(d.status)
	_ = json.NewEncoder(w).Encode(d.content) // a client that has gone cannot be told
}

// An oauthError is an endpoint's refusal.
type oauthError struct {
	Code        string `json:"error"`
	Description string `json:"error_description,omitempty"`
}

func (e *oauthError) Error() string { return e.Code }

const invalidClient = "invalid_client"

var (
	errInvalidRequest     = &oauthError{Code: invalidRequest}
	errInvalidGrant       = &oauthError{Code: "invalid_grant"}
	errUnauthorizedClient = &oauthError{Code: "unauthorized_client"}
)

// refuse restates an error as the token endpoint gives it.
func refuse(err error) document {
	if refusal, ok := errors.AsType[*oauthError](err); ok {
		return document{http.StatusBadRequest, refusal}
	}
	switch refusal := refusalOf(err); {
	case refusal.Type == api.InternalError:
		return document{http.StatusInternalServerError, &oauthError{"server_error", refusal.Message}}
	case strings.Contains(string(refusal.Type), "Lambda"):
		return refuse(&oauthError{Code: fmt.Sprintf("%s (Service: AWSCognitoIdentityProviderInternalService; Status Code: 400; Error Code: %s)", refusal.Message, refusal.Type)})
	case refusal == tokens.ErrUnknownScope:
		return refuse(&oauthError{Code: "invalid_scope"})
	}
	return refuse(errInvalidGrant)
}

// authenticate returns the client of a request, and the secret that it has shown.
func (v *visit) authenticate(t *txn.Tx) (*directory.Client, string, error) {
	id, secret, basic := v.r.BasicAuth()
	if !basic {
		id, secret = v.r.Form.Get("client_id"), v.r.Form.Get("client_secret")
	}
	// A client should escape both inside Basic, and many do not.
	c := cmp.Or(t.FindClient(id), t.FindClient(unescaped(id)))
	switch {
	case c == nil:
		return nil, "", &oauthError{Code: invalidClient}
	case c.Pool.LoginVersion() == 0:
		return nil, "", &oauthError{invalidRequest, noDomain + " " + cures[noDomain]}
	case c.AcceptsSecret(secret):
		return c, secret, nil
	case basic && c.AcceptsSecret(unescaped(secret)):
		return c, unescaped(secret), nil
	}
	return nil, "", &oauthError{invalidClient, "invalid_client_secret"}
}

func unescaped(text string) string {
	if plain, err := url.QueryUnescape(text); err == nil {
		return plain
	}
	return text
}

var grants = map[string]func(*txn.Tx, *directory.Client, url.Values) (*api.AuthenticationResult, error){
	"authorization_code": exchangeCode, "refresh_token": exchangeRefreshToken, "client_credentials": exchangeCredentials,
}

func (v *visit) token() http.Handler {
	kind := v.r.Form.Get("grant_type")
	exchange := grants[kind]
	switch {
	case kind == "":
		return refuse(errInvalidRequest)
	case exchange == nil:
		return refuse(&oauthError{Code: "unsupported_grant_type"})
	}
	var issued *api.AuthenticationResult
	err := v.transact(func(t *txn.Tx) error {
		c, _, err := v.authenticate(t)
		if err == nil {
			issued, err = exchange(t, c, v.r.Form)
		}
		return err
	})
	if err != nil {
		return refuse(err)
	}
	return document{http.StatusOK, struct {
		IDToken      string `json:"id_token,omitempty"`
		AccessToken  string `json:"access_token"`
		RefreshToken string `json:"refresh_token,omitempty"`
		ExpiresIn    int    `json:"expires_in"`
		TokenType    string `json:"token_type"`
	}{issued.IDToken, issued.AccessToken, issued.RefreshToken, issued.ExpiresIn, issued.TokenType}}
}

func exchangeCode(t *txn.Tx, c *directory.Client, form url.Values) (*api.AuthenticationResult, error) {
	switch {
	case form.Get("code") == "" || form.Get("redirect_uri") == "":
		return nil, errInvalidRequest
	case !c.HasOAuthFlow(directory.CodeFlow):
		return nil, errUnauthorizedClient
	}
	code, digest := t.TakeCode(form.Get("code"), c), sha256.Sum256([]byte(form.Get("code_verifier")))
	switch {
	case code == nil || !c.CanReadScopes(code.Scopes):
		return nil, errInvalidGrant
	case code.RedirectURI != form.Get("redirect_uri"):
		return nil, &oauthError{errUnauthorizedClient.Code, "invalid_redirect"}
	case code.CodeChallenge == "":
	case form.Get("code_verifier") == "":
		return nil, &oauthError{invalidRequest, "invalid_code_verifier"}
	case code.CodeChallenge != base64.RawURLEncoding.EncodeToString(digest[:]):
		return nil, errInvalidRequest
	}
	t.About(code.User.Name)
	return tokens.Authorize(t, c, code.Consent, true)
}

func exchangeRefreshToken(t *txn.Tx, c *directory.Client, form url.Values) (*api.AuthenticationResult, error) {
	if form.Get("refresh_token") == "" {
		return nil, errInvalidRequest
	}
	return tokens.Refresh(t, c, form.Get("refresh_token"))
}

func exchangeCredentials(t *txn.Tx, c *directory.Client, form url.Values) (*api.AuthenticationResult, error) {
	var metadata map[string]string
	switch text := form.Get("aws_client_metadata"); {
	case !c.AllowedOAuthFlowsUserPoolClient:
		return nil, errInvalidGrant
	case !c.HasOAuthFlow(directory.MachineFlow):
		return nil, errUnauthorizedClient
	case text != "" && json.Unmarshal([]byte(text), &metadata) != nil:
		return nil, &oauthError{invalidRequest, "aws_client_metadata must be a JSON object of strings"}
	}
	return tokens.ForMachine(t, c, strings.Fields(form.Get("scope")), metadata)
}

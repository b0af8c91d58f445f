package oauth

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// The codes and texts of the error page.
const (
	invalidRequest   = "invalid_request"
	redirectMismatch = "redirect_mismatch"
	noRedirectURI    = "Required String parameter 'redirect_uri' is not present"
	noOAuth          = "Client is not enabled for OAuth2.0 flows."
	noDomain         = "The user pool has no domain."
)

// A wish is what an application asks for. Its callback is one that the client lists.
type wish struct {
	callback, state string
	implicit        bool
	scopes          []string
}

// authorized lets an action run only on a query that makes a sound wish.
func authorized(act action) action {
	return func(v *visit) http.Handler {
		var refusal http.Handler
		err := v.withClient(func(_ *txn.Tx, c *directory.Client) error {
			refusal = v.readWish(c)
			return nil
		})
		switch {
		case err != nil:
			return v.fail(err)
		case refusal != nil:
			return refusal
		}
		return act(v)
	}
}

// readWish returns the refusal of a query, or nil.
func (v *visit) readWish(c *directory.Client) http.Handler {
	callback := v.query.Get("redirect_uri")
	if callback == "" && len(c.SupportedIdentityProviders) == 1 {
		callback = c.DefaultRedirectURI
	}
	switch {
	case c.Pool.LoginVersion() == 0:
		return v.toError(noDomain)
	case !c.AllowedOAuthFlowsUserPoolClient:
		return v.toError(noOAuth)
	case callback == "":
		return v.toError(noRedirectURI)
	case !slices.Contains(c.CallbackURLs, callback):
		return v.toError(redirectMismatch)
	}
	v.wish = wish{callback: callback, state: v.query.Get("state"), implicit: v.query.Get("response_type") == "token", scopes: c.Scopes()}
	if asked := strings.Fields(v.query.Get("scope")); len(asked) > 0 {
		v.wish.scopes = slices.Compact(asked)
	}
	if fault := v.faultInWish(c); fault != "" {
		return v.toCallback("?", url.Values{"error": {invalidRequest}, "error_description": {fault}})
	}
	switch provider := v.query.Get("identity_provider"); {
	case v.query.Has("idp_identifier"), provider != "" && provider != directory.OwnProvider:
		return noFederation
	case !slices.Contains(c.SupportedIdentityProviders, directory.OwnProvider):
		return notice{http.StatusForbidden, "Login pages unavailable", "",
			"Put COGNITO among the client's supported identity providers. Other identity providers are not emulated."}
	case c.Pool.LoginVersion() == 2 && c.Branding == nil:
		return notice{http.StatusForbidden, "Login pages unavailable", "",
			"Managed login needs a branding for this client. Call CreateManagedLoginBranding, or give the domain ManagedLoginVersion 1."}
	}
	v.look = lookOf(c)
	return nil
}

var noFederation = notice{http.StatusNotImplemented, "Other identity providers are not emulated", "",
	"The emulator signs in only a pool's own users. Leave out identity_provider, or give COGNITO."}

// faultInWish returns the error_description for a wish that cannot be granted, or "".
func (v *visit) faultInWish(c *directory.Client) string {
	flow := map[string]string{"code": directory.CodeFlow, "token": directory.ImplicitFlow}[v.query.Get("response_type")]
	challenge, method, scopes := v.query.Get("code_challenge"), v.query.Get("code_challenge_method"), v.wish.scopes
	resource, err := url.Parse(v.query.Get("resource"))
	switch {
	case flow == "":
		return "unsupported_response_type"
	case !c.HasOAuthFlow(flow):
		return "unauthorized_client"
	case slices.ContainsFunc(scopes, func(scope string) bool { return !slices.Contains(c.AllowedOAuthScopes, scope) }),
		v.query.Get("scope") != "" && slices.ContainsFunc(scopes, directory.NarrowsAttributes) && !slices.Contains(scopes, directory.OpenIDScope):
		return "invalid_scope"
	case challenge+method != "" && (challenge == "" || method != "S256"):
		return "invalid_code_challenge"
	case v.query.Has("resource") && (err != nil || !resource.IsAbs() || len(v.query["resource"]) > 1):
		return "invalid_resource"
	}
	return ""
}

func (v *visit) authorize() http.Handler {
	if reply := v.withoutAForm(); reply != nil {
		return reply
	}
	return redirect(loginPath + "?" + v.r.URL.RawQuery)
}

// withoutAForm returns the reply of managed login where that needs no form, or nil.
func (v *visit) withoutAForm() http.Handler {
	prompt := v.query.Get("prompt")
	if !v.look.Managed || prompt == "login" {
		return nil
	}
	switch login := v.currentLogin(); {
	case login != nil:
		return v.grant(*login)
	case prompt == "none":
		return v.toCallback("?", url.Values{"error": {"login_required"}})
	}
	return nil
}

// grant sends the user back to the application, with a code or with tokens.
func (v *visit) grant(login txn.Login) (reply http.Handler) {
	consent := txn.Consent{Login: login, Scopes: v.wish.scopes, Nonce: v.query.Get("nonce"), Resource: v.query.Get("resource")}
	err := v.withClient(func(t *txn.Tx, c *directory.Client) error {
		if !v.wish.implicit {
			code := txn.AuthorizationCode{Consent: consent, ClientID: c.ClientID, RedirectURI: v.wish.callback, CodeChallenge: v.query.Get("code_challenge")}
			reply = v.toCallback("?", url.Values{"code": {t.OpenCode(code)}})
			return nil
		}
		issued, err := tokens.Authorize(t, c, consent, false)
		if err != nil {
			return err
		}
		values := url.Values{"access_token": {issued.AccessToken}, "token_type": {issued.TokenType}, "expires_in": {strconv.Itoa(issued.ExpiresIn)}}
		if issued.IDToken != "" {
			values.Set("id_token", issued.IDToken)
		}
		reply = v.toCallback("#", values)
		return nil
	})
	if err != nil {
		return v.toCallback("?", url.Values{"error": {"server_error"}, "error_description": {refusalOf(err).Message}})
	}
	return reply
}

func redirect(address string) http.Handler { return http.RedirectHandler(address, http.StatusFound) }

// toCallback adds values, and the state, to the callback's query or fragment.
func (v *visit) toCallback(mark string, values url.Values) http.Handler {
	if v.wish.state != "" {
		values.Set("state", v.wish.state)
	}
	if mark == "?" && strings.Contains(v.wish.callback, "?") {
		mark = "&"
	}
	return redirect(v.wish.callback + mark + strings.ReplaceAll(values.Encode(), "+", "%20"))
}

// toPage leads to another page of the same wish, about one user.
func (v *visit) toPage(path, name string) http.Handler {
	query := maps.Clone(v.query)
	query.Set("login_hint", name)
	return redirect(path + "?" + query.Encode())
}

func (v *visit) logout() (reply http.Handler) {
	target := v.query.Get("logout_uri")
	err := v.withClient(func(t *txn.Tx, c *directory.Client) error {
		switch {
		case c.Pool.LoginVersion() == 0:
			reply = v.toError(noDomain)
		case slices.Contains(c.LogoutURLs, target):
			v.replaceLogin(t, c.Pool, nil)
			reply = redirect(target)
		case !v.query.Has("redirect_uri"):
			reply = v.toError(noRedirectURI)
		default:
			if reply = v.readWish(c); reply == nil {
				v.replaceLogin(t, c.Pool, nil)
				reply = redirect(loginPath + "?" + v.r.URL.RawQuery)
			}
		}
		return nil
	})
	if err != nil {
		return v.fail(err)
	}
	return reply
}

package oauth

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

const (
	csrfCookie = "XSRF-TOKEN"
	// loginCookie holds a login's ID for each pool, since all pools share one host here.
	loginCookie = "cognito"
	// signUpCookie holds the session that signs a new user in once they are confirmed.
	signUpCookie = "cognito-sign-up"

	maxPoolsInCookie = 20
)

func (v *visit) cookie(name string) string {
	if cookie, err := v.r.Cookie(name); err == nil {
		return cookie.Value
	}
	return ""
}

// setCookie removes the cookie if the value is empty.
func (v *visit) setCookie(name, value string, life time.Duration) {
	cookie := &http.Cookie{Name: name, Value: value, Path: "/", MaxAge: int(life.Seconds()), HttpOnly: true, SameSite: http.SameSiteLaxMode} //nolint:gosec // It must work over HTTP too.
	if value == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(v.w, cookie)
}

// csrfToken returns what a form must send back. It stays the same, so that two tabs both work.
func (v *visit) csrfToken() string {
	token := v.cookie(csrfCookie)
	if token == "" {
		token = rand.Text()
		v.setCookie(csrfCookie, token, 0)
	}
	return token
}

// guarded takes only a form that one of our own pages has sent.
func guarded(take action) action {
	return func(v *visit) http.Handler {
		if token := v.cookie(csrfCookie); token == "" || token != cmp.Or(v.form.Get("_csrf"), v.form.Get("csrf")) {
			return notice{http.StatusForbidden, errorTitle, "The form's CSRF token does not match the cookie " + csrfCookie + ".",
				"Allow cookies, open the page again, and send its form."}
		}
		return take(v)
	}
}

func (v *visit) loginIDs() []string {
	ids := strings.Split(v.cookie(loginCookie), ".")
	return ids[:min(len(ids), maxPoolsInCookie)]
}

// currentLogin returns the browser's login to the client's pool, or nil.
func (v *visit) currentLogin() (found *txn.Login) {
	_ = v.withClient(func(t *txn.Tx, c *directory.Client) error { // a client that has just gone has no login
		for _, id := range v.loginIDs() {
			if login := t.FindLogin(id); login != nil && login.User.Pool == c.Pool {
				found = login
			}
		}
		return nil
	})
	return found
}

// replaceLogin ends the browser's login to a pool, and starts another unless that is nil.
func (v *visit) replaceLogin(t *txn.Tx, p *directory.Pool, next *txn.Login) {
	var ids []string
	if next != nil {
		ids = append(ids, t.OpenLogin(*next))
	}
	for _, id := range v.loginIDs() {
		if login := t.FindLogin(id); login != nil && login.User.Pool != p {
			ids = append(ids, id)
		} else {
			t.CloseLogin(id)
		}
	}
	v.setCookie(loginCookie, strings.Join(ids, "."), txn.LoginLife)
}

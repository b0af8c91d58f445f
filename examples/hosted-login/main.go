// Command hosted-login is a web application on a stock OIDC client. All that it
// knows of the emulator is the issuer's URL.
package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"html/template"
	"log"
	"net"
	"net/http"
	"net/url"
	"os"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

const (
	home     = "http://localhost:3000/"
	clientID = "emulatorhostedclient000001"
)

var page = template.Must(template.New("").Parse(`<!doctype html><html lang="en"><title>Example</title>
{{with .}}<p>Hello, {{.}}. <a href="/logout">Log out</a>{{else}}<p><a href="/login">Log in</a>{{end}}`))

type app struct {
	config    oauth2.Config
	verifier  *oidc.IDTokenVerifier
	logoutURL string
}

func main() {
	provider, err := oidc.NewProvider(context.Background(), os.Getenv("COGNITO_EMULATOR_URL")+"/us-east-1_Emulator1")
	if err != nil {
		log.Fatalf("%v\nRun this under emulator exec, as main.tf shows.", err)
	}
	var endpoints struct {
		Logout string `json:"end_session_endpoint"`
	}
	if err := provider.Claims(&endpoints); err != nil {
		log.Fatal(err)
	}
	a := app{
		config:   oauth2.Config{ClientID: clientID, Endpoint: provider.Endpoint(), RedirectURL: home + "callback", Scopes: []string{oidc.ScopeOpenID, "email"}},
		verifier: provider.Verifier(&oidc.Config{ClientID: clientID}),
		// Cognito takes logout_uri, not OIDC's post_logout_redirect_uri.
		logoutURL: endpoints.Logout + "?" + url.Values{"client_id": {clientID}, "logout_uri": {home}}.Encode(),
	}
	http.HandleFunc("GET /{$}", a.greet)
	http.HandleFunc("GET /login", a.login)
	http.HandleFunc("GET /callback", a.callback)
	http.HandleFunc("GET /logout", a.logout)

	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", cmp.Or(os.Getenv("LISTEN"), "127.0.0.1:3000"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Serving %s on %s\n", home, listener.Addr())
	log.Fatal((&http.Server{ReadHeaderTimeout: time.Minute}).Serve(listener))
}

func set(w http.ResponseWriter, name, value string) string {
	http.SetCookie(w, &http.Cookie{Name: name, Value: value, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode}) //nolint:gosec // It runs over HTTP.
	return value
}

func get(r *http.Request, name string) string {
	if cookie, err := r.Cookie(name); err == nil {
		return cookie.Value
	}
	return ""
}

func (a app) greet(w http.ResponseWriter, r *http.Request) {
	var claims struct{ Email string }
	if token, err := a.verifier.Verify(r.Context(), get(r, "id_token")); err == nil {
		_ = token.Claims(&claims) // with none, nobody is greeted
	}
	_ = page.Execute(w, claims.Email) // a browser that has gone cannot be told
}

func (a app) login(w http.ResponseWriter, r *http.Request) {
	if "http://"+r.Host+"/" != home { // the cookies must be those of the callback's host
		http.Redirect(w, r, home+"login", http.StatusFound)
		return
	}
	state, nonce, verifier := set(w, "state", rand.Text()), set(w, "nonce", rand.Text()), set(w, "verifier", oauth2.GenerateVerifier())
	http.Redirect(w, r, a.config.AuthCodeURL(state, oidc.Nonce(nonce), oauth2.S256ChallengeOption(verifier)), http.StatusFound)
}

func (a app) callback(w http.ResponseWriter, r *http.Request) {
	raw, err := a.exchange(r)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	set(w, "id_token", raw)
	http.Redirect(w, r, home, http.StatusFound)
}

// exchange returns the ID token that a callback's code stands for.
func (a app) exchange(r *http.Request) (string, error) {
	query := r.URL.Query()
	if state := get(r, "state"); state == "" || state != query.Get("state") {
		return "", errors.New("this login did not start here")
	}
	tokens, err := a.config.Exchange(r.Context(), query.Get("code"), oauth2.VerifierOption(get(r, "verifier")))
	if err != nil {
		return "", err
	}
	raw, _ := tokens.Extra("id_token").(string)
	token, err := a.verifier.Verify(r.Context(), raw)
	if err != nil {
		return "", err
	}
	if token.Nonce != get(r, "nonce") {
		return "", errors.New("the token is of another login")
	}
	return raw, token.VerifyAccessToken(tokens.AccessToken)
}

func (a app) logout(w http.ResponseWriter, r *http.Request) {
	set(w, "id_token", "")
	http.Redirect(w, r, a.logoutURL, http.StatusFound)
}

// Package oauth serves the hosted login's pages and the OAuth endpoints, at the
// root of the listener as at a pool's domain. The client's ID picks the pool. It
// drives signin and the API's operations, and repeats none of their rules.
package oauth

import (
	"cmp"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/emulator/wire"
)

// maxFormSize is far more than any form here needs.
const maxFormSize = 64 << 10

// A Handler serves the pages and the endpoints.
type Handler struct {
	service    *txn.Service
	operations map[string]api.Operation
	caller     func(*http.Request) api.Caller
	routes     map[string]route
}

// A route holds a path's actions, by method.
type route map[string]action

// An action decides on the reply to a request.
type action func(*visit) http.Handler

// NewHandler returns the pages and endpoints of a service.
func NewHandler(service *txn.Service, operations map[string]api.Operation, caller func(*http.Request) api.Caller) *Handler {
	get := func(a action) route { return route{http.MethodGet: a} }
	form := func(show, take action) route {
		return route{http.MethodGet: authorized(show), http.MethodPost: authorized(guarded(take))}
	}
	reset := form((*visit).showReset, (*visit).takeReset)
	return &Handler{service: service, operations: operations, caller: caller, routes: map[string]route{
		authorizePath:            get(authorized((*visit).authorize)),
		loginPath:                form((*visit).showLogin, (*visit).takeLogin),
		logoutPath:               get((*visit).logout),
		"/signup":                form((*visit).showSignUp, (*visit).takeSignUp),
		confirmPath:              form((*visit).showConfirm, (*visit).takeConfirm),
		"/resendcode":            form((*visit).showConfirm, (*visit).takeResend),
		"/confirmUser":           get((*visit).confirmByLink),
		"/confirmUser/":          get((*visit).confirmByLink),
		"/forgotPassword":        form((*visit).showForgot, (*visit).takeForgot),
		resetPath:                reset,
		"/confirmforgotPassword": reset,
		"/error":                 get((*visit).showError),
		"/oauth2/idpresponse":    get(func(*visit) http.Handler { return noFederation }),

		tokenPath:    shared(route{http.MethodPost: (*visit).token}),
		revokePath:   shared(route{http.MethodPost: (*visit).revoke}),
		userInfoPath: shared(route{http.MethodGet: (*visit).userInfo, http.MethodPost: (*visit).userInfo}),
	}}
}

// The paths that are referred to.
const (
	authorizePath = "/oauth2/authorize"
	tokenPath     = "/oauth2/token" //nolint:gosec // This is no credential.
	revokePath    = "/oauth2/revoke"
	userInfoPath  = "/oauth2/userInfo"
	loginPath     = "/login"
	logoutPath    = "/logout"
	confirmPath   = "/confirm"
	resetPath     = "/confirmForgotPassword"
)

// shared lets a page of any origin call a route.
func shared(r route) route {
	r[http.MethodOptions] = func(*visit) http.Handler { return http.HandlerFunc(Preflight) }
	return r
}

// Preflight admits any origin, with whatever headers it asks for.
func Preflight(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Access-Control-Allow-Origin", "*")
	h.Set("Access-Control-Allow-Methods", "GET, POST")
	h.Set("Access-Control-Allow-Headers", cmp.Or(r.Header.Get("Access-Control-Request-Headers"), "authorization, x-amz-user-agent"))
}

// underIssuer matches the endpoints that discovery names for a pool with no domain.
var underIssuer = regexp.MustCompile(`^/[^/]+_[^/]+/(?:authorize|token|userInfo|revoke|logout)$`)

// Serves reports whether a path is one of the handler's.
func (h *Handler) Serves(path string) bool {
	return h.routes[path] != nil || underIssuer.MatchString(path)
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	actions := h.routes[r.URL.Path]
	if actions == nil {
		notice{http.StatusNotFound, errorTitle, noDomain, cures[noDomain] + " Then read the discovery document again."}.ServeHTTP(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if actions[http.MethodOptions] != nil {
		w.Header().Set("Access-Control-Allow-Origin", "*")
	}
	act := actions[r.Method]
	if act == nil {
		allowed := strings.Join(slices.Sorted(maps.Keys(actions)), ", ")
		w.Header().Set("Allow", allowed)
		http.Error(w, "This route takes "+allowed+".", http.StatusMethodNotAllowed)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, maxFormSize)
	_ = r.ParseForm() // what cannot be read is missing, and is refused as that
	v := &visit{Handler: h, w: w, r: r, query: r.URL.Query(), form: r.PostForm}
	act(v).ServeHTTP(w, r)
}

// A visit is one request.
type visit struct {
	*Handler
	w           http.ResponseWriter
	r           *http.Request
	query, form url.Values
	// wish and look are set on the pages that an application sends its user to.
	wish wish
	look look
}

func (v *visit) transact(work func(*txn.Tx) error) error {
	return v.service.Transact(v.r.Context(), func(t *txn.Tx) error {
		t.Caller = v.caller(v.r)
		return work(t)
	})
}

// withClient works on the client that the query names.
func (v *visit) withClient(work func(*txn.Tx, *directory.Client) error) error {
	return v.transact(func(t *txn.Tx) error {
		c, err := t.Client(v.query.Get("client_id"))
		if err != nil {
			return err
		}
		return work(t, c)
	})
}

// call runs an operation of the API, with its constraints and quotas. What is empty is left out of the request.
func call[Out any](v *visit, name string, request any) (out Out, err error) {
	body, err := json.Marshal(request, json.OmitZeroStructFields(true))
	if err != nil {
		return out, api.InvalidParameter.New("The form holds something that is not UTF-8 text.")
	}
	operation := v.operations[name]
	input := operation.NewInput()
	if err := wire.Decode(body, input); err != nil {
		return out, err
	}
	result, err := operation.Run(v.r.Context(), v.caller(v.r), input)
	out, _ = result.(Out)
	return out, err
}

// refusalOf returns the API's error within any other.
func refusalOf(err error) *api.Error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		return refusal
	}
	return api.InternalError.New("%v", err)
}

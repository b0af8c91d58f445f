// Package wire speaks Cognito's HTTP protocol, AWS JSON 1.1. It turns requests
// into checked inputs and results into replies, and knows no pool rule.
package wire

import (
	"errors"
	"io"
	"net/http"
	"regexp"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

const (
	// MaxRequestSize is the size of the largest request body accepted.
	MaxRequestSize = 1 << 20

	contentType  = "application/x-amz-json-1.1"
	targetPrefix = "AWSCognitoIdentityProviderService."
)

// A Fault replaces the outcome of one request.
type Fault struct {
	// Error is the reply. If nil, the connection closes with no reply.
	Error *api.Error
	// AfterEffect does the operation's work first.
	AfterEffect bool
}

// A Handler serves the Cognito API.
type Handler struct {
	Operations map[string]api.Operation
	// Intercept hears of each request, and may return a fault for it.
	Intercept func(operation string) *Fault
	// Caller says what an operation may know of a request, its signature apart.
	Caller func(*http.Request) api.Caller
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodOptions {
		preflight(w, r)
		return
	}
	body, err := readBody(w, r)
	if err != nil {
		reply(w, nil, err)
		return
	}
	name, err := operationName(r)
	if err != nil {
		reply(w, nil, err)
		return
	}
	fault := h.Intercept(name)
	if fault == nil {
		result, err := h.run(r, name, body)
		reply(w, result, err)
		return
	}
	if fault.AfterEffect {
		_, _ = h.run(r, name, body) // the fault hides the outcome, whatever it is
	}
	if fault.Error == nil {
		panic(http.ErrAbortHandler)
	}
	reply(w, nil, fault.Error)
}

func (h *Handler) run(r *http.Request, name string, body []byte) (any, error) {
	operation, ok := h.Operations[name]
	if !ok {
		return nil, api.UnknownOperation.New("The Cognito emulator does not serve the operation %.128s.", name)
	}
	caller := h.Caller(r)
	if operation.Signed {
		var err error
		if caller.Region, err = signingRegion(r); err != nil {
			return nil, err
		}
	}
	input := operation.NewInput()
	if err := Decode(body, input); err != nil {
		return nil, err
	}
	return operation.Run(r.Context(), caller, input)
}

func readBody(w http.ResponseWriter, r *http.Request) (body []byte, err error) {
	switch {
	case r.ContentLength > MaxRequestSize:
		err = &http.MaxBytesError{Limit: MaxRequestSize}
	case r.ContentLength >= 0:
		body = make([]byte, r.ContentLength)
		_, err = io.ReadFull(r.Body, body)
	default:
		body, err = io.ReadAll(http.MaxBytesReader(w, r.Body, MaxRequestSize))
	}
	if err == nil {
		return body, nil
	}
	w.Header().Set("Connection", "close")
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, api.RequestEntityTooLarge.New("The request body is larger than 1 MiB.")
	}
	return nil, api.RequestTimeout.New("The request body did not arrive whole and in time.")
}

func operationName(r *http.Request) (string, error) {
	name, ok := strings.CutPrefix(r.Header.Get("X-Amz-Target"), targetPrefix)
	if !ok || r.Method != http.MethodPost || r.URL.Path != "/" {
		return "", api.UnknownOperation.New(
			"The Cognito API takes POST / with X-Amz-Target: %s<Operation>. The emulator's page is at /_emulator/.", targetPrefix)
	}
	if mediaType, _, _ := strings.Cut(r.Header.Get("Content-Type"), ";"); !strings.EqualFold(strings.TrimSpace(mediaType), contentType) {
		return "", api.UnknownOperation.New("The Cognito API takes Content-Type: %s.", contentType)
	}
	return name, nil
}

var credentialScope = regexp.MustCompile(`^AWS4-HMAC-SHA256 +Credential=[^/]*/\d{8}/([\w-]{1,32})/cognito-idp/aws4_request,`)

// signingRegion checks the form of a SigV4 header, though not its signature.
func signingRegion(r *http.Request) (string, error) {
	header := r.Header.Get("Authorization")
	if header == "" {
		return "", api.MissingAuthenticationToken.New("Missing Authentication Token")
	}
	scope, _, signed := strings.Cut(header, "SignedHeaders=")
	match := credentialScope.FindStringSubmatch(scope)
	if match == nil || !signed || !strings.Contains(header, "Signature=") {
		return "", api.IncompleteSignature.New(
			"The Authorization header must be AWS4-HMAC-SHA256, with a Credential for cognito-idp, SignedHeaders and a Signature.")
	}
	return match[1], nil
}

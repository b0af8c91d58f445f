package wire

import (
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
)

// Headers that every reply carries. The values are shared, never changed.
var (
	anyOrigin      = []string{"*"}
	exposedHeaders = []string{"x-amzn-RequestId,x-amzn-ErrorType,x-amzn-ErrorMessage,Date"}
	jsonContent    = []string{contentType}
)

func commonHeaders(h http.Header) {
	h["Access-Control-Allow-Origin"] = anyOrigin
	h["Access-Control-Expose-Headers"] = exposedHeaders
	h["X-Amzn-Requestid"] = []string{uuid.NewString()}
}

func preflight(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	commonHeaders(h)
	h.Set("Access-Control-Allow-Methods", http.MethodPost)
	h.Set("Access-Control-Max-Age", "172800")
	if requested := r.Header.Get("Access-Control-Request-Headers"); requested != "" {
		h.Set("Access-Control-Allow-Headers", requested)
	}
}

// reply writes an operation's result, or else its error.
func reply(w http.ResponseWriter, result any, err error) {
	h := w.Header()
	commonHeaders(h)
	h["Content-Type"] = jsonContent

	var body []byte
	if err == nil {
		body, err = json.Marshal(result)
	}
	if err != nil {
		refusal, ok := errors.AsType[*api.Error](err)
		if !ok {
			refusal = api.InternalError.New("%v", err)
		}
		h.Set("X-Amzn-Errortype", string(refusal.Type)+":")
		h.Set("X-Amzn-Errormessage", headerText(refusal.Message))
		w.WriteHeader(refusal.Status())
		body, _ = json.Marshal(refusal) // two strings always encode
	}
	_, _ = w.Write(body) // a client that has gone cannot be told
}

// headerText makes a message, which may quote a user's text, fit for a header.
func headerText(message string) string {
	const maxLength = 2048
	printable := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return ' '
		}
		return r
	}, message)
	return printable[:min(len(printable), maxLength)]
}

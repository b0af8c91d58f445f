package wire

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math/rand/v2"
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

var emptyBody = []byte("{}")

func commonHeaders(h http.Header) {
	h["Access-Control-Allow-Origin"] = anyOrigin
	h["Access-Control-Expose-Headers"] = exposedHeaders
	h["X-Amzn-Requestid"] = []string{requestID()}
}

// requestID returns a version 4 UUID from a fast generator, as it is no secret.
func requestID() string {
	var id uuid.UUID
	binary.BigEndian.PutUint64(id[:8], rand.Uint64()&^0xf000|0x4000) //nolint:gosec // See above.
	binary.BigEndian.PutUint64(id[8:], rand.Uint64()>>2|1<<63)       //nolint:gosec // See above.
	return id.String()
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

	body := emptyBody
	if _, empty := result.(api.Empty); err == nil && !empty {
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

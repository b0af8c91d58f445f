package soak

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"time"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A fault affects one request of an apply.
type fault struct {
	// kind is empty for none.
	kind string
	// at counts the requests from the first write, which is 1.
	at int32
}

func (m *model) drawFault() fault {
	if m.chance(55) {
		return fault{}
	}
	return fault{pick(m, "500 before", "500 after", "reply lost", "refusal", "refusal", "interrupt before", "interrupt after"), 1 + m.random.Int32N(12)}
}

func isRead(operation string) bool {
	for _, word := range []string{"Get", "List", "Describe", "Auth"} {
		if strings.Contains(operation, word) {
			return true
		}
	}
	return false
}

// intercept brings the fault about, and closes interrupt when it is time for that.
func (t fault) intercept(interrupt chan struct{}) Interceptor {
	var requests atomic.Int32
	return func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "" || (requests.Load() == 0 && isRead(r.Operation)) || requests.Add(1) != t.at {
			next.ServeHTTP(w, r.Request)
			return
		}
		if strings.HasSuffix(t.kind, "after") || t.kind == "reply lost" {
			next.ServeHTTP(httptest.NewRecorder(), r.Request)
		}
		switch t.kind {
		case "refusal":
			Refuse(w, http.StatusBadRequest, "ForbiddenException", "The test refused this.")
		case "500 before", "500 after":
			Refuse(w, http.StatusInternalServerError, "InternalErrorException", "The test failed this.")
		case "reply lost":
			panic(http.ErrAbortHandler)
		default:
			close(interrupt)
			select {
			case <-r.Context().Done():
			case <-time.After(2 * time.Second): // a call that tidies up outlasts an interrupt
				panic(http.ErrAbortHandler)
			}
		}
	}
}

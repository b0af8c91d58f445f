package emulator

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"terraform-provider-cognito/internal/emulator/txn"
)

// A requestLog writes one line for each request. It leaves out queries, bodies
// and the text of errors, which is where secrets are.
type requestLog struct {
	mu  sync.Mutex
	out io.Writer
}

type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (s *statusRecorder) WriteHeader(status int) {
	s.status = status
	s.ResponseWriter.WriteHeader(status)
}

func (l *requestLog) serve(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	started, user, outcome := time.Now(), "-", "dropped"
	r = r.WithContext(txn.WithWitness(r.Context(), func(name string) { user = fmt.Sprintf("%.128q", name) }))
	defer func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		fmt.Fprintln(l.out, started.Format("15:04:05.000"), operationOf(r), user, outcome, time.Since(started).Round(10*time.Microsecond))
	}()
	recorder := &statusRecorder{w, http.StatusOK}
	next(recorder, r)
	outcome = cmp.Or(strings.TrimSuffix(w.Header().Get("X-Amzn-Errortype"), ":"), http.StatusText(recorder.status))
}

func operationOf(r *http.Request) string {
	_, operation, _ := strings.Cut(r.Header.Get("X-Amz-Target"), ".")
	if operation = cmp.Or(operation, r.Form.Get("Action")); operation != "" {
		return fmt.Sprintf("%.128s", url.PathEscape(operation))
	}
	return fmt.Sprintf("%.16s %.128s", r.Method, r.URL.EscapedPath())
}

package codesource

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hashicorp/go-cleanhttp"
)

var errBadURL = errors.New("must be an http or https URL, with {username} and {destination} only in its path or query")

// URL returns a source that fetches a URL and searches the reply. The
// placeholders {username} and {destination} are replaced, escaped.
func URL(template string, headers map[string]string, o Options) (*Source, error) {
	u, err := url.Parse(template)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" {
		return nil, errBadURL
	}
	client := cleanhttp.DefaultPooledClient()
	client.Timeout = 30 * time.Second
	client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		// The headers are secrets, and meant for this one server.
		if len(via) > 5 || next.URL.Host != u.Host || next.URL.Scheme != u.Scheme {
			return http.ErrUseLastResponse
		}
		return nil
	}
	// The path and query may hold a token, so errors name only the server.
	return newSource("the URL at "+u.Scheme+"://"+u.Host, &page{template, headers, client}, o), nil
}

type page struct {
	template string
	headers  map[string]string
	client   *http.Client
}

// escape makes text safe in a path and in a query alike.
func escape(text string) string {
	if strings.Trim(text, ".") == "" {
		return strings.Repeat("%2E", len(text))
	}
	return strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
}

func (p *page) find(ctx context.Context, q query) ([]message, error) {
	address := strings.NewReplacer("{username}", escape(q.Username), "{destination}", escape(q.Destination)).Replace(p.template)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, errBadURL
	}
	for name, value := range p.headers {
		request.Header.Set(name, value)
	}
	response, err := p.client.Do(request)
	if err != nil {
		return nil, notYet{errors.Unwrap(err)} // the wrapper quotes the whole URL
	}
	defer response.Body.Close()

	refusal := fmt.Errorf("it answered HTTP %d", response.StatusCode)
	switch status := response.StatusCode; {
	case status == http.StatusNotFound || status == http.StatusTooManyRequests || status >= http.StatusInternalServerError:
		return nil, notYet{refusal}
	case status >= http.StatusMultipleChoices:
		return nil, refusal
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, maxText))
	if err != nil {
		return nil, notYet{err}
	}
	return []message{{text: string(body)}}, nil
}

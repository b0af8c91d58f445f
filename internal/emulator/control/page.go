package control

import (
	_ "embed"
	"html/template"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"

	"terraform-provider-cognito/internal/emulator/mailbox"
	"terraform-provider-cognito/internal/emulator/views"
)

const (
	usersPerPage    = 50
	messagesPerUser = 5
)

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"join":   strings.Join,
		"latest": func(all []mailbox.Message) []mailbox.Message { return all[:min(len(all), messagesPerUser)] },
	}).Parse(pageSource))
})

type pageData struct {
	Version, Search, PoolID string
	Pools                   []pagedPool
}

type pagedPool struct {
	views.PoolView
	// First and Last number the users shown, from 1.
	First, Last  int
	Newer, Older string
}

func (h *Handler) page(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	asked, _ := strconv.ParseInt(query.Get("page"), 10, 24) // anything else is the first page
	number := max(int(asked), 1)
	data := pageData{Version: h.version, Search: strings.TrimSpace(query.Get("q")), PoolID: query.Get("pool")}

	skip := (number - 1) * usersPerPage
	for _, view := range views.View(h.service, views.ViewQuery{UserPoolID: data.PoolID, Search: data.Search, Skip: skip, Count: usersPerPage}) {
		link := func(number int) string {
			return "?" + url.Values{"pool": {view.ID}, "q": {data.Search}, "page": {strconv.Itoa(number)}}.Encode()
		}
		p := pagedPool{PoolView: view, First: skip + 1, Last: skip + len(view.Users)}
		if number > 1 {
			p.Newer = link(number - 1)
		}
		if p.Last < view.Matches {
			p.Older = link(number + 1)
		}
		data.Pools = append(data.Pools, p)
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'")
	_ = pageTemplate().Execute(w, data) // a client that has gone cannot be told
}

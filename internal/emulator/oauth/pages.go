package oauth

import (
	"cmp"
	_ "embed"
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"

	"terraform-provider-cognito/internal/emulator/directory"
)

//go:embed pages.html
var pagesSource string

var pages = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("pages").Funcs(template.FuncMap{"has": slices.Contains[[]string], "lower": strings.ToLower}).Parse(pagesSource))
})

// A look is what the forms show of a client and its pool.
type look struct {
	// Managed is true of managed login, and false of the classic pages.
	Managed bool
	// Codes says that a user may do without a password.
	Codes                      bool
	SignUpOpen, ByLink         bool
	NameLabel, NamePlaceholder string
	// Asked lists the attributes of the sign-up form.
	Asked []field
}

// A field asks for an attribute.
type field struct {
	Name     string
	Required bool
}

func lookOf(c *directory.Client) look {
	p := c.Pool
	l := look{
		Managed: p.LoginVersion() == 2, Codes: p.IsPasswordless(), NameLabel: "Username", NamePlaceholder: "Username",
		SignUpOpen: !p.AdminCreateUserConfig.AllowAdminCreateUserOnly, ByLink: p.VerificationMessageTemplate.DefaultEmailOption == "CONFIRM_WITH_LINK",
	}
	if slices.Contains(p.UsernameAttributes, directory.Email) {
		l.NameLabel, l.NamePlaceholder = "Email", "name@host.com"
	} else if len(p.UsernameAttributes) > 0 {
		l.NameLabel, l.NamePlaceholder = "Phone number", "+12125551234"
	}
	required := p.MissingRequired(nil)
	for _, name := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(required, p.AutoVerifiedAttributes)))) {
		if !slices.Contains(p.UsernameAttributes, name) {
			l.Asked = append(l.Asked, field{name, slices.Contains(required, name)})
		}
	}
	return l
}

// A page is a form of a wish.
type page struct {
	template string
	look
	Title, Error, Info string
	Username, CSRF     string
	// Query carries the wish to the next page. It has been encoded anew.
	Query template.URL
	// Sent is the form that is being shown again.
	Sent url.Values
	// Known is the user whose login the browser has.
	Known     string
	Challenge challenge
}

// page returns a form, with any error that sending it has met.
func (v *visit) page(name, title string, err error) page {
	p := page{
		template: name, look: v.look, Title: title, Username: v.username(), CSRF: v.csrfToken(), Sent: v.form,
		Query: template.URL(v.query.Encode()), //nolint:gosec // Encode has escaped it.
	}
	if err != nil {
		p.Error = refusalOf(err).Message
	}
	return p
}

func (v *visit) username() string {
	return strings.TrimSpace(cmp.Or(v.form.Get("username"), v.query.Get("login_hint")))
}

const titleSuffix = " · Cognito emulator"

// TabTitle is Cognito's own on the classic login page, where scripts wait for it.
func (p page) TabTitle() string {
	if p.template == "classic login" {
		return "Signin"
	}
	return p.Title + titleSuffix
}

func (p page) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	render(w, http.StatusOK, p.template, p)
}

// A notice is a page with no form.
type notice struct {
	status             int
	Title, Error, Info string
}

// TabTitle is the document's title.
func (n notice) TabTitle() string { return n.Title + titleSuffix }

func (n notice) ServeHTTP(w http.ResponseWriter, _ *http.Request) { render(w, n.status, "notice", n) }

func render(w http.ResponseWriter, status int, name string, data any) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	// A form-action would also forbid the redirect to the application.
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.WriteHeader(status)
	_ = pages().ExecuteTemplate(w, name, data) // a client that has gone cannot be told
}

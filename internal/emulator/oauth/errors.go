package oauth

import (
	"net/http"
	"net/url"

	"terraform-provider-cognito/internal/emulator/api"
)

const errorTitle = "An error was encountered with the requested page."

// cures holds the next step for each error that the error page knows.
var cures = map[string]string{
	invalidRequest:   "Check that client_id is that of an app client in this emulator.",
	redirectMismatch: "redirect_uri must be exactly one of the client's callback URLs, down to its last slash.",
	noRedirectURI:    "Give redirect_uri. To log out, give client_id and a logout_uri that the client lists: Cognito ignores post_logout_redirect_uri.",
	noOAuth:          "Set AllowedOAuthFlowsUserPoolClient on the client.",
	noDomain:         "Call CreateUserPoolDomain. Any name will do, as the pages are served here.",
	signUpClosed:     "The pool lets only administrators make users.",
}

func (v *visit) toError(code string) http.Handler {
	return redirect("/error?error=" + url.QueryEscape(code) + "&client_id=" + url.QueryEscape(v.query.Get("client_id")))
}

// fail is the reply to an error that no form can mend.
func (v *visit) fail(err error) http.Handler {
	refusal := refusalOf(err)
	if refusal.Type == api.ResourceNotFound {
		return v.toError(invalidRequest)
	}
	return notice{refusal.Status(), errorTitle, refusal.Message, ""}
}

func (v *visit) showError() http.Handler {
	code := v.query.Get("error")
	return notice{http.StatusBadRequest, errorTitle, code, cures[code]}
}

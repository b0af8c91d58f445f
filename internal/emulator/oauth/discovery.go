package oauth

import (
	"net/http"
	"path"

	"terraform-provider-cognito/internal/emulator/txn"
)

// A Configuration is a pool's discovery document. Like Cognito's, it does not
// mention PKCE, although that works.
type Configuration struct {
	Issuer                string   `json:"issuer"`
	JWKSURI               string   `json:"jwks_uri"`
	AuthorizationEndpoint string   `json:"authorization_endpoint"`
	TokenEndpoint         string   `json:"token_endpoint"`
	UserInfoEndpoint      string   `json:"userinfo_endpoint"`
	RevocationEndpoint    string   `json:"revocation_endpoint"`
	EndSessionEndpoint    string   `json:"end_session_endpoint"`
	SigningAlgorithms     []string `json:"id_token_signing_alg_values_supported"`
	ResponseTypes         []string `json:"response_types_supported"`
	Scopes                []string `json:"scopes_supported"`
	SubjectTypes          []string `json:"subject_types_supported"`
	AuthMethods           []string `json:"token_endpoint_auth_methods_supported"`
}

// Configuration returns a pool's. For one with no domain it names endpoints under the issuer, which are not served.
func (h *Handler) Configuration(r *http.Request, poolID string) Configuration {
	caller := h.caller(r)
	issuer := caller.Issuer() + "/" + poolID
	at := func(endpoint string) string { return issuer + "/" + path.Base(endpoint) }
	h.service.Inspect(func(t *txn.Tx) {
		if p := t.FindPool(poolID); p != nil && p.LoginVersion() > 0 {
			at = func(endpoint string) string { return caller.Root() + endpoint }
		}
	})
	return Configuration{
		Issuer: issuer, JWKSURI: issuer + "/.well-known/jwks.json", AuthorizationEndpoint: at(authorizePath), TokenEndpoint: at(tokenPath),
		UserInfoEndpoint: at(userInfoPath), RevocationEndpoint: at(revokePath), EndSessionEndpoint: at(logoutPath),
		SigningAlgorithms: []string{"RS256"}, ResponseTypes: []string{"code", "token"}, Scopes: []string{"openid", "email", "phone", "profile"},
		SubjectTypes: []string{"public"}, AuthMethods: []string{"client_secret_basic", "client_secret_post"},
	}
}

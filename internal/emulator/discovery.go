package emulator

import (
	"encoding/json"
	"errors"
	"net/http"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/tokens"
)

const wellKnown = "/.well-known/"

// discoveryRoutes serves each pool's keys and OpenID configuration.
func (e *Emulator) discoveryRoutes() http.Handler {
	routes := http.NewServeMux()
	serve := func(name string, document func(issuer string, keys []tokens.PublicKey) any) {
		routes.HandleFunc("GET /{pool}"+wellKnown+name, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Access-Control-Allow-Origin", "*")
			w.Header().Set("Content-Type", "application/json")
			keys, err := tokens.PublicKeys(r.Context(), e.service, r.PathValue("pool"))
			if err != nil {
				refuseDocument(w, err)
				return
			}
			_ = json.NewEncoder(w).Encode(document(e.issuerFor(r)+"/"+r.PathValue("pool"), keys)) // a client that has gone cannot be told
		})
	}
	serve("jwks.json", func(_ string, keys []tokens.PublicKey) any {
		return struct {
			Keys []tokens.PublicKey `json:"keys"`
		}{keys}
	})
	serve("openid-configuration", func(issuer string, _ []tokens.PublicKey) any {
		return openIDConfiguration{
			Issuer: issuer, JWKSURI: issuer + wellKnown + "jwks.json",
			AuthorizationEndpoint: issuer + "/authorize", TokenEndpoint: issuer + "/token",
			SigningAlgorithms: []string{"RS256"}, ResponseTypes: []string{"code", "token"},
			Scopes: []string{"openid", "email", "phone", "profile"}, SubjectTypes: []string{"public"},
		}
	})
	return routes
}

// refuseDocument keeps 404 for a pool that does not exist, which clients rely on.
func refuseDocument(w http.ResponseWriter, err error) {
	status, message := http.StatusInternalServerError, err.Error()
	if refusal, ok := errors.AsType[*api.Error](err); ok && refusal.Type == api.ResourceNotFound {
		status, message = http.StatusNotFound, refusal.Message
	}
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"message": message}) // a client that has gone cannot be told
}

// openIDConfiguration names the two OAuth endpoints because OpenID clients
// refuse a document without them. They are not served.
type openIDConfiguration struct {
	Issuer                string   `json:"issuer"`
	JWKSURI               string   `json:"jwks_uri"`
	AuthorizationEndpoint string   `json:"authorization_endpoint"`
	TokenEndpoint         string   `json:"token_endpoint"`
	SigningAlgorithms     []string `json:"id_token_signing_alg_values_supported"`
	ResponseTypes         []string `json:"response_types_supported"`
	Scopes                []string `json:"scopes_supported"`
	SubjectTypes          []string `json:"subject_types_supported"`
}

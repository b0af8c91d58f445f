package emulator

import (
	"encoding/json"
	"errors"
	"net/http"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/oauth"
	"terraform-provider-cognito/internal/emulator/tokens"
)

const wellKnown = "/.well-known/"

// discoveryRoutes serves each pool's keys and OpenID configuration.
func (e *Emulator) discoveryRoutes() http.Handler {
	routes := http.NewServeMux()
	serve := func(name string, document func(r *http.Request, keys []tokens.PublicKey) any) {
		routes.HandleFunc("GET /{pool}"+wellKnown+name, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Access-Control-Allow-Origin", "*")
			w.Header().Set("Content-Type", "application/json")
			keys, err := tokens.PublicKeys(r.Context(), e.service, r.PathValue("pool"))
			if err != nil {
				refuseDocument(w, err)
				return
			}
			_ = json.NewEncoder(w).Encode(document(r, keys)) // a client that has gone cannot be told
		})
	}
	serve("jwks.json", func(_ *http.Request, keys []tokens.PublicKey) any {
		return struct {
			Keys []tokens.PublicKey `json:"keys"`
		}{keys}
	})
	serve("openid-configuration", func(r *http.Request, _ []tokens.PublicKey) any { return e.hosted.Configuration(r, r.PathValue("pool")) })
	routes.HandleFunc("OPTIONS /", oauth.Preflight)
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

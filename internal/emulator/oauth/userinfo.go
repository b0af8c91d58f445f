package oauth

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

func (v *visit) userInfo() http.Handler {
	scheme, token, _ := strings.Cut(v.r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") || token == "" {
		return v.challengeBearer(http.StatusBadRequest, invalidRequest, "Bad OAuth2 request at UserInfo Endpoint")
	}
	var claims map[string]string
	err := v.transact(func(t *txn.Tx) error {
		access, err := tokens.Verify(t, token, directory.OpenIDScope)
		if err == nil {
			claims = access.Client.Revealed(access.User.Attributes, access.Scopes).ToMap()
			claims["sub"], claims["username"] = access.User.Sub, access.User.Name
		}
		return err
	})
	switch {
	case err == nil:
		return document{http.StatusOK, claims}
	case errors.Is(err, tokens.ErrScope):
		return v.challengeBearer(http.StatusUnauthorized, "invalid_token", "Access token does not contain openid scope")
	case refusalOf(err).Type == api.InternalError:
		return refuse(err)
	}
	return v.challengeBearer(http.StatusUnauthorized, "invalid_token", "Access token is expired, disabled, or deleted, or the user has globally signed out.")
}

func (v *visit) challengeBearer(status int, code, description string) document {
	v.w.Header().Set("WWW-Authenticate", fmt.Sprintf("Bearer error=%q, error_description=%q", code, description))
	return document{status, &oauthError{code, description}}
}

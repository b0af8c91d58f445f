package oauth

import (
	"errors"
	"net/http"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

func (v *visit) revoke() http.Handler {
	err := v.transact(func(t *txn.Tx) error {
		c, secret, err := v.authenticate(t)
		if err != nil {
			return err
		}
		if v.r.Form.Get("token") == "" {
			return errInvalidRequest
		}
		_, err = tokens.RevokeToken(t, &api.RevokeTokenInput{Token: v.r.Form.Get("token"), ClientID: c.ClientID, ClientSecret: secret})
		return err
	})
	own, _ := errors.AsType[*oauthError](err)
	switch kind := refusalOf(err).Type; {
	case err == nil, kind == api.InvalidParameter: // an unknown token is as good as revoked
		return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusOK) })
	case kind == api.Unauthorized, own != nil && own.Code == invalidClient:
		return document{http.StatusUnauthorized, &oauthError{Code: invalidClient}}
	case kind == api.UnsupportedTokenType:
		return refuse(&oauthError{Code: "unsupported_token_type"})
	case kind == api.UnsupportedOperation:
		return refuse(errInvalidRequest)
	}
	return refuse(err)
}

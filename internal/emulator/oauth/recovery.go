package oauth

import (
	"net/http"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

func (v *visit) forgotPage(err error) page { return v.page("forgot", "Forgot your password?", err) }

func (v *visit) showForgot() http.Handler { return v.forgotPage(nil) }

func (v *visit) takeForgot() http.Handler {
	if _, err := v.sendCode("ForgotPassword"); err != nil {
		return v.forgotPage(err)
	}
	return v.toPage(resetPath, v.username())
}

func (v *visit) resetPage(err error) page { return v.page("reset", "Reset your password", err) }

func (v *visit) showReset() http.Handler { return v.resetPage(nil) }

func (v *visit) takeReset() http.Handler {
	name, err := v.username(), v.checkRepetition()
	if err == nil {
		_, err = call[api.Empty](v, "ConfirmForgotPassword", api.ConfirmForgotPasswordInput{
			ClientID: v.query.Get("client_id"), SecretHash: v.hashOf(name), Username: name,
			ConfirmationCode: strings.TrimSpace(v.form.Get("code")), Password: v.form.Get("password"),
		})
	}
	if err != nil {
		return v.resetPage(err)
	}
	return v.toPage(loginPath, name)
}

package oauth

import (
	"net/http"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/signin"
	"terraform-provider-cognito/internal/emulator/txn"
)

func (v *visit) loginPage(err error) page {
	if v.look.Managed {
		return v.page("managed login", "Sign in", err)
	}
	return v.page("classic login", "Sign in", err)
}

func (v *visit) showLogin() http.Handler {
	if reply := v.withoutAForm(); reply != nil {
		return reply
	}
	p := v.loginPage(nil)
	if login := v.currentLogin(); login != nil && !v.look.Managed {
		p.Known = login.Name
	}
	return p
}

func (v *visit) takeLogin() http.Handler {
	switch {
	case v.form.Has("challenge"):
		return v.takeAnswer()
	case v.form.Has("resume"):
		if login := v.currentLogin(); login != nil {
			return v.grant(*login)
		}
		return v.loginPage(api.NotAuthorized.New("Your session has ended. Sign in again."))
	}
	name, password := v.username(), v.form.Get("password")
	reply, err := v.advance(func(t *txn.Tx, c *directory.Client) (signin.Step, error) {
		if v.look.Codes && (password == "" || v.form.Has("choose")) {
			return signin.StartWithChoice(t, c, name)
		}
		return signin.StartWithPassword(t, c, name, password)
	})
	switch {
	case err == nil:
		return reply
	case refusalOf(err).Type == api.UserNotConfirmed:
		return v.toPage(confirmPath, name)
	}
	return v.loginPage(err)
}

// advance takes a step of a sign-in, and returns the next challenge's page or the way back to the application.
func (v *visit) advance(take func(*txn.Tx, *directory.Client) (signin.Step, error)) (http.Handler, error) {
	var step signin.Step
	var login txn.Login
	err := v.withClient(func(t *txn.Tx, c *directory.Client) (err error) {
		if step, err = take(t, c); err == nil && step.User != nil {
			login = txn.Login{Name: v.username(), User: step.User, At: t.Now}
			v.replaceLogin(t, c.Pool, &login)
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case step.User != nil:
		return v.grant(login), nil
	}
	c, err := v.prepare(step.AuthOutput)
	return v.challengePage(c, nil), err
}

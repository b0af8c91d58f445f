package oauth

import (
	"net/http"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/signin"
	"terraform-provider-cognito/internal/emulator/txn"
)

const signUpClosed = "SignUp is not permitted for this user pool"

// hashOf returns the secret hash that the client needs for a name, if any.
func (v *visit) hashOf(name string) (hash string) {
	_ = v.withClient(func(_ *txn.Tx, c *directory.Client) error { // the operation will say that the client is gone
		hash = c.SecretHashOf(name)
		return nil
	})
	return hash
}

func (v *visit) showSignUp() http.Handler {
	if !v.look.SignUpOpen {
		return v.toError(signUpClosed)
	}
	return v.page("sign up", "Sign up", nil)
}

func (v *visit) takeSignUp() http.Handler {
	name, password := v.username(), v.form.Get("password")
	out, err := call[*api.SignUpOutput](v, "SignUp", api.SignUpInput{
		ClientID: v.query.Get("client_id"), SecretHash: v.hashOf(name), Username: name, Password: password, UserAttributes: v.attributes(),
	})
	var session string
	if err == nil {
		err = v.withClient(func(t *txn.Tx, c *directory.Client) error {
			session = signin.AfterSignUp(t, c, name, password)
			return nil
		})
	}
	switch {
	case err != nil:
		return v.page("sign up", "Sign up", err)
	case out.UserConfirmed:
		return v.welcome(session)
	}
	v.setCookie(signUpCookie, session, txn.LoginLife)
	return v.toPage(confirmPath, name)
}

// welcome signs in a user who has just been confirmed, if the session of their sign-up still holds.
func (v *visit) welcome(session string) http.Handler {
	reply, err := v.advance(func(t *txn.Tx, c *directory.Client) (signin.Step, error) {
		return signin.Answer(t, c, v.username(), signin.SignedUp, session, map[string]string{})
	})
	if err != nil {
		return v.toPage(loginPath, v.username())
	}
	return reply
}

func (v *visit) confirmPage(err error) page { return v.page("confirm", "Confirm your account", err) }

func (v *visit) showConfirm() http.Handler { return v.confirmPage(nil) }

func (v *visit) confirm(name, code string) error {
	_, err := call[api.ConfirmSignUpOutput](v, "ConfirmSignUp", api.ConfirmSignUpInput{
		ClientID: v.query.Get("client_id"), SecretHash: v.hashOf(name), Username: name, ConfirmationCode: strings.TrimSpace(code),
	})
	return err
}

func (v *visit) takeConfirm() http.Handler {
	if err := v.confirm(v.username(), v.form.Get("code")); err != nil {
		return v.confirmPage(err)
	}
	v.setCookie(signUpCookie, "", 0)
	return v.welcome(v.cookie(signUpCookie))
}

// sendCode calls an operation that sends the form's user a code.
func (v *visit) sendCode(operation string) (*api.DeliveryOutput, error) {
	return call[*api.DeliveryOutput](v, operation, api.SendCodeInput{ClientID: v.query.Get("client_id"), SecretHash: v.hashOf(v.username()), Username: v.username()})
}

func (v *visit) takeResend() http.Handler {
	out, err := v.sendCode("ResendConfirmationCode")
	p := v.confirmPage(err)
	if err == nil {
		p.Info = "A new message has been sent to " + out.CodeDeliveryDetails.Destination + "."
	}
	return p
}

func (v *visit) confirmByLink() http.Handler {
	if err := v.confirm(v.query.Get("user_name"), v.query.Get("confirmation_code")); err != nil {
		return v.fail(err)
	}
	return notice{http.StatusOK, "Your registration has been confirmed!", "", "Go back to the application, and sign in."}
}

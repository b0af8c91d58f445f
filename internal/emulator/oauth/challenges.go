package oauth

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"image/png"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pquerna/otp"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/signin"
	"terraform-provider-cognito/internal/emulator/txn"
)

const (
	mfaSetup        = "MFA_SETUP"
	attributePrefix = "userAttributes."
)

// A challenge is what its page shows. It travels in the form, to be shown again
// after a wrong answer. Nothing rests on it but the session, which signin checks.
type challenge struct {
	Name    string `json:"name"`
	Session string `json:"session"`
	// Options are the factors to choose from, or the attributes to give.
	Options     []string `json:"options,omitempty"`
	Destination string   `json:"destination,omitempty"`
	// Secret is that of an authenticator which is being set up.
	Secret string `json:"secret,omitempty"`
}

// Encoded returns the challenge as its form holds it.
func (c challenge) Encoded() string {
	text, _ := json.Marshal(c) //nolint:gosec // The page shows the secret anyway. Strings always encode.
	return base64.RawURLEncoding.EncodeToString(text)
}

// Attributes returns the names of those that must come with a new password.
func (c challenge) Attributes() (names []string) {
	for _, option := range c.Options {
		names = append(names, strings.TrimPrefix(option, attributePrefix))
	}
	return names
}

// QR returns a picture from which an authenticator reads the secret.
func (c challenge) QR(username string) template.URL {
	const size = 240
	key, err := otp.NewKeyFromURL("otpauth://totp/" + url.PathEscape(username) + "?issuer=Cognito%20emulator&secret=" + url.QueryEscape(c.Secret))
	if err != nil {
		return ""
	}
	var file bytes.Buffer
	if picture, err := key.Image(size, size); err != nil || png.Encode(&file, picture) != nil {
		return ""
	}
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())) //nolint:gosec // It is Base64 of our own picture.
}

// prepare reads a challenge. Where an authenticator can be set up, it gets one its secret.
func (v *visit) prepare(out api.AuthOutput) (challenge, error) {
	given := out.ChallengeParameters
	c := challenge{Name: out.ChallengeName, Session: out.Session, Options: out.AvailableChallenges, Destination: given["CODE_DELIVERY_DESTINATION"]}
	if list := cmp.Or(given["MFAS_CAN_CHOOSE"], given["MFAS_CAN_SETUP"], given["requiredAttributes"]); list != "" {
		if err := json.Unmarshal([]byte(list), &c.Options); err != nil {
			return c, err
		}
	}
	if c.Name != mfaSetup || !slices.Contains(c.Options, directory.SoftwareTokenMFA) {
		return c, nil
	}
	associated, err := call[*api.AssociateSoftwareTokenOutput](v, "AssociateSoftwareToken", api.AssociateSoftwareTokenInput{Session: c.Session})
	if err == nil {
		c.Session, c.Secret = associated.Session, associated.SecretCode
	}
	return c, err
}

// challengePages holds each challenge's template and title. Any other asks for a code.
var challengePages = map[string][2]string{
	"NEW_PASSWORD_REQUIRED": {"new password", "Change your password"},
	"SELECT_CHALLENGE":      {"choice", "Choose how to sign in"},
	"SELECT_MFA_TYPE":       {"choice", "Choose a second factor"},
	mfaSetup:                {"setup", "Set up a second factor"},
}

func (v *visit) challengePage(c challenge, err error) page {
	names := cmp.Or(challengePages[c.Name], [2]string{"code", "Enter your code"})
	p := v.page(names[0], names[1], err)
	p.Challenge = c
	return p
}

func (v *visit) takeAnswer() http.Handler {
	var c challenge
	text, _ := base64.RawURLEncoding.DecodeString(v.form.Get("challenge")) // what is not ours has no session
	if json.Unmarshal(text, &c) != nil {
		return v.loginPage(txn.ErrInvalidSession)
	}
	reply, err := v.answer(c)
	switch {
	case err == nil:
		return reply
	case slices.Contains([]api.ErrorType{api.NotAuthorized, api.UserNotFound, api.UserLambdaValidation, api.UserNotConfirmed, api.PasswordResetRequired}, refusalOf(err).Type):
		return v.loginPage(err) // the session is over
	}
	return v.challengePage(c, err)
}

func (v *visit) answer(c challenge) (http.Handler, error) {
	if err := v.checkRepetition(); err != nil {
		return nil, err
	}
	code, password := strings.TrimSpace(v.form.Get("code")), v.form.Get("password")
	if c.Name == mfaSetup && !v.form.Has("email") {
		verified, err := call[*api.VerifySoftwareTokenOutput](v, "VerifySoftwareToken", api.VerifySoftwareTokenInput{Session: c.Session, UserCode: code})
		if err != nil {
			return nil, err
		}
		c.Session = verified.Session
	}
	answers := map[string]string{
		c.Name + "_CODE": code, "ANSWER": v.form.Get("answer"), "PASSWORD": password, "NEW_PASSWORD": password, "EMAIL": strings.TrimSpace(v.form.Get("email")),
	}
	for _, a := range v.attributes() {
		answers[attributePrefix+a.Name] = a.Value
	}
	return v.advance(func(t *txn.Tx, client *directory.Client) (signin.Step, error) {
		return signin.Answer(t, client, v.username(), c.Name, c.Session, answers)
	})
}

// checkRepetition refuses a new password that was typed twice and differently.
func (v *visit) checkRepetition() error {
	if v.form.Has("confirmPassword") && v.form.Get("confirmPassword") != v.form.Get("password") {
		return api.InvalidParameter.New("The passwords do not match.")
	}
	return nil
}

// attributes returns those that the form has values for.
func (v *visit) attributes() (list []api.Attribute) {
	for _, key := range slices.Sorted(maps.Keys(v.form)) {
		if name, ok := strings.CutPrefix(key, "requiredAttributes["); ok && strings.TrimSpace(v.form.Get(key)) != "" {
			list = append(list, api.Attribute{Name: strings.TrimSuffix(name, "]"), Value: strings.TrimSpace(v.form.Get(key))})
		}
	}
	return list
}

package authclient

import (
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/profile"
)

func TestTheChallengesThatFollowAPassword(t *testing.T) {
	t.Parallel()
	prefer := func(factor string) func(*Pool, *Client) {
		return func(p *Pool, _ *Client) { p.OK(p.Prefer("ann", factor)) }
	}
	for name, c := range map[string]struct {
		arrange    func(p *Pool, c *Client)
		want       error
		provedTOTP bool
	}{
		"no second factor": {arrange: func(*Pool, *Client) {}},
		"a known secret":   {arrange: func(p *Pool, c *Client) { c.TOTPSecret = p.Enrol("ann") }, provedTOTP: true},
		"no secret":        {arrange: func(p *Pool, _ *Client) { p.Enrol("ann") }, want: ErrNoSecret},
		"another secret":   {arrange: func(p *Pool, c *Client) { p.Enrol("ann"); c.TOTPSecret = "JBSWY3DPEHPK3PXP" }, want: ErrWrongSecret},
		"a code by email that is expected": {arrange: func(p *Pool, c *Client) {
			p.OK(p.Prefer("ann", "EMAIL_OTP"))
			c.MFA = profile.FactorEmail
		}},
		"a code by email that is not expected": {arrange: prefer("EMAIL_OTP")},
		"a code by SMS":                        {arrange: prefer("SMS_MFA")},
		"a code that nothing can supply": {want: ErrNoSignInCode, arrange: func(p *Pool, c *Client) {
			p.OK(p.Prefer("ann", "EMAIL_OTP"))
			c.codes = noCodes
		}},
		"a pool that requires a factor": {arrange: func(p *Pool, _ *Client) { p.SetMFA("ON", "totp") }, want: ErrNeedsSetup},
		"a temporary password": {want: ErrChallenge, arrange: func(p *Pool, _ *Client) {
			p.OK(p.API.AdminSetUserPassword(p.T.Context(), &cip.AdminSetUserPasswordInput{UserPoolId: &p.ID, Username: new("ann"), Password: new(Password)}))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).NewMFAPool("OPTIONAL", "totp", "email", "sms")
			p.Confirmed("ann", "email", "ann@example.com", "phone_number", "+12065550100")
			client := newClient(t, p)
			c.arrange(p, client)

			s, err := signIn(t, p, client)
			ErrorIs(t, err, c.want)
			Equal(t, s.ProvedTOTP, c.provedTOTP)

			// The password is right whatever follows it.
			challenged, err := client.CheckPassword(t.Context(), "ann", Password)
			Equal(t, []any{challenged, err}, []any{name != "no second factor", nil})
		})
	}
}

func TestASignInWithoutAPassword(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		pool func(*Emulator) *Pool
		want error
	}{
		"a pool that sends one-time codes": {(*Emulator).NewPasswordlessPool, nil},
		"a pool that takes passwords only": {(*Emulator).Default, ErrNoOneTimeCode},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := c.pool(Start(t, emulator.Options{}))
			p.Confirmed("ann")
			client := newClient(t, p)
			client.Password = ""
			_, err := signIn(t, p, client)
			ErrorIs(t, err, c.want)
		})
	}
}

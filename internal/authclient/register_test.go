package authclient

import (
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestRegisteringAnAuthenticator(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		mfa   types.UserPoolMfaType
		fault Fault
		want  error
	}{
		"with tokens":                       {mfa: "OPTIONAL"},
		"at MFA_SETUP":                      {mfa: "ON"},
		"when the last step's code is late": {mfa: "OPTIONAL", fault: Fault{Error: "CodeMismatchException"}},
		"when every code is refused":        {mfa: "OPTIONAL", fault: Fault{Error: "CodeMismatchException", Count: 2}, want: ErrClock},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).NewMFAPool(c.mfa, "totp")
			p.Confirmed("ann")
			if c.fault.Operation = "VerifySoftwareToken"; c.fault.Error != "" {
				p.Inject(c.fault)
			}
			client := newClient(t, p)
			var told []string
			client.OnSecret = func(secret string) { told = append(told, secret) }

			_, err := client.RegisterTOTP(t.Context(), Must(client.SendPassword(t.Context(), "ann", Password))(t))
			ErrorIs(t, err, c.want)
			// The caller hears of the secret even after a failure, since Cognito may have taken it.
			Equal(t, told, []string{client.TOTPSecret})
			if c.want == nil {
				p.OK(p.Prefer("ann", "SOFTWARE_TOKEN_MFA"))
				ErrorIs(t, p.SignInWithTOTP("ann", Password, told[0]), nil)
			}
		})
	}
}

// The times and codes are those of RFC 6238, appendix B, cut to six digits.
func TestTOTPCodesAreThoseOfTheRFC(t *testing.T) {
	t.Parallel()
	for _, secret := range []string{"GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", "gezd gnbv gy3t qojq gezd gnbv gy3t qojq"} {
		for seconds, want := range map[int64]string{59: "287082", 1111111109: "081804", 1234567890: "005924", 20000000000: "353130"} {
			Equal(t, Must(codeAt(secret, time.Unix(seconds, 0)))(t), want)
		}
	}
}

func TestASecretThatIsNotBase32IsRefusedWithoutBeingQuoted(t *testing.T) {
	t.Parallel()
	for _, secret := range []string{"", "  ", "otpauth://totp/ann?secret=JBSWY3DP", "JBSWY3DP1"} {
		err := CheckTOTPSecret(secret)
		Fails(t, err, "must be Base32")
		Lacks(t, err.Error(), "JBSWY3DP")
	}
}

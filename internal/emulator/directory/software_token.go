package directory

import (
	"crypto/rand"
	"encoding/base32"
	"slices"
	"time"

	"github.com/pquerna/otp/totp"

	"terraform-provider-cognito/internal/emulator/api"
)

const (
	totpStep = 30 * time.Second
	// maxSpent covers the three steps that pass at once, by each of two clocks.
	maxSpent = 6
)

// A SoftwareToken is a TOTP authenticator.
type SoftwareToken struct {
	Secret string `json:"secret"`
	Name   string `json:"name,omitzero"`
	// Spent holds the latest steps whose codes have been used.
	Spent []int64 `json:"spent,omitempty"`
}

// The ways in which a TOTP code is refused.
var (
	ErrWrongTOTP = api.CodeMismatch.New("Invalid code received for user")
	errSpentTOTP = api.ExpiredCode.New("Your software token has already been used once.")
)

// CodeAt returns what the authenticator shows at a time.
func (s *SoftwareToken) CodeAt(at time.Time) string {
	code, _ := totp.GenerateCode(s.Secret, at) // the secret is our own Base32
	return code
}

// Spend uses up a code of the step that any of the times is in, or of one beside it.
func (s *SoftwareToken) Spend(code string, times ...time.Time) error {
	refusal := ErrWrongTOTP
	for _, now := range times {
		for _, at := range []time.Time{now.Add(-totpStep), now, now.Add(totpStep)} {
			switch step := at.Truncate(totpStep).Unix(); {
			case s.CodeAt(at) != code:
			case slices.Contains(s.Spent, step):
				refusal = errSpentTOTP
			default:
				s.Spent = append(s.Spent[max(0, len(s.Spent)+1-maxSpent):], step)
				return nil
			}
		}
	}
	return refusal
}

// AssociateToken gives the user a new secret. Any old one works until that is verified.
func (u *User) AssociateToken() (secret string) {
	u.MFA = CopyOf(u.MFA)
	raw := make([]byte, 32)
	rand.Read(raw)
	u.MFA.Pending = base32.StdEncoding.WithPadding(base32.NoPadding).EncodeToString(raw)
	return u.MFA.Pending
}

// DeleteToken removes the user's authenticator, and their choice of it.
func (u *User) DeleteToken() error {
	if u.Token() == nil {
		return api.ResourceNotFound.New("User does not have a software token registered.")
	}
	u.MFA.Token, u.MFA.Pending = nil, ""
	u.MFA.disable(SoftwareTokenMFA)
	return nil
}

package txn

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/mailbox"
)

// A purpose is why a message is sent. It is also the suffix of the custom
// message trigger's source.
type purpose string

// The purposes of messages.
const (
	ForSignUp         purpose = "SignUp"
	ForResend         purpose = "ResendCode"
	ForPasswordReset  purpose = "ForgotPassword"
	ForUpdatedContact purpose = "UpdateUserAttribute"
	ForVerification   purpose = "VerifyUserAttribute"
	ForInvitation     purpose = "AdminCreateUser"
	ForSignIn         purpose = "Authentication"
)

// CheckCode refuses a guess that is wrong or late. It does not use the code up.
func (t *Tx) CheckCode(u *directory.User, kind, guess string) (directory.Code, error) {
	sent, ok := u.CodeOf(kind)
	switch {
	case !ok || t.Now > sent.Expires:
		return sent, api.ErrExpiredCode
	case guess != sent.Value:
		return sent, api.ErrCodeMismatch
	}
	return sent, nil
}

// SendCode sends a new code, which replaces the last of its kind.
func (t *Tx) SendCode(u *directory.User, from Origin, why purpose, contact, destination string) (*api.CodeDeliveryDetails, error) {
	kind, life := directory.ConfirmationCode, 24*time.Hour
	switch why {
	case ForSignUp, ForResend:
	case ForPasswordReset:
		kind, life = directory.ResetCode, time.Hour
	default:
		kind = directory.VerificationCode(contact)
	}
	value, err := t.SendDigits(u, from, Letter{Purpose: why, Contact: contact, Destination: destination}, 6)
	if err != nil {
		return nil, err
	}
	u.DropCode(kind)
	u.Codes = append(u.Codes, directory.Code{Kind: kind, Value: value, Contact: contact, Destination: destination, Expires: t.Now.Add(life)})
	t.SaveUser(u)
	return Delivery(contact, destination), nil
}

// SendDigits sends a letter with a new code in it, and returns the code.
func (t *Tx) SendDigits(u *directory.User, from Origin, l Letter, digits int) (string, error) {
	if u.IsStandIn() {
		return "", nil // no guess is empty
	}
	if l.Code = t.config.Code; l.Code == "" {
		l.Code = fmt.Sprintf("%0*d", digits, rand.IntN(int(math.Pow10(digits)))) //nolint:gosec // The controls give the code to anyone who asks.
	}
	return l.Code, t.Send(u, from, l)
}

// SpendTOTP uses up an authenticator's code. The real time passes as well as the
// emulator's, since an authenticator's clock does not move with that.
func (t *Tx) SpendTOTP(token *directory.SoftwareToken, code string) error {
	if code == t.config.Code {
		return nil
	}
	return token.Spend(code, t.Now.Time(), t.Now.Add(-t.globals.ClockOffset).Time())
}

// MediumOf returns how a message reaches the contact attribute.
func MediumOf(contact string) string {
	if contact == directory.Email {
		return "EMAIL"
	}
	return "SMS"
}

// Delivery describes where a code went, with the destination masked.
func Delivery(contact, destination string) *api.CodeDeliveryDetails {
	details := &api.CodeDeliveryDetails{AttributeName: contact, DeliveryMedium: MediumOf(contact)}
	if contact == directory.Email {
		local, domain, _ := strings.Cut(destination, "@")
		details.Destination = initial(local) + "***@" + initial(domain) + "***"
	} else {
		hidden := len(destination) - len("+4444")
		details.Destination = "+" + strings.Repeat("*", hidden) + destination[1+hidden:]
	}
	return details
}

func initial(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size]
}

// WasSent reports whether a message that is still in the mailbox gave the user this code.
func (t *Tx) WasSent(u *directory.User, code string) bool {
	theirs := t.Mail(mailbox.Filter{Recipients: []mailbox.Recipient{{UserPoolID: u.Pool.ID, Username: u.Name}}})
	return slices.ContainsFunc(theirs, func(m mailbox.Message) bool { return m.Code == code })
}

package pools

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"terraform-provider-cognito/internal/emulator/api"
)

// A purpose is why a message is sent. It is also the suffix of the custom
// message trigger's source.
type purpose string

const (
	forSignUp         purpose = "SignUp"
	forResend         purpose = "ResendCode"
	forPasswordReset  purpose = "ForgotPassword"
	forUpdatedContact purpose = "UpdateUserAttribute"
	forVerification   purpose = "VerifyUserAttribute"
	forInvitation     purpose = "AdminCreateUser"
)

// The kinds of code. A user has at most one of each: the latest sent.
const (
	confirmationCode = "confirmation"
	resetCode        = "reset"
)

func verificationCode(contact string) string { return "verify " + contact }

type code struct {
	Kind    string `json:"kind"`
	Value   string `json:"value"`
	Contact string `json:"contact"`
	// Destination is where the code went. It differs from the attribute's value
	// while a change waits for its verification.
	Destination string   `json:"destination"`
	Expires     api.Time `json:"expires"`
}

func (u *user) code(kind string) (code, bool) {
	if i := slices.IndexFunc(u.Codes, func(c code) bool { return c.Kind == kind }); i >= 0 {
		return u.Codes[i], true
	}
	return code{}, false
}

func (u *user) dropCode(kind string) {
	u.Codes = slices.DeleteFunc(u.Codes, func(c code) bool { return c.Kind == kind })
	if len(u.Codes) == 0 {
		u.Codes = nil
	}
}

func (t *tx) checkCode(u *user, kind, guess string) (code, error) {
	sent, ok := u.code(kind)
	switch {
	case !ok || t.now > sent.Expires:
		return sent, api.ErrExpiredCode
	case guess != sent.Value:
		return sent, api.ErrCodeMismatch
	}
	return sent, nil
}

func (t *tx) sendCode(u *user, from origin, why purpose, contact, destination string) (*api.CodeDeliveryDetails, error) {
	kind, life := confirmationCode, 24*time.Hour
	switch why {
	case forSignUp, forResend:
	case forPasswordReset:
		kind, life = resetCode, time.Hour
	default:
		kind = verificationCode(contact)
	}
	value := t.config.Code
	if value == "" {
		value = fmt.Sprintf("%06d", rand.IntN(1_000_000)) //nolint:gosec // The controls give the code to anyone who asks.
	}
	if err := t.send(u, from, letter{purpose: why, contact: contact, destination: destination, code: value}); err != nil {
		return nil, err
	}
	u.dropCode(kind)
	u.Codes = append(u.Codes, code{Kind: kind, Value: value, Contact: contact, Destination: destination, Expires: t.now.Add(life)})
	t.saveUser(u)
	return delivery(contact, destination), nil
}

func mediumOf(contact string) string {
	if contact == email {
		return "EMAIL"
	}
	return "SMS"
}

// delivery describes where a code went, with the destination masked.
func delivery(contact, destination string) *api.CodeDeliveryDetails {
	details := &api.CodeDeliveryDetails{AttributeName: contact, DeliveryMedium: mediumOf(contact)}
	if contact == email {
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

// fakeDelivery is the reply of a client that hides who exists, when no code was sent.
func (p *pool) fakeDelivery(name string) *api.DeliveryOutput {
	contact := contactShapedLike(name)
	switch {
	case contact != "":
	case p.autoVerifies(phoneNumber) && !p.autoVerifies(email):
		contact, name = phoneNumber, "+12065550100"
	default:
		contact, name = email, name+"@example.com"
	}
	return &api.DeliveryOutput{CodeDeliveryDetails: delivery(contact, name)}
}

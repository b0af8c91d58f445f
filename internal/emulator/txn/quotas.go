package txn

import (
	"slices"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// A quota is a rate that a category of operations shares. It allows a burst
// of one second's worth.
type quota struct {
	name      string
	perSecond int
}

var (
	Unmetered          = quota{}
	UserCreation       = quota{"UserCreation", 50}
	UserAuthentication = quota{"UserAuthentication", 120}
	ChallengeResponse  = quota{"ChallengeResponse", 3 * 120}
	UserRead           = quota{"UserRead", 120}
	UserToken          = quota{"UserToken", 120}
	UserResourceRead   = quota{"UserResourceRead", 50}
	AccountRecovery    = quota{"UserAccountRecovery", 30}
	UserList           = quota{"UserList", 30}
	UserUpdate         = quota{"UserUpdate", 25}
)

func ClientReads(p *directory.Pool) quota { return quota{"DescribeUserPoolClient " + p.ID, 5} }

// access names one of a user's own two quotas.
type access string

const (
	None  access = ""
	Read  access = "read"
	Write access = "write"

	perUserRate = 10
)

type meters map[quota]*rate.Limiter

func (m meters) take(q quota, now api.Time) error {
	if m[q] == nil {
		m[q] = rate.NewLimiter(rate.Limit(q.perSecond), q.perSecond)
	}
	if !m[q].AllowN(now.Time(), 1) {
		return api.ErrThrottled
	}
	return nil
}

func (t *Tx) Charge(q quota) error {
	if !t.config.Quotas || q == Unmetered {
		return nil
	}
	return t.meters.take(q, t.Now)
}

// ChargeUser counts the operation against its user's quota.
func (t *Tx) ChargeUser(u *directory.User) error {
	if !t.config.Quotas || t.access == None {
		return nil
	}
	return t.meters.take(t.access.quotaOf(u), t.Now)
}

func (a access) quotaOf(u *directory.User) quota { return quota{string(a) + " " + u.Sub, perUserRate} }

// An hourlyLimit bounds one user's calls of one operation.
type hourlyLimit struct {
	operation string
	calls     int
	// always makes the limit hold without Config.Quotas.
	always bool
}

var (
	ConfirmLimit       = hourlyLimit{"ConfirmSignUp", 15, true}
	ResendLimit        = hourlyLimit{"ResendConfirmationCode", 5, false}
	ForgotLimit        = hourlyLimit{"ForgotPassword", 5, false}
	ConfirmForgotLimit = hourlyLimit{"ConfirmForgotPassword", 20, false}
)

// Attempt counts a call. A refused call counts too, which extends the block.
func (t *Tx) Attempt(u *directory.User, limit hourlyLimit) error {
	if !limit.always && !t.config.Quotas {
		return nil
	}
	i := slices.IndexFunc(u.Attempts, func(a directory.Attempts) bool { return a.Operation == limit.operation })
	if i < 0 {
		i = len(u.Attempts)
		u.Attempts = append(u.Attempts, directory.Attempts{Operation: limit.operation})
	}
	recent := slices.DeleteFunc(u.Attempts[i].Times, func(at api.Time) bool { return at.Add(time.Hour) <= t.Now })
	blocked := len(recent) >= limit.calls
	if blocked {
		recent = recent[1:]
	}
	recent = append(recent, t.Now)
	u.Attempts[i].Times = recent
	t.SaveUser(u)
	if blocked {
		return api.ErrAttemptLimit
	}
	return nil
}

// chargeEmail counts a mail from Cognito's default sender, whose day starts at
// 09:00 UTC.
func (t *Tx) chargeEmail(p *directory.Pool) error {
	if t.config.DailyEmailLimit == 0 || p.HasOwnSender() {
		return nil
	}
	if day := t.Now.Add(-9*time.Hour).Time().Unix() / (24 * 60 * 60); day != t.globals.EmailDay {
		t.globals.EmailDay, t.globals.EmailsSent = day, 0
	}
	if t.globals.EmailsSent >= t.config.DailyEmailLimit {
		return api.ErrEmailLimit
	}
	t.globals.EmailsSent++
	t.saveGlobals()
	return nil
}

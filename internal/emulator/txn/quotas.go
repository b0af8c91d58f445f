package txn

import (
	"slices"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// A Quota is a rate that a category of operations shares. It allows a burst
// of one second's worth.
type Quota struct {
	name      string
	perSecond int
}

// Cognito's default quotas, by category.
var (
	Unmetered          = Quota{}
	UserCreation       = Quota{"UserCreation", 50}
	UserAuthentication = Quota{"UserAuthentication", 120}
	ChallengeResponse  = Quota{"ChallengeResponse", 3 * 120}
	UserRead           = Quota{"UserRead", 120}
	UserToken          = Quota{"UserToken", 120}
	UserResourceRead   = Quota{"UserResourceRead", 50}
	UserResourceUpdate = Quota{"UserResourceUpdate", 25}
	AccountRecovery    = Quota{"UserAccountRecovery", 30}
	UserList           = Quota{"UserList", 30}
	UserUpdate         = Quota{"UserUpdate", 25}
)

// ClientReads is a pool's quota of DescribeUserPoolClient calls.
func ClientReads(p *directory.Pool) Quota { return Quota{"DescribeUserPoolClient " + p.ID, 5} }

// access names one of a user's own two quotas.
type access string

// What an operation does to its user.
const (
	None  access = ""
	Read  access = "read"
	Write access = "write"

	perUserRate = 10
)

type meters map[Quota]*rate.Limiter

func (m meters) take(q Quota, now api.Time) error {
	if m[q] == nil {
		m[q] = rate.NewLimiter(rate.Limit(q.perSecond), q.perSecond)
	}
	if !m[q].AllowN(now.Time(), 1) {
		return api.ErrThrottled
	}
	return nil
}

// Charge counts the operation against a quota.
func (t *Tx) Charge(q Quota) error {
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

func (a access) quotaOf(u *directory.User) Quota { return Quota{string(a) + " " + u.Sub, perUserRate} }

func (t *Tx) forgetMeters(u *directory.User) {
	delete(t.meters, Read.quotaOf(u))
	delete(t.meters, Write.quotaOf(u))
}

// An hourlyLimit bounds one user's calls of one operation.
type hourlyLimit struct {
	operation string
	calls     int
	// always makes the limit hold without Config.Quotas.
	always bool
}

// The operations that have an hourly limit.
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

// DailyEmailLimit returns how many mails the default sender allows in a day, or 0 if there is no limit.
func (s *Service) DailyEmailLimit() int { return s.config.DailyEmailLimit }

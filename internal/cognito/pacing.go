package cognito

import (
	"context"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// categories lists Cognito's default quotas, in requests a second for a whole
// account and region, with the operations of each that the provider calls.
var categories = []struct {
	quota      float64
	operations []string
}{
	{50, []string{"SignUp", "ConfirmSignUp", "AdminConfirmSignUp", "AdminCreateUser"}},
	{120, []string{"InitiateAuth", "AdminInitiateAuth"}},
	{25, []string{"AssociateSoftwareToken", "VerifySoftwareToken", "SetUserMFAPreference", "AdminSetUserMFAPreference"}},
	{120, []string{"AdminGetUser", "GetUser"}},
	{120, []string{"RevokeToken"}},
	{50, []string{"ResendConfirmationCode", "AdminListGroupsForUser"}},
	{30, []string{"AdminSetUserPassword", "ChangePassword"}},
	{30, []string{"ListUsers", "ListUsersInGroup"}},
	{25, []string{
		"AdminUpdateUserAttributes", "AdminDeleteUserAttributes", "UpdateUserAttributes", "DeleteUserAttributes",
		"GetUserAttributeVerificationCode", "VerifyUserAttribute",
		"AdminAddUserToGroup", "AdminRemoveUserFromGroup", "AdminEnableUser", "AdminDisableUser", "AdminDeleteUser", "DeleteUser",
		"AdminDeleteSoftwareToken",
	}},
	{5, []string{"DescribeUserPoolClient"}},
	{5, []string{"DescribeUserPool"}},
	{5, []string{"GetUserPoolMfaConfig"}},
}

// Shares of a quota, and the times that move between them.
const (
	// fullShare leaves room for the application that uses the same quota.
	fullShare  = 0.85
	leastShare = 0.05
	// Each throttled second multiplies the share by backOff, and each quiet
	// second adds recovery to it.
	backOff  = 0.6
	recovery = 0.02
	// After liftAfter with no throttling, an endpoint other than AWS is no longer paced.
	liftAfter = 30 * time.Second
)

// pacers holds each operation's pacer. Those of a category share one.
type pacers map[string]*pacer

func newPacers(isAWS bool) pacers {
	all := pacers{}
	for _, category := range categories {
		p := &pacer{quota: category.quota, always: isAWS, share: fullShare, limiter: rate.NewLimiter(rate.Limit(category.quota*fullShare), 2)}
		for _, operation := range category.operations {
			all[operation] = p
		}
	}
	return all
}

// A pacer spaces out the calls of one category. AWS is paced from the first
// call, and any other endpoint only once it has throttled.
type pacer struct {
	quota   float64
	always  bool
	limiter *rate.Limiter

	mu sync.Mutex
	// share is the part of the quota that was allowed at lastThrottle.
	share        float64
	lastThrottle time.Time
}

// shareAt returns the part of the quota that is allowed now, and whether any limit applies.
func (p *pacer) shareAt(now time.Time) (share float64, paced bool) {
	quiet := now.Sub(p.lastThrottle)
	return min(p.share+recovery*quiet.Seconds(), fullShare), p.always || quiet < liftAfter
}

// delay reserves a turn, and returns how far off it is.
func (p *pacer) delay(now time.Time) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	share, paced := p.shareAt(now)
	if !paced {
		return 0
	}
	p.limiter.SetLimitAt(now, rate.Limit(share*p.quota))
	return p.limiter.ReserveN(now, 1).DelayFrom(now)
}

// wait returns when it is a call's turn. A nil pacer never waits.
func (p *pacer) wait(ctx context.Context) error {
	if p == nil {
		return nil
	}
	return Sleep(ctx, p.delay(time.Now()))
}

func (p *pacer) throttled(now time.Time) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	switch share, paced := p.shareAt(now); {
	case !paced:
		p.share = fullShare
	case now.Sub(p.lastThrottle) < time.Second:
		return // calls that were in flight together bring the same news
	default:
		p.share = max(share*backOff, leastShare)
	}
	p.lastThrottle = now
}

// Sleep waits for d, or until ctx is done, which is its error.
func Sleep(ctx context.Context, d time.Duration) error {
	if d <= 0 {
		return nil
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

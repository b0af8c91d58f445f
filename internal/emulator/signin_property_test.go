package emulator_test

import (
	"slices"
	"testing"

	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"pgregory.net/rapid"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// rightCode is the emulator's fixed code, so that the model need not follow mail or clocks.
const rightCode = "424242"

// A trail is a session, and what the calls that led to it have proved.
type trail struct {
	id                    *string
	user                  string
	client                *Pool
	challenge             types.ChallengeNameType
	password, code, spent bool
}

// A signInModel makes calls in any order, and knows what each user must prove.
type signInModel struct {
	pool              *Pool
	clients           []*Pool
	required, oneTime bool
	// hasToken and chosen hold the users who have an authenticator, and a factor enabled.
	hasToken, chosen map[string]bool
	trails           []*trail
	issued           *int
}

var (
	modelUsers = []string{"ann", "bob"}
	answerable = []types.ChallengeNameType{
		"SELECT_CHALLENGE", "PASSWORD", "EMAIL_OTP", "SMS_OTP", "SMS_MFA", totpChallenge, "SELECT_MFA_TYPE", "MFA_SETUP", "NEW_PASSWORD_REQUIRED", "CUSTOM_CHALLENGE", "DEVICE_SRP_AUTH",
	}
)

// mostly gives the fitting value three times in four.
func mostly[T any](r *rapid.T, fitting T, others ...T) T {
	if rapid.IntRange(0, 3).Draw(r, "astray") < 3 {
		return fitting
	}
	return rapid.SampledFrom(others).Draw(r, "other")
}

func (m *signInModel) arrive(r *rapid.T, next trail, tokens *types.AuthenticationResultType) {
	needsMFA := m.required || m.chosen[next.user]
	switch {
	case tokens == nil:
		m.trails = append(m.trails, &next)
	case needsMFA && (!next.password || !next.code), !next.password && (!next.code || !m.oneTime):
		r.Fatalf("tokens came too early: %+v", next)
	default:
		*m.issued++
		Equal(m.pool.T, *Must(getUser(m.pool, tokens.AccessToken))(m.pool.T).Username, next.user)
	}
}

func (m *signInModel) initiate(r *rapid.T) {
	next := trail{user: rapid.SampledFrom(modelUsers).Draw(r, "user"), client: rapid.SampledFrom(m.clients).Draw(r, "client")}
	flow := rapid.SampledFrom([]types.AuthFlowType{"USER_PASSWORD_AUTH", "USER_AUTH"}).Draw(r, "flow")
	password, preferred := mostly(r, Password, "wrong"), rapid.SampledFrom([]string{"", "PASSWORD", "EMAIL_OTP", "SMS_OTP"}).Draw(r, "preferred")
	if out, err := next.client.Initiate(next.user, flow, "PASSWORD", password, "PREFERRED_CHALLENGE", preferred); err == nil {
		next.id, next.challenge = out.Session, out.ChallengeName
		next.password = password == Password && (flow != "USER_AUTH" || preferred == "PASSWORD")
		m.arrive(r, next, out.AuthenticationResult)
	}
}

func (m *signInModel) draw(r *rapid.T) *trail {
	if len(m.trails) == 0 {
		m.initiate(r)
		return nil
	}
	return mostly(r, m.trails[len(m.trails)-1], m.trails...)
}

func (m *signInModel) answer(r *rapid.T) {
	from := m.draw(r)
	if from == nil {
		return
	}
	user, client, challenge := mostly(r, from.user, modelUsers...), mostly(r, from.client, m.clients...), mostly(r, from.challenge, answerable...)
	password, code := mostly(r, Password, "wrong"), mostly(r, rightCode, "000000")
	choice := rapid.SampledFrom([]string{"PASSWORD", "EMAIL_OTP", "SMS_MFA", totpChallenge}).Draw(r, "choice")
	out, err := client.Answer(user, challenge, from.id, "ANSWER", choice, "PASSWORD", password, "NEW_PASSWORD", Password,
		totpAnswer, code, "EMAIL_OTP_CODE", code, "SMS_OTP_CODE", code, "SMS_MFA_CODE", code, "DEVICE_KEY", "us-east-1_0", "SRP_A", "2")
	if err != nil {
		return
	}
	chooses := from.challenge == "SELECT_CHALLENGE" && slices.Contains(answerable[:4], challenge)
	if user != from.user || client != from.client || from.spent || (challenge != from.challenge && !chooses) {
		r.Fatalf("the session %+v served %s, client %s, %s", from, user, client.ClientID, challenge)
	}
	next := *from
	from.spent, next.id, next.challenge = true, out.Session, out.ChallengeName
	if chooses {
		next.password = password == Password && (challenge == "PASSWORD" || (challenge == from.challenge && choice == "PASSWORD"))
	} else if slices.Contains(answerable[2:6], challenge) {
		next.code = code == rightCode
	}
	m.arrive(r, next, out.AuthenticationResult)
}

func (m *signInModel) setUp(r *rapid.T) {
	from := m.draw(r)
	if from == nil {
		return
	}
	next := *from
	if code := mostly(r, rightCode, "000000"); rapid.Bool().Draw(r, "verify") {
		out, err := verifyToken(m.pool, nil, from.id, code)
		if err != nil {
			return
		}
		next.id, next.code = out.Session, code == rightCode
	} else {
		out, err := associate(m.pool, nil, from.id)
		if err != nil {
			return
		}
		next.id = out.Session
	}
	if from.challenge != "MFA_SETUP" || from.spent || !from.password || m.hasToken[from.user] {
		r.Fatalf("the session %+v has set up an authenticator", from)
	}
	from.spent, m.hasToken[from.user] = true, next.code
	m.arrive(r, next, nil)
}

// administer turns a factor on, also in the middle of a sign-in.
func (m *signInModel) administer(r *rapid.T) {
	user := rapid.SampledFrom(modelUsers).Draw(r, "user")
	if _, err := m.pool.Prefer(user, rapid.SampledFrom([]string{"SMS_MFA", totpChallenge}).Draw(r, "factor")); err == nil {
		m.chosen[user] = true
	}
}

func TestNoOrderOfCallsSkipsAFactor(t *testing.T) {
	e, issued := Start(t, emulator.Options{Code: rightCode}), 0
	// Each pool makes RSA keys, so the runs share them.
	required, passwordless := e.NewMFAPool("ON", "totp", "sms"), e.NewPasswordlessPool()
	passwordless.SetMFA("OPTIONAL", "totp", "sms")
	rapid.Check(t, func(r *rapid.T) {
		p := required
		if rapid.Bool().Draw(r, "passwordless") {
			p = passwordless
		}
		for name, attributes := range map[string][]string{"ann": nil, "bob": {"email", "bob@example.com", "phone_number", phone}} {
			_, _ = p.Delete(name) // if an earlier run made them
			p.Confirmed(name, attributes...)
		}
		m := &signInModel{
			pool: p, clients: []*Pool{p, hiding(p)}, required: p == required, oneTime: p == passwordless,
			hasToken: map[string]bool{}, chosen: map[string]bool{}, issued: &issued,
		}
		for range 25 {
			rapid.SampledFrom([]func(*rapid.T){m.answer, m.initiate, m.setUp, m.answer, m.setUp, m.answer, m.administer}).Draw(r, "call")(r)
		}
	})
	if issued < 50 {
		t.Errorf("only %d sign-ins came to tokens, too few to show anything", issued)
	}
}

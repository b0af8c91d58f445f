package soak

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A model is one seed's pool, configuration and state.
type model struct {
	*acctest.Case
	t      *testing.T
	seed   uint64
	random *rand.Rand
	tf     *acctest.Workspace

	ignoresCase, byEmail, selfServiceWorks bool
	// mfa is the pool's. Unless it is ON, the pool also signs users in by a one-time code.
	mfa types.UserPoolMfaType
	// checker is a client that the test can sign in through.
	checker *Pool
	// strangers holds the subs of the users who were there first.
	strangers map[string]bool

	config []*block
	// destroyLimit holds the most that a destroy may do to each user in state.
	destroyLimit map[ownership]destroyAction

	history           []string
	applies, failures int64
}

// The names that a configuration draws from. The last three are other people's:
// a confirmed user's, an unconfirmed one's, and where there are aliases, an alias.
var baseNames = []string{"ann", "bob", "cy", "dee", "eve", "fay", "gus", "sam", "una", "rob"}

const strangersPassword = "Their-own-horse-3"

// newModel takes the kind of pool and client from the seed's low bits, so that
// any 16 seeds in a row have them all.
func newModel(t *testing.T, seed uint64) *model {
	m := &model{Case: acctest.NewSerial(t), t: t, seed: seed, random: rand.New(rand.NewPCG(seed, 0)), strangers: map[string]bool{}, destroyLimit: map[ownership]destroyAction{}}
	pool := cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}
	switch seed % 4 {
	case 1:
		m.ignoresCase = true
	case 2:
		m.byEmail, m.ignoresCase, pool.UsernameAttributes = true, m.chance(50), []types.UsernameAttributeType{"email"}
	case 3:
		m.ignoresCase, pool.AliasAttributes = m.chance(50), []types.AliasAttributeType{"preferred_username"}
	}
	pool.UsernameConfiguration = &types.UsernameConfigurationType{CaseSensitive: new(!m.ignoresCase)}
	if m.mfa = pick(m, types.UserPoolMfaTypeOff, "OPTIONAL", "ON"); m.mfa != "ON" {
		pool.Policies = FirstFactors("PASSWORD", "EMAIL_OTP")
	}
	if m.checker = m.NewPool(pool); m.mfa != "OFF" {
		m.checker.SetMFA(m.mfa, "totp")
	}
	client := cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "LEGACY", GenerateSecret: seed&8 != 0}
	if seed&4 != 0 {
		client.PreventUserExistenceErrors = "ENABLED"
	}
	if m.selfServiceWorks = m.chance(80); !m.selfServiceWorks {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{pick(m, types.ExplicitAuthFlowsType("ALLOW_USER_SRP_AUTH"), "ALLOW_ADMIN_USER_PASSWORD_AUTH")}
	} else if m.chance(25) {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{"ALLOW_USER_AUTH"}
	}
	m.Pool = m.checker.NewClient(client)
	m.NewGroups("staff")

	for _, base := range []string{"sam", "una", "robert"} {
		name := m.spell(base)
		m.strangers[*Must(m.checker.SignUpWith(name, strangersPassword, "email", base+"@example.com"))(t).UserSub] = true
		if base != "una" {
			m.OK(m.checker.Confirm(name, m.Code(name)))
		}
	}
	m.OK(m.Update(m.spell("robert"), "preferred_username", "rob"))
	m.tf = m.Attached()
	m.tf.BeforeEach = m.Travel
	m.logf("MFA %s, ignores case %t, by email %t, aliases %v; client %s, secret %t, flows %v",
		m.mfa, m.ignoresCase, m.byEmail, pool.AliasAttributes, client.PreventUserExistenceErrors, client.GenerateSecret, client.ExplicitAuthFlows)
	return m
}

func (m *model) chance(percent int) bool { return m.random.IntN(100) < percent }

func pick[T any](m *model, choices ...T) T { return choices[m.random.IntN(len(choices))] }

// spell returns a name in the form that the pool wants.
func (m *model) spell(base string) string {
	if m.byEmail {
		return base + "@example.com"
	}
	return base
}

// key is equal for names that the pool takes for one.
func (m *model) key(name string) string {
	if m.ignoresCase {
		return strings.ToLower(name)
	}
	return name
}

func (m *model) logf(format string, args ...any) {
	m.history = append(m.history, fmt.Sprintf(format, args...))
}

// run takes the steps, repairing some failures at once and building on others.
func (m *model) run() {
	for range 2 {
		m.addBlock()
	}
	for range stepsPerSeed {
		var flags []string
		for range 1 + m.random.IntN(3) {
			flags = append(flags, m.edit()...)
		}
		if o := m.apply(m.drawFault(), flags...); !o.succeeded && m.chance(70) {
			m.repairAndApply(o)
		}
	}
	m.config = nil
	m.repairAndApply(applyResult{})
}

// repairAndApply does what the errors advise. The provider must then be able to finish.
func (m *model) repairAndApply(o applyResult) {
	const tries = 4
	for range tries {
		m.repair(o)
		if o = m.apply(fault{}); o.succeeded && len(o.after.outOfSync) == 0 {
			return
		}
	}
	m.fail(o, "%d applies have not finished a repaired configuration", tries)
}

func (m *model) fail(o applyResult, format string, args ...any) {
	m.t.Helper()
	m.t.Fatalf("%s\n\nRepeat it with: make soak SEED=%d\n\n%s\n\n%s\n%s",
		fmt.Sprintf(format, args...), m.seed, strings.Join(m.history, "\n"), m.hcl(), o.output)
}

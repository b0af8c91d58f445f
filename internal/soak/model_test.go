package soak

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A model is one seed's pools, configuration and state.
type model struct {
	*Emulator
	t      *testing.T
	seed   uint64
	random *rand.Rand
	tf     *acctest.Workspace

	pools                                  [2]userPool
	ignoresCase, byEmail, selfServiceWorks bool
	// hasAliases says that users also sign in by their email or phone number, as the customers do.
	hasAliases bool
	customers  []customer
	// mfa is the setting of both pools. Unless it is ON, they also sign users in by a one-time code.
	mfa types.UserPoolMfaType
	// strangers holds the subs of the users who were there first.
	strangers map[string]bool

	config []*block
	// destroyLimit holds the most that a destroy may do to each user in state.
	destroyLimit map[ownership]destroyAction
	// stateMayBeStale is true if the pools may have changed, since the last refresh, in a way that the state does not record.
	stateMayBeStale bool
	// unfinishedReplacements holds the addresses that an error has said to pass to -replace again.
	unfinishedReplacements []string

	history           []string
	applies, failures int64
}

// newModel creates the pools, with one of the given MFA settings.
func newModel(t *testing.T, seed uint64, mfaChoices ...types.UserPoolMfaType) *model {
	c := acctest.NewSerial(t)
	m := &model{
		Emulator: c.Emulator, t: t, seed: seed, random: rand.New(rand.NewPCG(seed, 0)), tf: c.Attached(),
		strangers: map[string]bool{}, destroyLimit: map[ownership]destroyAction{},
	}
	m.tf.BeforeEach = m.Travel
	m.createPools(mfaChoices)
	return m
}

func (m *model) chance(percent int) bool { return m.random.IntN(100) < percent }

func pick[T any](m *model, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func (m *model) logf(format string, args ...any) {
	m.history = append(m.history, fmt.Sprintf(format, args...))
}

// runApplies takes the steps, repairing some failures at once and building on others.
func (m *model) runApplies() {
	for range 2 {
		m.addBlock()
	}
	for range stepsPerSeed {
		var options applyOptions
		for range 1 + m.random.IntN(3) {
			options.replace = append(options.replace, m.edit()...)
		}
		options.fault, options.skipRefresh, options.savePlan = m.drawFault(), m.chance(25), m.chance(25)
		if o := m.apply(options); !o.succeeded && m.chance(70) {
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
		if o = m.apply(applyOptions{}); o.succeeded && len(o.after.outOfSync) == 0 {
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

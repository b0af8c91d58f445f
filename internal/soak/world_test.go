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

// A world is one seed's pool, configuration and state.
type world struct {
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
	// allowed holds the most that a destroy may do to each user in state.
	allowed map[tenure]disposal

	story             []string
	applies, failures int64
}

// The names that a configuration draws from. The last three are other people's:
// a confirmed user's, an unconfirmed one's, and where there are aliases, an alias.
var baseNames = []string{"ann", "bob", "cy", "dee", "eve", "fay", "gus", "sam", "una", "rob"}

const strangersPassword = "Their-own-horse-3"

// newWorld takes the kind of pool and client from the seed's low bits, so that
// any 16 seeds in a row have them all.
func newWorld(t *testing.T, seed uint64) *world {
	w := &world{Case: acctest.NewSerial(t), t: t, seed: seed, random: rand.New(rand.NewPCG(seed, 0)), strangers: map[string]bool{}, allowed: map[tenure]disposal{}}
	pool := cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}
	switch seed % 4 {
	case 1:
		w.ignoresCase = true
	case 2:
		w.byEmail, w.ignoresCase, pool.UsernameAttributes = true, w.chance(50), []types.UsernameAttributeType{"email"}
	case 3:
		w.ignoresCase, pool.AliasAttributes = w.chance(50), []types.AliasAttributeType{"preferred_username"}
	}
	pool.UsernameConfiguration = &types.UsernameConfigurationType{CaseSensitive: new(!w.ignoresCase)}
	if w.mfa = pick(w, types.UserPoolMfaTypeOff, "OPTIONAL", "ON"); w.mfa != "ON" {
		pool.Policies = FirstFactors("PASSWORD", "EMAIL_OTP")
	}
	if w.checker = w.NewPool(pool); w.mfa != "OFF" {
		w.checker.SetMFA(w.mfa, "totp")
	}
	client := cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "LEGACY", GenerateSecret: seed&8 != 0}
	if seed&4 != 0 {
		client.PreventUserExistenceErrors = "ENABLED"
	}
	if w.selfServiceWorks = w.chance(80); !w.selfServiceWorks {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{pick(w, types.ExplicitAuthFlowsType("ALLOW_USER_SRP_AUTH"), "ALLOW_ADMIN_USER_PASSWORD_AUTH")}
	} else if w.chance(25) {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{"ALLOW_USER_AUTH"}
	}
	w.Pool = w.checker.NewClient(client)
	w.NewGroups("staff")

	for _, base := range []string{"sam", "una", "robert"} {
		name := w.spell(base)
		w.strangers[*Must(w.checker.SignUpWith(name, strangersPassword, "email", base+"@example.com"))(t).UserSub] = true
		if base != "una" {
			w.OK(w.checker.Confirm(name, w.Code(name)))
		}
	}
	w.OK(w.Update(w.spell("robert"), "preferred_username", "rob"))
	w.tf = w.Attached()
	w.tf.BeforeEach = w.Travel
	w.tell("MFA %s, ignores case %t, by email %t, aliases %v; client %s, secret %t, flows %v",
		w.mfa, w.ignoresCase, w.byEmail, pool.AliasAttributes, client.PreventUserExistenceErrors, client.GenerateSecret, client.ExplicitAuthFlows)
	return w
}

func (w *world) chance(percent int) bool { return w.random.IntN(100) < percent }

func pick[T any](w *world, choices ...T) T { return choices[w.random.IntN(len(choices))] }

// spell returns a name in the form that the pool wants.
func (w *world) spell(base string) string {
	if w.byEmail {
		return base + "@example.com"
	}
	return base
}

// key is equal for names that the pool takes for one.
func (w *world) key(name string) string {
	if w.ignoresCase {
		return strings.ToLower(name)
	}
	return name
}

func (w *world) tell(format string, args ...any) {
	w.story = append(w.story, fmt.Sprintf(format, args...))
}

// live takes the steps, mending some failures at once and building on others.
func (w *world) live() {
	for range 2 {
		w.addBlock()
	}
	for range stepsPerSeed {
		var flags []string
		for range 1 + w.random.IntN(3) {
			flags = append(flags, w.edit()...)
		}
		if o := w.apply(w.drawTrouble(), flags...); !o.succeeded && w.chance(70) {
			w.recover(o)
		}
	}
	w.config = nil
	w.recover(outcome{})
}

// recover does what the errors advise. The provider must then be able to finish.
func (w *world) recover(o outcome) {
	const tries = 4
	for range tries {
		w.mend(o)
		if o = w.apply(trouble{}); o.succeeded && len(o.after.unfinished) == 0 {
			return
		}
	}
	w.fail(o, "%d applies have not finished a mended configuration", tries)
}

func (w *world) fail(o outcome, format string, args ...any) {
	w.t.Helper()
	w.t.Fatalf("%s\n\nRepeat it with: make soak SEED=%d\n\n%s\n\n%s\n%s",
		fmt.Sprintf(format, args...), w.seed, strings.Join(w.story, "\n"), w.hcl(), o.output)
}

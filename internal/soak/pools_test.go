package soak

import (
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A userPool is one of the model's two pools, seen through the client that the configuration uses.
type userPool struct {
	*Pool
	// checker is a client that the test can sign in through.
	checker *Pool
}

// A userKey is equal for the names that mean one user.
type userKey struct {
	pool int
	name string
}

// ourNames are free in both pools at the start.
var ourNames = []string{"ann", "bob", "cy", "dee", "eve", "fay", "gus"}

// strangersNames belong to other people: a confirmed user, an unconfirmed one and, where there are aliases, an alias.
var strangersNames = []string{"sam", "una", "rob"}

const strangersPassword = "Their-own-horse-3"

// createPools creates two pools with the same settings. It takes the kind of
// pool and client from the seed's low bits, so that any 16 seeds in a row have them all.
func (m *model) createPools(mfaChoices []types.UserPoolMfaType) {
	pool := cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail}
	switch m.seed % 4 {
	case 1:
		m.ignoresCase = true
	case 2:
		m.byEmail, m.ignoresCase, pool.UsernameAttributes = true, m.chance(50), []types.UsernameAttributeType{"email"}
	case 3:
		m.ignoresCase, pool.AliasAttributes = m.chance(50), []types.AliasAttributeType{"preferred_username", "email", "phone_number"}
		m.hasAliases = true
	}
	pool.UsernameConfiguration = &types.UsernameConfigurationType{CaseSensitive: new(!m.ignoresCase)}
	m.mfa = pick(m, mfaChoices...)
	if m.mfa != "ON" {
		pool.Policies = FirstFactors("PASSWORD", "EMAIL_OTP")
	}
	client := cip.CreateUserPoolClientInput{PreventUserExistenceErrors: "LEGACY", GenerateSecret: m.seed&8 != 0}
	if m.seed&4 != 0 {
		client.PreventUserExistenceErrors = "ENABLED"
	}
	m.selfServiceWorks = m.chance(80)
	if !m.selfServiceWorks {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{pick(m, types.ExplicitAuthFlowsType("ALLOW_USER_SRP_AUTH"), "ALLOW_ADMIN_USER_PASSWORD_AUTH")}
	} else if m.chance(25) {
		client.ExplicitAuthFlows = []types.ExplicitAuthFlowsType{"ALLOW_USER_AUTH"}
	}
	for i := range m.pools {
		checker := m.NewPool(pool)
		if m.mfa != "OFF" {
			checker.SetMFA(m.mfa, "totp")
		}
		checker.NewGroups("staff")
		m.addStrangers(checker)
		if m.hasAliases {
			m.addCustomers(checker)
		}
		m.pools[i] = userPool{checker.NewClient(client), checker}
	}
	m.logf("MFA %s, ignores case %t, by email %t, aliases %v; client %s, secret %t, flows %v",
		m.mfa, m.ignoresCase, m.byEmail, pool.AliasAttributes, client.PreventUserExistenceErrors, client.GenerateSecret, client.ExplicitAuthFlows)
}

func (m *model) addStrangers(pool *Pool) {
	for _, base := range []string{"sam", "una", "robert"} {
		name := m.spell(base)
		m.strangers[*Must(pool.SignUpWith(name, strangersPassword, "email", base+"@example.com"))(m.t).UserSub] = true
		if base != "una" {
			m.OK(pool.Confirm(name, pool.Code(name)))
		}
	}
	m.OK(pool.Update(m.spell("robert"), "preferred_username", "rob"))
}

// customersContacts holds the aliases of the customers, whose usernames no block ever declares.
var customersContacts = map[string]string{"email": "customer@example.com", "phone_number": "+12065550100"}

// addCustomers draws one or two strangers who sign in by an email or a phone number.
func (m *model) addCustomers(pool *Pool) {
	for _, contact := range pick(m, []string{"email"}, []string{"phone_number"}, []string{"email", "phone_number"}) {
		name := "customer-" + contact
		m.strangers[*Must(pool.SignUpWith(name, strangersPassword))(m.t).UserSub] = true
		m.OK(pool.API.AdminConfirmSignUp(m.t.Context(), &cip.AdminConfirmSignUpInput{UserPoolId: &pool.ID, Username: &name}))
		m.OK(pool.Update(name, contact, customersContacts[contact], contact+"_verified", "true"))
		m.customers = append(m.customers, customer{pool, contact})
	}
}

// A customer is a stranger who signs in to a pool by one of customersContacts.
type customer struct {
	pool    *Pool
	contact string
}

// spell returns a name in the form that the pools want.
func (m *model) spell(base string) string {
	if m.byEmail {
		return base + "@example.com"
	}
	return base
}

func (m *model) key(pool int, name string) userKey {
	if m.ignoresCase {
		name = strings.ToLower(name)
	}
	return userKey{pool, name}
}

package acctest

import (
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/terraform"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"
)

// The addresses of the blocks that a Case writes.
const (
	UserAddress   = "cognito_confirmed_user.test"
	RosterAddress = "cognito_confirmed_users.test"
)

// Plans pins what the plan does to a resource.
func Plans(address string, action plancheck.ResourceActionType) resource.ConfigPlanChecks {
	return resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectResourceAction(address, action)}}
}

// Has checks string attributes in state, given as names and values in turn.
func Has(address string, pairs ...string) (checks []statecheck.StateCheck) {
	for i := 0; i < len(pairs); i += 2 {
		checks = append(checks, statecheck.ExpectKnownValue(address, tfjsonpath.New(pairs[i]), knownvalue.StringExact(pairs[i+1])))
	}
	return checks
}

// Then runs assertions, on the API as a rule, after a step's apply.
func Then(assertions func()) resource.TestCheckFunc {
	return func(*terraform.State) error {
		assertions()
		return nil
	}
}

// WithState is Then, given a resource's attributes in their flat form.
func WithState(address string, assertions func(attributes map[string]string)) resource.TestCheckFunc {
	return func(state *terraform.State) error {
		assertions(state.RootModule().Resources[address].Primary.Attributes)
		return nil
	}
}

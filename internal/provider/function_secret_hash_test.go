package provider_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-cognito/internal/acctest"
)

func TestSecretHashFunction(t *testing.T) {
	c := acctest.New(t)
	c.Provider = ""
	c.Run(step{
		Config:      `output "bad" { value = provider::cognito::secret_hash("alice", "", "examplesecret") }`,
		ExpectError: acctest.Error("client_id must be 1 to 128 characters long"),
	}, step{
		Config: `
			output "alice" { value = provider::cognito::secret_hash("alice", "1example23456789", "examplesecret") }
			output "zoe" { value = provider::cognito::secret_hash("Zoë名前😀", "1example23456789", "examplesecret") }`,
		ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownOutputValue("alice", knownvalue.StringExact(aliceHash)),
			statecheck.ExpectKnownOutputValue("zoe", knownvalue.StringExact(nonASCIIHash)),
		},
	})
}

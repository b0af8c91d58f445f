package provider_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-cognito/internal/acctest"
)

// Both answers are OpenSSL's.
const (
	aliceHash    = "0Bi8JmW2EfRFR6gv0YcWJjnoBYAcw9BpdeUbz2iKPRI="
	nonASCIIHash = "Y/cxbOi5C9YrS8xrzlQoWWl6uqIQNTbzuCRdJu60vRI="
)

func TestSecretHashDataSource(t *testing.T) {
	c := acctest.New(t)
	c.Provider = ""
	c.Run(step{
		Config: `
			data "cognito_secret_hash" "alice" {
				username      = "alice"
				client_id     = "1example23456789"
				client_secret = "examplesecret"
			}
			data "cognito_secret_hash" "zoe" {
				username      = "Zoë名前😀"
				client_id     = "1example23456789"
				client_secret = "examplesecret"
			}`,
		ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownValue("data.cognito_secret_hash.alice", tfjsonpath.New("secret_hash"), knownvalue.StringExact(aliceHash)),
			statecheck.ExpectKnownValue("data.cognito_secret_hash.zoe", tfjsonpath.New("secret_hash"), knownvalue.StringExact(nonASCIIHash)),
			statecheck.ExpectSensitiveValue("data.cognito_secret_hash.alice", tfjsonpath.New("secret_hash")),
		},
	})
}

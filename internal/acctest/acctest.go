// Package acctest is the harness of the acceptance tests. Each test gets its
// own emulator, and runs the real Terraform CLI, through terraform-plugin-testing
// or in a Workspace.
package acctest

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/terraform"

	"terraform-provider-cognito/internal/emulator"
	"terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/provider"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// Tools is the CLI and the built provider. Main sets it.
var Tools tfcli.Toolchain

// Main is the TestMain of a package with acceptance tests. Unless the run is
// live, it hides the user's AWS settings.
func Main(m *testing.M) {
	dir, err := os.Getwd()
	if err == nil {
		Tools, err = tfcli.Prepare(context.Background(), "test-"+filepath.Base(dir))
	}
	if err != nil {
		log.Fatal(err)
	}
	settings := map[string]string{
		"CHECKPOINT_DISABLE": "1", "TF_ACC_TERRAFORM_PATH": Tools.CLI, "TF_CLI_CONFIG_FILE": os.DevNull,
		"TF_ACC_PROVIDER_HOST": "terraform.local", "TF_ACC_PROVIDER_NAMESPACE": "local",
		// The tests run thousands of short processes, which this spares their garbage collections.
		"GOGC": "800",
	}
	if !isLive() {
		for _, entry := range os.Environ() {
			if name, _, _ := strings.Cut(entry, "="); strings.HasPrefix(name, "AWS_") {
				settings[name] = ""
			}
		}
		settings["AWS_EC2_METADATA_DISABLED"] = "true"
		settings["AWS_CONFIG_FILE"], settings["AWS_SHARED_CREDENTIALS_FILE"] = os.DevNull, os.DevNull
	} else if err := checkLiveSettings(); err != nil {
		log.Fatal(err)
	}
	for name, value := range settings {
		if err := os.Setenv(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

// A Case is one test's world.
type Case struct {
	*emulatortest.Pool
	Lambda *emulatortest.Lambda
	// Provider is the body of the provider block.
	Provider string
	// Survivors are the users that the pool should hold after the final destroy.
	Survivors []string

	t *testing.T
	// prefix starts the name of each of the test's users in a shared pool.
	prefix string
}

// New makes a test parallel, and gives it an emulator with the default pool.
func New(t *testing.T) *Case {
	t.Helper()
	t.Parallel()
	return NewSerial(t)
}

// NewSerial is New for a test that arranges its own running.
func NewSerial(t *testing.T) *Case {
	t.Helper()
	lambda := emulatortest.StartLambda(t)
	e := emulatortest.Start(t, emulator.Options{LambdaEndpoint: lambda.URL})
	return &Case{Pool: e.Default(), Lambda: lambda, Provider: fmt.Sprintf("endpoint = %q\n", e.URL), t: t}
}

// Requirements is the terraform block of a test's configuration.
const Requirements = `terraform {
  required_providers {
    cognito = { source = "` + provider.Address + `" }
  }
}
`

// Config puts the terraform and provider blocks before some HCL.
func Config(providerBody, hcl string) string {
	return Requirements + "provider \"cognito\" {\n" + providerBody + "\n}\n" + hcl
}

// Block returns a cognito_confirmed_user.test in the case's pool, with more arguments.
func (c *Case) Block(arguments string) string { return c.NamedBlock("test", arguments) }

// NamedBlock is Block with another label.
func (c *Case) NamedBlock(label, arguments string) string {
	return fmt.Sprintf("resource \"cognito_confirmed_user\" %q {\nuser_pool_id = %q\nclient_id = %q\n%s\n}\n", label, c.ID, c.ClientID, arguments)
}

// SelfServiceBlock is Block without the pool's ID.
func (c *Case) SelfServiceBlock(arguments string) string {
	return fmt.Sprintf("resource \"cognito_confirmed_user\" \"test\" {\nclient_id = %q\n%s\n}\n", c.ClientID, arguments)
}

// RosterBlock returns a cognito_confirmed_users.test in the case's pool.
func (c *Case) RosterBlock(arguments string) string {
	return fmt.Sprintf("resource \"cognito_confirmed_users\" \"test\" {\nuser_pool_id = %q\nclient_id = %q\n%s\n}\n", c.ID, c.ClientID, arguments)
}

// Server returns a provider that runs in the test's process.
func Server(t *testing.T) tfprotov6.ProviderServer {
	t.Helper()
	return factory(t)()
}

func factory(t *testing.T) func() tfprotov6.ProviderServer {
	var emulators provider.Emulators
	t.Cleanup(func() { emulatortest.Equal(t, emulators.Close(), nil) })
	return func() tfprotov6.ProviderServer {
		return providerserver.NewProtocol6(provider.New("test", &emulators))()
	}
}

// Run runs steps whose configurations lack the terraform and provider blocks.
// After each apply the framework checks that the plan is empty, and at the end
// it destroys.
func (c *Case) Run(steps ...resource.TestStep) {
	c.t.Helper()
	for i := range steps {
		if steps[i].Config != "" {
			steps[i].Config = Config(c.Provider, steps[i].Config)
		}
	}
	newServer := factory(c.t)
	resource.UnitTest(c.t, resource.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			"cognito": func() (tfprotov6.ProviderServer, error) { return newServer(), nil },
		},
		Steps: steps,
		CheckDestroy: func(*terraform.State) error {
			if left := c.remaining(); !slices.Equal(left, c.Survivors) {
				return fmt.Errorf("the pool holds %v, want %v", left, c.Survivors)
			}
			return nil
		},
	})
}

// Error matches output that has the parts in this order, however Terraform wraps it.
func Error(parts ...string) *regexp.Regexp {
	for i, part := range parts {
		parts[i] = strings.ReplaceAll(regexp.QuoteMeta(part), " ", `\s+`)
	}
	return regexp.MustCompile(`(?s)` + strings.Join(parts, ".*"))
}

//go:build interop

package interop

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// withAWSProvider returns a workspace whose commands run under emulator exec, on
// one state file. It takes hashicorp/aws from AWS_PROVIDER_MIRROR, or else downloads it.
func withAWSProvider(t *testing.T) *acctest.Workspace {
	t.Helper()
	w := acctest.NewBareWorkspace(t)
	others := `direct { exclude = ["terraform.local/*/*"] }`
	if awsProviderMirror != "" {
		others = fmt.Sprintf("filesystem_mirror { path = %q }", awsProviderMirror)
	}
	elsewhere := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		t.Errorf("a call did not go to the emulator: %s %s", r.URL, r.Header.Get("Authorization"))
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(elsewhere.Close)
	settings := fmt.Sprintf("provider_installation {\nfilesystem_mirror { path = %q }\n%s\n}\n", acctest.Tools.Plugins, others)
	w.Env = []string{"TF_CLI_CONFIG_FILE=" + File(t, "cli.tfrc", settings), "AWS_ENDPOINT_URL=" + elsewhere.URL}
	w.Under = []string{acctest.Tools.Binary, "emulator", "exec", "--state-file", "emulator.db", "--"}
	return w
}

// This is read before TestMain hides the user's AWS settings.
var awsProviderMirror = os.Getenv("AWS_PROVIDER_MIRROR")

func TestEveryUserPoolResourceOfTheAWSProvider(t *testing.T) {
	t.Parallel()
	w := withAWSProvider(t)
	Equal(t, os.CopyFS(w.Dir, os.DirFS("testdata/aws")), nil)
	w.Do("init")
	w.Write("terraform.tfvars", "round = 1")
	Contains(t, w.Apply(), "16 added", `"team us-east-1_Team1 https://example.com/1 service,web MII 1 admins"`)
	w.Write("terraform.tfvars", "round = 2")
	Contains(t, w.Apply(), "0 added, 13 changed, 0 destroyed", `"team us-east-1_Team1 https://example.com/2 service,web MII 2 admins"`)

	// hashicorp/aws cannot import a membership, and replaces an imported client that has generate_secret.
	const pool = "us-east-1_Team1"
	var imports strings.Builder
	forget := []string{"state", "rm"}
	for address, id := range map[string]string{
		"user_pool.this": pool, "user_pool.bare": "us-east-1_Bare1", "user_pool_domain.prefix": "team", "user_pool_domain.custom": "auth.example.com",
		"resource_server.api": pool + "|https://api.example.com", "identity_provider.google": pool + ":Google",
		"user_pool_client.service": pool + "/service", "user_pool_ui_customization.all": pool + ",ALL", "user_pool_ui_customization.web": pool + ",web",
		"risk_configuration.this": pool, "user_group.admins": pool + "/admins", "user.bob": pool + "/bob",
		"managed_user_pool_client.service": pool + "/service",
	} {
		forget = append(forget, "aws_cognito_"+address)
		fmt.Fprintf(&imports, "import {\nto = aws_cognito_%s\nid = %q\n}\n", address, id)
	}
	w.Do(forget...)
	w.Write("imports.tf", imports.String())
	Contains(t, w.Apply(), "13 imported, 0 added, 1 changed, 0 destroyed") // name_pattern is not in Cognito

	Contains(t, w.Do("destroy", "-auto-approve"), "16 destroyed")
	_, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, "emulator.db"))
	Equal(t, len(Must(p.API.ListUserPools(t.Context(), &cip.ListUserPoolsInput{MaxResults: new(int32(60))}))(t).UserPools), 1)
}

func TestTheExampleWithTheAWSProvider(t *testing.T) {
	t.Parallel()
	w := withAWSProvider(t).Example("with-aws-provider")
	w.Under = []string{acctest.Tools.Binary, "emulator", "exec", "--"}
	w.Do("init")
	Contains(t, w.Do("test"), "1 passed, 0 failed")
}

func TestMovingFromARealAWSUser(t *testing.T) {
	t.Parallel()
	w := withAWSProvider(t)
	const header = `terraform {
		required_providers {
			aws     = { source = "hashicorp/aws", version = "5.100.0" }
			cognito = { source = "terraform.local/local/cognito" }
		}
	}
	`
	const user = ` "ann" {
		user_pool_id = "us-east-1_Emulator1"
		username     = "ann"
		password     = "` + Password + `"
	`
	w.Write("main.tf", header+`resource "aws_cognito_user"`+user+`attributes = { email = "ann@example.com", tenant = "7" }
	}
	output "sub" { value = aws_cognito_user.ann.sub }`)
	w.Do("init")
	w.Do("apply", "-auto-approve")
	sub := w.Do("output", "-raw", "sub")

	w.Write("main.tf", header+`resource "cognito_confirmed_user"`+user+`client_id = "emulatorpublicclient000001"
		attributes = { email = "ann@example.com", "custom:tenant" = "7" }
	}
	moved {
		from = aws_cognito_user.ann
		to   = cognito_confirmed_user.ann
	}`)
	Contains(t, w.Apply(), "0 added", "0 destroyed")
	Equal(t, w.Only().Attributes.Sub, sub)
	_, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, "emulator.db"))
	p.OK(p.SignIn("ann", Password))
}

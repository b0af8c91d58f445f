package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/daemon"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// example copies an example into a workspace.
func example(t *testing.T, w *acctest.Workspace, name string) *acctest.Workspace {
	t.Helper()
	source := filepath.Join(acctest.Tools.Root, "examples", name)
	// Whatever a user's own run left there is not part of the example.
	for _, entry := range Must(os.ReadDir(source))(t) {
		switch path := filepath.Join(source, entry.Name()); {
		case strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "terraform.tfstate"):
		case entry.IsDir():
			Equal(t, os.CopyFS(filepath.Join(w.Dir, entry.Name()), os.DirFS(path)), nil)
		default:
			w.Write(entry.Name(), string(Must(os.ReadFile(path))(t)))
		}
	}
	w.Env = []string{"TF_VAR_password=" + Password}
	return w
}

func TestEveryExampleHasATest(t *testing.T) {
	t.Parallel()
	var names []string
	for _, entry := range Must(os.ReadDir(filepath.Join(acctest.Tools.Root, "examples")))(t) {
		names = append(names, entry.Name())
	}
	// ses-s3 is among the interop tests, as it needs boto3. with-aws-provider cannot run without AWS.
	Equal(t, strings.Join(names, " "),
		"ci data-sources ephemeral-resources functions personas post-confirmation provider quickstart resources ses-s3 staging with-aws-provider")
}

func TestExamplesThatJustApply(t *testing.T) {
	for name, want := range map[string]string{
		"quickstart":                          "2 added",
		"personas":                            "6 added",
		"provider":                            "0 added",
		"resources/cognito_confirmed_user":    "3 added",
		"resources/cognito_confirmed_users":   "2 added",
		"data-sources/cognito_secret_hash":    "secret_hash = <sensitive>",
		"ephemeral-resources/cognito_session": "Opening complete",
		"functions/secret_hash":               `"0Bi8JmW2EfRFR6gv0YcWJjnoBYAcw9BpdeUbz2iKPRI="`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := example(t, acctest.NewWorkspace(t, "emulator = {}"), name)
			if strings.Contains(name, "/") { // the Registry's snippets have no provider block
				w.Configure("")
			}
			const importFile = "import-by-string-id.tf"
			imports := name == "resources/cognito_confirmed_user"
			var importBlock string
			if imports {
				importBlock = w.Read(importFile)
				w.Write(importFile, "")
			}
			Contains(t, w.Apply(), want)
			if imports {
				w.Do("state", "rm", "cognito_confirmed_user.ann")
				w.Do(strings.Fields(w.Read("import.sh"))[1:]...)
				w.Do("state", "rm", "cognito_confirmed_user.ann")
				w.Write(importFile, importBlock)
				Contains(t, w.Apply(), "1 imported, 0 added, 1 changed, 0 destroyed")
			}
			w.Destroy()
		})
	}
}

func TestTheCIExample(t *testing.T) {
	t.Parallel()
	w := example(t, acctest.NewBareWorkspace(t), "ci")
	w.Do("init", "-plugin-dir", acctest.Tools.Plugins)
	Contains(t, w.Do("test"), "2 passed, 0 failed")

	Contains(t, w.Read("workflow.yml"), "with-test-users.sh")
	for range 2 { // each run has a new emulator, which lacks the users in state
		script := exec.CommandContext(t.Context(), "sh", filepath.Join(w.Dir, "with-test-users.sh"), "env")
		script.Env = append(tfcli.Environ(w.Home), "TERRAFORM="+w.CLI, "TF_CLI_ARGS=-no-color")
		Contains(t, string(Must(script.Output())(t)), "1 added", "TEST_PASSWORD=Aa1-", "AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER=http://127.0.0.1:")
	}
}

func TestTheStagingExampleWithEitherProviderBlock(t *testing.T) {
	t.Parallel()
	w := example(t, acctest.NewWorkspace(t, ""), "staging")
	w.Apply()
	w.Destroy()

	// The subcommand stands in for AWS.
	seeds := filepath.Join(w.Dir, "seeds")
	d, p := acctest.Subcommand(t, "--seed", seeds+"/pool.json", "--seed", seeds+"/client.json", "--seed", seeds+"/groups.json")
	w.Write("provider.tf", w.Read("provider.tf.aws"))
	w.Env = append(w.Env, "AWS_ENDPOINT_URL="+d.URL)
	w.Apply()
	p.ID = "eu-west-1_Staging01"
	leaver := p.User("success+leaver@simulator.amazonses.com")
	Equal(t, []any{leaver.Enabled, leaver.Attributes["custom:tenant"], p.Calls()["AdminConfirmSignUp"]}, []any{false, "007", 3})
}

func TestThePostConfirmationExample(t *testing.T) {
	t.Parallel()
	w := example(t, acctest.NewWorkspace(t, ""), "post-confirmation")
	binary, listen := filepath.Join(t.TempDir(), "trigger"), Must(daemon.FreeAddress(t.Context()))(t)
	run(t, acctest.Tools.Root, nil, "go", "build", "-o", binary, "./examples/post-confirmation")
	trigger := Must(daemon.Start(exec.CommandContext(t.Context(), binary, "-listen", "127.0.0.1:0", "-cognito", "http://"+listen)))(t)
	defer trigger.Kill()
	w.Write("terraform.tfvars", fmt.Sprintf("lambda_endpoint = %q\nlisten = %q\n", trigger.URL, listen))
	w.Apply()

	_, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, ".cognito", "emulator.db"))
	p.ID = "us-east-1_Triggers1"
	Equal(t, p.User("ann").Groups, []string{"newcomers"})
}

//go:build interop

package interop

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/tfcli"
)

func TestAmplify(t *testing.T) {
	for scenario, newPool := range map[string]func(*Emulator, *Lambda) *Pool{
		"automatic":    func(e *Emulator, _ *Lambda) *Pool { return e.NewPasswordlessPool() },
		"passwordless": func(e *Emulator, _ *Lambda) *Pool { return e.NewPasswordlessPool() },
		"totp":         func(e *Emulator, _ *Lambda) *Pool { return e.NewMFAPool("ON", "totp") },
		"email":        func(e *Emulator, _ *Lambda) *Pool { return e.NewMFAPool("ON", "email") },
		"custom":       (*Emulator).NewRiddlePool,
		"device": func(e *Emulator, _ *Lambda) *Pool {
			p := e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, DeviceConfiguration: &types.DeviceConfigurationType{ChallengeRequiredOnNewDevice: true}})
			p.SetMFA("ON", "totp")
			return p
		},
	} {
		t.Run(scenario, func(t *testing.T) {
			t.Parallel()
			l := StartLambda(t)
			p := newPool(subcommand(t, "--lambda-endpoint", l.URL).Emulator, l)
			Contains(t, run(t, p.Emulator, "node", "testdata/amplify.js", scenario, p.ID, p.ClientID), "signed in as ann")
		})
	}
}

// runExample runs the emulator exec line in the head of an example's main.tf.
func runExample(t *testing.T, w *acctest.Workspace) *exec.Cmd {
	t.Helper()
	w.Do("init", "-plugin-dir", acctest.Tools.Plugins)
	line := regexp.MustCompile(`(?m)terraform-provider-cognito (emulator exec .*)$`).FindStringSubmatch(w.Read("main.tf"))[1]
	cmd := exec.CommandContext(t.Context(), "sh", "-c", `exec "$0" `+strings.ReplaceAll(line, "terraform ", w.CLI+" "), acctest.Tools.Binary)
	cmd.Dir, cmd.Env = w.Dir, append(tfcli.Environ(os.Getenv("HOME")), "TERRAFORM="+w.CLI)
	return cmd
}

func TestTheMFAExample(t *testing.T) {
	t.Parallel()
	w := acctest.NewBareWorkspace(t).Example("mfa")
	Equal(t, os.Symlink(Must(filepath.Abs("node_modules"))(t), filepath.Join(w.Dir, "node_modules")), nil)
	out, err := runExample(t, w).CombinedOutput()
	Contains(t, string(out), "Cognito asks: CONFIRM_SIGN_IN_WITH_TOTP_CODE", "Signed in as ann")
	Equal(t, err, nil)
}

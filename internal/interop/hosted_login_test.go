//go:build interop

package interop

import (
	"bufio"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheHostedLoginExample(t *testing.T) {
	t.Parallel()
	w := acctest.NewBareWorkspace(t).Example("hosted-login")
	// The copy is outside the module, so go run is pointed back at the original.
	w.Write("main.tf", strings.Replace(w.Read("main.tf"), "go run .", `go run -C "$EXAMPLE" .`, 1))
	cmd := runExample(t, w)
	cmd.Env = append(cmd.Env, "LISTEN=127.0.0.1:0", "EXAMPLE="+filepath.Join(acctest.Tools.Root, "examples", "hosted-login"))
	cmd.Stderr, cmd.Cancel = t.Output(), func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	lines := bufio.NewScanner(Must(cmd.StdoutPipe())(t))
	Equal(t, cmd.Start(), nil)
	t.Cleanup(func() { _ = cmd.Wait() }) // it is ended by a signal

	for lines.Scan() && !strings.HasPrefix(lines.Text(), "Serving") {
		t.Log(lines.Text())
	}
	_, address, serving := strings.Cut(lines.Text(), " on ")
	if !serving {
		t.Fatal("the application did not start")
	}
	secret := w.Only().Attributes.TOTPSecrets["bob"]
	Contains(t, run(t, &Emulator{}, "node", "testdata/hosted-login.js", address, secret, acctest.Tools.Scratch()), "both logged in")
}

func TestOpenIDClient(t *testing.T) {
	t.Parallel()
	p := subcommand(t)
	p.Confirmed("ann")
	p.OK(p.API.CreateResourceServer(t.Context(), &cip.CreateResourceServerInput{
		UserPoolId: &p.ID, Identifier: new("api"), Name: new("API"), Scopes: []types.ResourceServerScopeType{{ScopeName: new("read"), ScopeDescription: new("Read")}},
	}))
	web := p.NewClient(cip.CreateUserPoolClientInput{
		GenerateSecret: true, AllowedOAuthFlowsUserPoolClient: true, AllowedOAuthFlows: []types.OAuthFlowType{"code"}, AllowedOAuthScopes: []string{"openid", "email"},
		CallbackURLs: []string{"http://localhost:3000/callback"}, SupportedIdentityProviders: []string{"COGNITO"},
	})
	machine := p.NewClient(cip.CreateUserPoolClientInput{
		GenerateSecret: true, AllowedOAuthFlowsUserPoolClient: true, AllowedOAuthFlows: []types.OAuthFlowType{"client_credentials"}, AllowedOAuthScopes: []string{"api/read"},
	})
	Contains(t, run(t, p.Emulator, "node", "testdata/openid-client.js", p.URL+"/"+p.ID, web.ClientID, web.Secret, machine.ClientID, machine.Secret), "all three grants work")
}

func TestAmplifysRedirectOverHTTPS(t *testing.T) {
	t.Parallel()
	stateFile := filepath.Join(t.TempDir(), "emulator.db")
	e := Start(t, emulator.Options{StateFile: stateFile})
	e.Default().Confirmed("ann")
	e.Stop()
	Contains(t, run(t, e, acctest.Tools.Binary, "emulator", "exec", "--state-file", stateFile, "--tls-listen", "127.0.0.1:0", "--", "node", "testdata/amplify-redirect.js"),
		"HTTPS on https://127.0.0.1:", "signed in by redirect, and out")
}

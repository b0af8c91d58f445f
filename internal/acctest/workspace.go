package acctest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/provider"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// A Workspace runs Terraform one command at a time. It is for what
// terraform-plugin-testing cannot show: the state that a failure leaves and,
// on the built provider, separate processes and their environment.
type Workspace struct {
	tfcli.Workspace
	// Provider is the body of the provider block.
	Provider string
	// BeforeEach, unless nil, runs before each command.
	BeforeEach func()

	t        *testing.T
	attached bool
}

// NewBareWorkspace returns an empty workspace with an empty home, in which
// Terraform does not yet know where the provider is.
func NewBareWorkspace(t *testing.T) *Workspace {
	return &Workspace{Workspace: tfcli.Workspace{CLI: Tools.CLI, Dir: t.TempDir(), Home: t.TempDir()}, t: t}
}

// NewWorkspace returns an empty workspace that needs no terraform init. That
// also spares each command the hashing of the provider's binary.
func NewWorkspace(t *testing.T, providerBody string) *Workspace {
	t.Helper()
	w := NewBareWorkspace(t)
	w.Provider, w.PlainPlugins = providerBody, true
	settings := fmt.Sprintf("provider_installation {\n  dev_overrides {\n    %q = %q\n  }\n}\n", provider.Address, filepath.Dir(Tools.Binary))
	emulatortest.Equal(t, os.WriteFile(filepath.Join(w.Home, ".terraformrc"), []byte(settings), 0o600), nil)
	return w
}

// Workspace returns a workspace with the case's provider block, on the built provider.
func (c *Case) Workspace() *Workspace { return NewWorkspace(c.t, c.Provider) }

// Attached is Workspace on a provider in the test's process, which spares each
// command several starts of the binary. That provider sees neither the
// workspace's directory nor its Env.
func (c *Case) Attached() *Workspace {
	w := NewBareWorkspace(c.t)
	w.Provider, w.attached = c.Provider, true
	return w
}

// Run runs a command, and returns all that it printed. An attached workspace
// gives each command a new provider.
func (w *Workspace) Run(ctx context.Context, args ...string) (string, error) {
	w.t.Helper()
	return w.RunUntil(ctx, nil, args...)
}

// RunUntil is Run, with a Ctrl-C once interrupt is closed.
func (w *Workspace) RunUntil(ctx context.Context, interrupt <-chan struct{}, args ...string) (string, error) {
	w.t.Helper()
	if w.BeforeEach != nil {
		w.BeforeEach()
	}
	cli := w.Workspace
	if w.attached {
		if len(w.Env) > 0 {
			w.t.Fatal("an attached provider cannot see Env; use Workspace")
		}
		setting, stop := serve(w.t)
		defer stop()
		cli.Env = []string{setting}
	}
	return cli.RunUntil(ctx, interrupt, args...)
}

// Write writes a file, and makes its directory if need be.
func (w *Workspace) Write(name, content string) {
	w.t.Helper()
	path := filepath.Join(w.Dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		w.t.Fatal(err)
	}
}

// Read reads a file.
func (w *Workspace) Read(name string) string {
	w.t.Helper()
	return string(emulatortest.Must(os.ReadFile(filepath.Join(w.Dir, name)))(w.t))
}

// Configure makes some HCL the configuration, with the terraform and provider blocks.
func (w *Workspace) Configure(hcl string) *Workspace {
	w.t.Helper()
	w.Write("main.tf", Config(w.Provider, hcl))
	return w
}

// Do runs a command that must succeed, and returns its output.
func (w *Workspace) Do(args ...string) string {
	w.t.Helper()
	return emulatortest.Must(w.Run(w.t.Context(), args...))(w.t)
}

// Fails runs a command that must fail with all the parts in its output, and returns that.
func (w *Workspace) Fails(command string, parts ...string) string {
	w.t.Helper()
	args := []string{command}
	if command == "apply" || command == "destroy" {
		args = append(args, "-auto-approve")
	}
	out, err := w.Run(w.t.Context(), args...)
	if err == nil {
		w.t.Fatalf("terraform %s succeeded:\n%s", command, out)
	}
	emulatortest.Contains(w.t, out, parts...)
	emulatortest.Lacks(w.t, out, "panic:", "bug in the provider", "error in the provider")
	return out
}

// Apply applies, checks that the next plan is empty, and returns the apply's output.
func (w *Workspace) Apply(flags ...string) string {
	w.t.Helper()
	out := w.Do(append([]string{"apply", "-auto-approve"}, flags...)...)
	w.Do("plan", "-detailed-exitcode")
	return out
}

// Destroy destroys.
func (w *Workspace) Destroy() {
	w.t.Helper()
	w.Do("destroy", "-auto-approve")
}

// An Instance is one resource in state.
type Instance struct {
	// Address leaves out any index.
	Address string `json:"-"`
	// Status is "tainted" or empty.
	Status string `json:"status"`
	// Deposed is set on an object that waits to be destroyed after its replacement.
	Deposed    string `json:"deposed"`
	Attributes struct {
		UserPoolID  string            `json:"user_pool_id"`
		ClientID    string            `json:"client_id"`
		Username    string            `json:"username"`
		Password    string            `json:"password"`
		MFA         string            `json:"mfa"`
		TOTPSecret  string            `json:"totp_secret"`
		TOTPSecrets map[string]string `json:"totp_secrets"`
		Sub         string            `json:"sub"`
		Attributes  map[string]string `json:"attributes"`
		Groups      []string          `json:"groups"`
		Roster      string            `json:"roster"`
		Passwords   map[string]string `json:"passwords"`
		Subs        map[string]string `json:"subs"`
		OutOfSync   []string          `json:"out_of_sync"`
	} `json:"attributes"`
}

// State returns the instances of the provider's resources.
func (w *Workspace) State() (instances []Instance) {
	w.t.Helper()
	data, err := os.ReadFile(filepath.Join(w.Dir, "terraform.tfstate"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	var state struct {
		Resources []struct {
			Type, Name string
			Instances  []Instance
		}
	}
	if err := errors.Join(err, json.Unmarshal(data, &state)); err != nil {
		w.t.Fatal(err)
	}
	for _, r := range state.Resources {
		if r.Type == "cognito_confirmed_user" || r.Type == "cognito_confirmed_users" {
			for _, instance := range r.Instances {
				instance.Address = r.Type + "." + r.Name
				instances = append(instances, instance)
			}
		}
	}
	return instances
}

// Only returns the one instance in state.
func (w *Workspace) Only() Instance {
	w.t.Helper()
	instances := w.State()
	if len(instances) != 1 {
		w.t.Fatalf("the state has %d instances, want 1", len(instances))
	}
	return instances[0]
}

// Package tfcli finds or installs the real Terraform CLI, and runs it on the real
// provider binary, apart from the user's own settings.
package tfcli

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/tools/build"
)

// A Toolchain is a Terraform CLI and a build of the provider.
type Toolchain struct {
	build.Project
	CLI, Binary string
	// Plugins is the directory for terraform init -plugin-dir.
	Plugins string
}

// Prepare finds the CLI, and builds the provider into the checkout's scratch
// directory. Each purpose has its own build, so that they can run at once.
func Prepare(ctx context.Context, purpose string) (t Toolchain, err error) {
	if t.Project, err = build.Locate(ctx); err != nil {
		return t, err
	}
	if t.CLI, err = Find(ctx, t.Project); err != nil {
		return t, err
	}
	t.Plugins = t.Scratch("plugins", purpose)
	t.Binary, err = t.Install(ctx, t.Plugins)
	return t, err
}

// A Workspace is a directory in which Terraform runs.
type Workspace struct {
	CLI, Dir string
	// Home stands in for the user's home directory.
	Home string
	// Env is added to the environment.
	Env []string
	// Under, unless empty, is a command that runs the CLI given as its last arguments.
	Under []string
	// PlainPlugins spares each start of the provider the making of a TLS certificate.
	PlainPlugins bool
}

// Environ returns the environment without the user's Terraform and AWS settings.
func Environ(home string) []string {
	kept := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "TF_") || strings.HasPrefix(entry, "AWS_") || strings.HasPrefix(entry, "XDG_")
	})
	return append(kept, "HOME="+home, "USERPROFILE="+home, "CHECKPOINT_DISABLE=1", "AWS_EC2_METADATA_DISABLED=true")
}

// Command returns a Terraform command that is ready to start.
func (w Workspace) Command(ctx context.Context, args ...string) *exec.Cmd {
	argv := slices.Concat(w.Under, []string{w.CLI}, args)
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Dir = w.Dir
	cmd.Env = slices.Concat(Environ(w.Home), []string{"TF_IN_AUTOMATION=1", "TF_INPUT=0", "TF_CLI_ARGS=-no-color"}, w.Env)
	if w.PlainPlugins {
		cmd.Env = append(cmd.Env, "TF_DISABLE_PLUGIN_TLS=1")
	}
	return cmd
}

// Run runs a Terraform command, and returns all that it printed.
func (w Workspace) Run(ctx context.Context, args ...string) (string, error) {
	return w.RunUntil(ctx, nil, args...)
}

// RunUntil is Run, with a Ctrl-C once interrupt is closed.
func (w Workspace) RunUntil(ctx context.Context, interrupt <-chan struct{}, args ...string) (string, error) {
	var out bytes.Buffer
	cmd := w.Command(ctx, args...)
	cmd.Stdout, cmd.Stderr = &out, &out
	err := cmd.Start()
	if err == nil {
		ended := make(chan error, 1)
		go func() { ended <- cmd.Wait() }()
		select {
		case err = <-ended:
		case <-interrupt:
			_ = cmd.Process.Signal(os.Interrupt) // it may have just ended
			err = <-ended
		}
	}
	if err != nil {
		err = fmt.Errorf("terraform %s: %w\n%s", strings.Join(args, " "), err, &out)
	}
	return out.String(), err
}

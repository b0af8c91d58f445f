//go:build unix

package tfcli

import (
	"os"
	"path/filepath"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/build"
)

// emptyCheckout returns a project whose bin directory is all of PATH.
func emptyCheckout(t *testing.T) build.Project {
	t.Helper()
	project := build.Project{Root: t.TempDir()}
	t.Setenv("PATH", filepath.Join(project.Root, "bin"))
	return project
}

// script puts a shell script on PATH, and returns its path.
func script(t *testing.T, project build.Project, name, body string) string {
	t.Helper()
	path := filepath.Join(project.Root, "bin", name)
	Equal(t, os.MkdirAll(filepath.Dir(path), 0o750), nil)
	Equal(t, os.WriteFile(path, []byte("#!/bin/sh\nPATH=/usr/bin:/bin\n"+body), 0o700), nil) //nolint:gosec // The script must be executable.
	return path
}

func TestTheVariableChoosesTheCLI(t *testing.T) {
	project := emptyCheckout(t)
	terraform, tofu := script(t, project, "terraform", "echo Terraform v1.2.3"), script(t, project, "tofu", "echo OpenTofu v4.5.6")
	for choice, want := range map[string]string{
		"": terraform, "tofu": tofu, "bin/tofu": tofu, tofu: tofu, "terraform-1.2.3": terraform, "opentofu-4.5.6": tofu,
	} {
		t.Setenv(Variable, choice)
		Equal(t, Must(Find(t.Context(), project))(t), want)
	}

	t.Setenv(Variable, "tofu-4.5")
	_, err := Find(t.Context(), project)
	Fails(t, err, "TERRAFORM must be the path of a CLI, or a name such as terraform-")
}

func TestAReleaseIsInstalledOnceAndAFailureLeavesNothing(t *testing.T) {
	project := emptyCheckout(t)
	script(t, project, "tofu", "echo OpenTofu v1.0.0")
	release := Release{OpenTofu, "4.5.6"}
	_, err := release.Install(t.Context(), project)
	Fails(t, err, "install micromamba")

	const failing = `mkdir -p "$4/bin"; echo "$8 does not exist"; exit 1`
	script(t, project, "micromamba", failing)
	_, err = release.Install(t.Context(), project)
	Fails(t, err, "opentofu==4.5.6 does not exist")
	Equal(t, len(Must(os.ReadDir(project.Scratch("tools")))(t)), 0)

	want := project.Scratch("tools", "opentofu-4.5.6", "bin", "tofu")
	script(t, project, "micromamba", `mkdir -p "$4/bin" && cp "$0" "$4/bin/tofu"`)
	Equal(t, Must(release.Install(t.Context(), project))(t), want)
	script(t, project, "micromamba", failing)
	Equal(t, Must(release.Install(t.Context(), project))(t), want)
}

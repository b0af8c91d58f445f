// Package build compiles the provider, for the make targets and the tests.
package build

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// Name is the binary's name.
const Name = "terraform-provider-cognito"

// Native is the platform of this machine, as Terraform spells it.
const Native = runtime.GOOS + "_" + runtime.GOARCH

// A Project is a checkout.
type Project struct {
	Root    string
	Version string
}

var versionLine = regexp.MustCompile(`(?m)^var version = "(.+)"`)

// Locate finds the checkout that holds the working directory.
func Locate(ctx context.Context) (Project, error) {
	out, err := exec.CommandContext(ctx, "go", "env", "GOMOD").Output()
	if err != nil {
		return Project{}, fmt.Errorf("go env GOMOD: %w", err)
	}
	root := filepath.Dir(strings.TrimSpace(string(out)))
	source, _ := os.ReadFile(filepath.Join(root, "main.go")) // no file has no version
	match := versionLine.FindSubmatch(source)
	if match == nil {
		return Project{}, fmt.Errorf("%s has no main.go with a version; run this inside the checkout", root)
	}
	return Project{Root: root, Version: string(match[1])}, nil
}

// Binary compiles the provider for a platform such as linux_amd64 into dir,
// under the name that Terraform looks for, and returns its path.
func (p Project) Binary(ctx context.Context, platform, dir string) (string, error) {
	goos, goarch, _ := strings.Cut(platform, "_")
	path := filepath.Join(dir, Name+"_v"+p.Version)
	if goos == "windows" {
		path += ".exe"
	}
	cmd := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+p.Version, "-o", path, ".")
	cmd.Dir = p.Root
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building for %s: %w\n%s", platform, err, out)
	}
	return path, nil
}

// Install compiles the provider into a directory of Terraform plugins.
func (p Project) Install(ctx context.Context, plugins string) (binary string, err error) {
	return p.Binary(ctx, Native, filepath.Join(plugins, "terraform.local", "local", "cognito", p.Version, Native))
}

// Scratch returns a path in the directory that git ignores.
func (p Project) Scratch(elements ...string) string {
	return filepath.Join(p.Root, ".build", filepath.Join(elements...))
}

//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/build"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// This is read before TestMain hides the user's AWS settings.
var awsProviderMirror = os.Getenv("AWS_PROVIDER_MIRROR")

// mirrorOfAWSProvider returns a filesystem mirror that holds one version of
// hashicorp/aws and nothing else, at the address where a CLI looks for it.
func mirrorOfAWSProvider(t *testing.T, cli, version string) string {
	t.Helper()
	source, place := findAWSProvider(t, awsProviderMirror, version)
	if source == "" {
		source, place = findAWSProvider(t, Must(tfcli.InstallAWSProvider(t.Context(), acctest.Tools.Project, version))(t), version)
	}
	if source == "" {
		t.Fatalf("conda-forge's package of hashicorp/aws %s has no provider for %s", version, build.Native)
	}
	mirror := t.TempDir()
	link := filepath.Join(mirror, addressOfAWSProvider(t, cli), place)
	Equal(t, os.MkdirAll(filepath.Dir(link), 0o750), nil)
	Equal(t, os.Symlink(source, link), nil)
	return mirror
}

// findAWSProvider looks in a mirror of either layout. It returns the package's
// path and its place below the provider's address, or empty strings.
func findAWSProvider(t *testing.T, mirror, version string) (path, place string) {
	t.Helper()
	if mirror == "" {
		return "", ""
	}
	unpacked, packed := filepath.Join(version, build.Native), "terraform-provider-aws_"+version+"_"+build.Native+".zip"
	for _, place := range []string{unpacked, packed} {
		if found := Must(filepath.Glob(filepath.Join(mirror, "*", "hashicorp", "aws", place)))(t); len(found) > 0 {
			return Must(filepath.Abs(found[0]))(t), place
		}
	}
	return "", ""
}

// addressOfAWSProvider asks a CLI for the full address of hashicorp/aws.
// Terraform and OpenTofu each put their own registry's host before it.
func addressOfAWSProvider(t *testing.T, cli string) string {
	t.Helper()
	w := acctest.NewBareWorkspace(t)
	w.CLI = cli
	w.Write("main.tf", `provider "aws" {}`)
	out := w.Do("providers")
	address := regexp.MustCompile(`[\w.-]+/hashicorp/aws`).FindString(out)
	if address == "" {
		t.Fatalf("%s does not name hashicorp/aws among the providers:\n%s", cli, out)
	}
	return address
}

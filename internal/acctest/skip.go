package acctest

import (
	"testing"

	"terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// SkipBelow skips a test on a CLI older than a version such as 1.11, which
// brought a feature that the test needs. make compat prints the test's name and the reason.
func SkipBelow(t *testing.T, version, feature string) {
	t.Helper()
	if cli := emulatortest.Must(tfcli.Identify(t.Context(), Tools.CLI))(t); cli.IsBelow(version) {
		t.Skipf("This test cannot run on %s, because it needs %s from version %s.", cli, feature, version)
	}
}

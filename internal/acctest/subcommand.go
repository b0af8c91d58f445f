package acctest

import (
	"testing"

	"terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/daemon"
)

// Subcommand runs the built binary's emulator until the test ends, and returns
// its process and its default pool.
func Subcommand(t *testing.T, flags ...string) (*daemon.Daemon, *emulatortest.Pool) {
	t.Helper()
	d := emulatortest.Must(daemon.Emulator(t.Context(), Tools.Binary, flags...))(t)
	t.Cleanup(d.Kill)
	return d, emulatortest.Attach(t, d.URL).Default()
}

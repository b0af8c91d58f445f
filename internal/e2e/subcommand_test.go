package e2e

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/daemon"
)

func TestMain(m *testing.M) { acctest.Main(m) }

func TestTheCommandLine(t *testing.T) {
	t.Parallel()
	taken, _ := acctest.Subcommand(t)
	for args, want := range map[string]struct {
		status int
		text   string
	}{
		"--version":                        {0, "terraform-provider-cognito " + acctest.Tools.Version},
		"--help":                           {0, "emulator"},
		"":                                 {2, "Terraform starts it"},
		"emulate":                          {2, "unknown arguments"},
		"emulator --help":                  {0, "--state-file"},
		"emulator --port 1":                {2, "not defined: -port"},
		"emulator --seed a b":              {2, "its own --seed"},
		"emulator --issuer here":           {1, "not a URL"},
		"emulator --state-file .":          {1, "is not a Cognito emulator state file"},
		"emulator exec":                    {2, "needs a command"},
		"emulator exec -- no-such-command": {127, `"no-such-command" was not found`},
		"emulator exec -- /":               {126, "cannot be run"},
		"emulator health --listen " + strings.TrimPrefix(taken.URL, "http://"): {0, ""},
		"emulator health --listen " + Must(daemon.FreeAddress(t.Context()))(t): {1, "no emulator answers"},
		"emulator --listen " + strings.TrimPrefix(taken.URL, "http://"):        {1, "give a free host:port"},
	} {
		cmd := exec.CommandContext(t.Context(), acctest.Tools.Binary, strings.Fields(args)...)
		out, _ := cmd.CombinedOutput()
		Equal(t, cmd.ProcessState.ExitCode(), want.status)
		Contains(t, string(out), want.text)
	}
}

func TestItPrintsItsIDsAndStopsCleanlyOnASignal(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		cmd := exec.CommandContext(t.Context(), acctest.Tools.Binary, "emulator", "--listen", "127.0.0.1:0")
		output := Must(cmd.StdoutPipe())(t)
		Equal(t, cmd.Start(), nil)
		banner := make([]byte, 4096)
		Contains(t, string(banner[:Must(output.Read(banner))(t)]), "listening on http://127.0.0.1:",
			"us-east-1_Emulator1", "emulatorpublicclient000001", "emulatorsecretclient000001 (secret emulatorclientsecret0000000001)")
		Equal(t, cmd.Process.Signal(signal), nil)
		Equal(t, cmd.Wait(), nil)
	}
}

func TestNoAcknowledgedUserIsLostToAKill(t *testing.T) {
	t.Parallel()
	stateFile, random := filepath.Join(t.TempDir(), "state.db"), rand.New(rand.NewPCG(1, 2))
	var mu sync.Mutex
	var acknowledged []string
	for round := 0; ; round++ {
		d, p := acctest.Subcommand(t, "--state-file", stateFile)
		present := p.Names("")
		for _, name := range acknowledged {
			if _, found := slices.BinarySearch(present, name); !found {
				t.Fatalf("after %d kills, %s is gone", round, name)
			}
		}
		if round == 20 {
			return
		}
		writing := make(chan struct{})
		started := sync.OnceFunc(func() { close(writing) })
		var writers sync.WaitGroup
		for writer := range 8 {
			writers.Go(func() {
				defer started()
				for n := range 10_000 {
					name := fmt.Sprint(round, "-", writer, "-", n)
					if _, err := p.SignUp(name, "email", "a@b.c"); err != nil {
						return
					}
					mu.Lock()
					acknowledged = append(acknowledged, name)
					mu.Unlock()
					started()
				}
			})
		}
		<-writing
		time.Sleep(time.Duration(random.IntN(30_000)) * time.Microsecond)
		d.Kill()
		writers.Wait()
		Equal(t, len(acknowledged) > round, true)
	}
}

// Each Terraform command is a new provider process, and so a new embedded emulator.
func TestAUsersLifeOnBothFormsOfTheEmulator(t *testing.T) {
	for _, form := range []string{"embedded", "subcommand"} {
		t.Run(form, func(t *testing.T) {
			t.Parallel()
			w := acctest.NewWorkspace(t, "emulator = {}")
			behindItsBack := func(work func(*Pool)) {
				d, p := acctest.Subcommand(t, "--state-file", filepath.Join(w.Dir, ".cognito", "emulator.db"))
				defer d.Kill()
				work(p)
			}
			if form == "subcommand" {
				d, p := acctest.Subcommand(t)
				w.Provider, behindItsBack = fmt.Sprintf("endpoint = %q", d.URL), func(work func(*Pool)) { work(p) }
			}
			config := func(name string) string {
				return fmt.Sprintf(`resource "cognito_confirmed_user" "ann" {
					user_pool_id = "us-east-1_Emulator1"
					client_id    = "emulatorpublicclient000001"
					username     = "ann"
					attributes   = { email = "ann@example.com", name = %q }
				}`, name)
			}
			w.Configure(config("Ann")).Apply()
			Contains(t, w.Configure(config("Anna")).Apply(), "0 added, 1 changed, 0 destroyed")
			behindItsBack(func(p *Pool) {
				Equal(t, p.User("ann").Attributes["name"], "Anna")
				Contains(t, p.Send(http.MethodGet, "/_emulator/", "").Body, p.Code("ann"))
				p.OK(p.Delete("ann"))
			})
			Contains(t, w.Apply(), "1 added, 0 changed, 0 destroyed")
			w.Destroy()
			behindItsBack(func(p *Pool) { Equal(t, p.Names(""), nil) })
		})
	}
}

func TestAFirstWriteThatFailsLeavesNoDamagedFile(t *testing.T) {
	t.Parallel()
	stateFile := filepath.Join(t.TempDir(), "state.db")
	out, _ := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 8; exec "$0" emulator --listen 127.0.0.1:0 --state-file "$1"`, acctest.Tools.Binary, stateFile).CombinedOutput()
	Contains(t, string(out), "file too large")
	_, p := acctest.Subcommand(t, "--state-file", stateFile)
	p.Confirmed("ann")
}

// Package daemon starts servers in processes of their own, for the tests and
// the benchmarks.
package daemon

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"
)

// A Daemon is a running server.
type Daemon struct {
	*exec.Cmd
	URL string
}

var loopbackURL = regexp.MustCompile(`http://127\.0\.0\.1:\d+`)

// Start runs a server, and waits until it prints its loopback URL.
func Start(cmd *exec.Cmd) (*Daemon, error) {
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	d := &Daemon{Cmd: cmd}
	giveUp := time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() })
	defer giveUp.Stop()
	var printed strings.Builder
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if d.URL = loopbackURL.FindString(lines.Text()); d.URL != "" {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return d, nil
		}
		printed.WriteString(lines.Text() + "\n")
	}
	return nil, fmt.Errorf("%s ended without printing its URL (%w):\n%s", cmd.Path, cmd.Wait(), printed.String())
}

// Emulator starts the emulator subcommand on a free port.
func Emulator(ctx context.Context, binary string, flags ...string) (*Daemon, error) {
	return Start(exec.CommandContext(ctx, binary, append([]string{"emulator", "--listen", "127.0.0.1:0"}, flags...)...))
}

// Moto starts moto_server on a free port.
func Moto(ctx context.Context) (*Daemon, error) {
	cmd := exec.CommandContext(ctx, "moto_server", "--host", "127.0.0.1", "--port", "0")
	cmd.Env = append(os.Environ(), "AWS_EC2_METADATA_DISABLED=true", "PYTHONUNBUFFERED=1")
	return Start(cmd)
}

// Kill ends the server at once, as kill -9 does.
func (d *Daemon) Kill() {
	_ = d.Process.Kill() // it may have ended already
	_ = d.Wait()
}

// FreeAddress returns a loopback address that nothing listens on.
func FreeAddress(ctx context.Context) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/seed"
	"terraform-provider-cognito/internal/tools/daemon"
)

// emulator starts the subcommand, which ends with ctx.
func (b bench) emulator(ctx context.Context, flags ...string) (*daemon.Daemon, *load, error) {
	d, err := daemon.Emulator(ctx, b.Binary, append(flags, "--code", code)...)
	if err != nil {
		return nil, nil, err
	}
	return d, newLoad(d.URL, seed.PublicClientID), nil
}

func (b bench) inMemory(ctx context.Context) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	null, err := daemon.Start(exec.CommandContext(ctx, self, nullServerArgument))
	if err != nil {
		return err
	}
	defer null.Kill()
	d, ours, err := b.emulator(ctx)
	if err != nil {
		return err
	}
	defer d.Kill()
	rates, err := medians(41, ours.rate(ctx, 1_200), newLoad(null.URL, seed.PublicClientID).rate(ctx, 1_200))
	if err == nil {
		report("Sign-ups in memory / a server that does nothing", rates[0]/rates[1], atLeast(0.75), "%.0f / %.0f users/s", rates[0], rates[1])
	}
	return err
}

func (b bench) atScale(ctx context.Context) error {
	d, large, err := b.emulator(ctx)
	if err != nil {
		return err
	}
	defer d.Kill()
	if _, err := large.rate(ctx, 100_000)(); err != nil {
		return err
	}
	megabytes, memoryErr := peakMemory(d.Process.Pid)
	small := func() (float64, error) {
		d, l, err := b.emulator(ctx)
		if err != nil {
			return 0, err
		}
		defer d.Kill()
		if _, err := l.rate(ctx, 10_000)(); err != nil {
			return 0, err
		}
		return l.rate(ctx, 8_000)()
	}
	rates, err := medians(5, large.rate(ctx, 8_000), small)
	if err != nil {
		return err
	}
	report("Sign-ups at 100,000 users / at 10,000", rates[0]/rates[1], atLeast(0.8), "%.0f / %.0f users/s", rates[0], rates[1])
	if memoryErr != nil {
		fmt.Println("Peak memory was not measured, as that needs Linux:", memoryErr)
		return nil
	}
	report("Peak memory at 100,000 users / 250 MB", megabytes/250, atMost(1), "%.0f MB", megabytes)
	return nil
}

func peakMemory(pid int) (megabytes float64, err error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024 / 1e6, err
}

func (b bench) withStateFile(ctx context.Context) error {
	moto, err := daemon.Moto(ctx)
	if err != nil {
		return err
	}
	defer moto.Kill()
	theirs := newLoad(moto.URL, "")
	if err := theirs.newPool(ctx); err != nil {
		return err
	}
	d, ours, err := b.emulator(ctx, "--state-file", filepath.Join(b.scratch, "state.db"))
	if err != nil {
		return err
	}
	defer d.Kill()
	rates, err := medians(3, ours.rate(ctx, 4_000), theirs.rate(ctx, 240))
	if err == nil {
		report("Sign-ups with a state file / moto in memory", rates[0]/rates[1], atLeast(5), "%.0f / %.0f users/s", rates[0], rates[1])
	}
	return err
}

func (b bench) startUp(ctx context.Context) error {
	times, err := medians(5,
		firstReply(ctx, "/_emulator/health", func(host, port string) []string { return []string{b.Binary, "emulator", "--listen", host + ":" + port} }),
		// This route spares moto the loading of its Cognito backend.
		firstReply(ctx, "/moto-api/data.json", func(host, port string) []string { return []string{"moto_server", "--host", host, "--port", port} }))
	if err == nil {
		report("Start to first reply / moto's", times[0]/times[1], atMost(0.1), "%.0f / %.0f ms", times[0], times[1])
	}
	return err
}

// firstReply measures, in milliseconds, from starting a server to its first answer.
func firstReply(ctx context.Context, path string, command func(host, port string) []string) measure {
	return func() (float64, error) {
		ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
		defer cancel()
		address, err := daemon.FreeAddress(ctx)
		if err != nil {
			return 0, err
		}
		host, port, _ := net.SplitHostPort(address)
		argv := command(host, port)
		server := &daemon.Daemon{Cmd: exec.CommandContext(ctx, argv[0], argv[1:]...)}
		started := time.Now()
		if err := server.Start(); err != nil {
			return 0, err
		}
		defer server.Kill()
		for ; ctx.Err() == nil; time.Sleep(time.Millisecond) {
			if conn, err := new(net.Dialer).DialContext(ctx, "tcp", address); err == nil {
				fmt.Fprintf(conn, "GET %s HTTP/1.0\r\nHost: %s\r\n\r\n", path, address)
				_, err := conn.Read(make([]byte, 1))
				return time.Since(started).Seconds() * 1000, errors.Join(err, conn.Close())
			}
		}
		return 0, fmt.Errorf("%s never answered", argv[0])
	}
}

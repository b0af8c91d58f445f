package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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
	null, theirs, err := yardstick(ctx, nullServerArgument)
	if err != nil {
		return err
	}
	defer null.Kill()
	d, ours, err := b.emulator(ctx)
	if err != nil {
		return err
	}
	defer d.Kill()
	rates, err := medians(41, ours.rate(ctx, 1_200), theirs.rate(ctx, 1_200))
	if err == nil {
		report("Sign-ups in memory / a server that does nothing", rates[0]/rates[1], atLeast(0.75), "%.0f / %.0f users/s", rates[0], rates[1])
	}
	return err
}

func (b bench) firstSignUps(ctx context.Context) error {
	ratios := make([]float64, 5)
	for i := range ratios {
		null, theirs, err := yardstick(ctx, nullServerArgument)
		if err != nil {
			return err
		}
		d, ours, err := b.emulator(ctx)
		if err != nil {
			null.Kill()
			return err
		}
		// The two take turns, so that a slow spell of the machine falls on both.
		var seconds [2]float64
		for turn := 0; turn < 2*25 && err == nil; turn++ {
			var rate float64
			rate, err = []*load{ours, theirs}[turn%2].rate(ctx, 400)()
			seconds[turn%2] += 400 / rate
		}
		d.Kill()
		null.Kill()
		if err != nil {
			return err
		}
		ratios[i] = seconds[1] / seconds[0]
	}
	report("The first 10,000 sign-ups / a server that does nothing", slices.Min(ratios), atLeast(0.75), "the worst of %.2f", ratios)
	return nil
}

func (b bench) signIns(ctx context.Context) error {
	signer, theirs, err := yardstick(ctx, signingServerArgument)
	if err != nil {
		return err
	}
	defer signer.Kill()
	d, ours, err := b.emulator(ctx)
	if err != nil {
		return err
	}
	defer d.Kill()
	if _, err := ours.rate(ctx, connections)(); err != nil {
		return err
	}
	signIns := func(l *load) measure {
		body := fmt.Sprintf(`{"ClientId":%q,"AuthFlow":"USER_PASSWORD_AUTH","AuthParameters":{"USERNAME":"user1","PASSWORD":%q}}`, l.clientID, password)
		return repeat(ctx, 160, func(ctx context.Context) error {
			_, err := l.call(ctx, "InitiateAuth", body)
			return err
		})
	}
	rates, err := medians(21, signIns(ours), signIns(theirs))
	if err == nil {
		report("Password sign-ins / a server that only signs twice", rates[0]/rates[1], atLeast(0.9), "%.0f / %.0f a second", rates[0], rates[1])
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

func peakMemory(pid int) (megabytes float64, err error) { return memory(pid, "VmHWM:") }

// memory reads one of the sizes in a process's status.
func memory(pid int, field string) (megabytes float64, err error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), field)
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
	times, err := medians(5, b.ourStart(ctx, nil), motoStart(ctx))
	if err == nil {
		report("Start to first reply / moto's", times[0]/times[1], atMost(0.1), "%.0f / %.0f ms", times[0], times[1])
	}
	return err
}

func (b bench) ourStart(ctx context.Context, answered func(pid int), flags ...string) measure {
	return firstReply(ctx, "/_emulator/health", answered, func(host, port string) []string {
		return append([]string{b.Binary, "emulator", "--listen", host + ":" + port}, flags...)
	})
}

func motoStart(ctx context.Context) measure {
	// This route spares moto the loading of its Cognito backend.
	return firstReply(ctx, "/moto-api/data.json", nil, func(host, port string) []string { return []string{"moto_server", "--host", host, "--port", port} })
}

// firstReply measures, in milliseconds, from starting a server to its first
// answer. Then it calls answered, unless that is nil.
func firstReply(ctx context.Context, path string, answered func(pid int), command func(host, port string) []string) measure {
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
				took := time.Since(started)
				if answered != nil {
					answered(server.Process.Pid)
				}
				return took.Seconds() * 1000, errors.Join(err, conn.Close())
			}
		}
		return 0, fmt.Errorf("%s never answered", argv[0])
	}
}

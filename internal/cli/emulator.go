package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator"
	"terraform-provider-cognito/internal/emulator/control"
	"terraform-provider-cognito/internal/emulator/seed"
)

// runEmulator runs the emulator subcommand until ctx is done, and returns its exit status.
func runEmulator(ctx context.Context, version string, args []string, stdout, stderr io.Writer) (status int) {
	c, err := parseEmulatorFlags(args, stderr)
	c.options.Version = version
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, emulatorUsage)
		return 0
	case err != nil:
		fmt.Fprintf(stderr, "Error: %v\n\n%s", err, emulatorUsage)
		return 2
	case c.printVersion:
		fmt.Fprintln(stdout, "terraform-provider-cognito", version)
	case c.verb == "exec":
		status, err = execute(ctx, c, stdout, stderr)
	case c.verb == "health":
		err = checkHealth(ctx, c.listen)
	default:
		err = serve(ctx, c.listen, c.options, stdout)
	}
	if err != nil {
		fmt.Fprintln(stderr, "Error:", err)
		return cmp.Or(status, 1)
	}
	return status
}

// healthTimeout is how long an emulator may take to answer the health check.
const healthTimeout = 5 * time.Second

// checkHealth is for a container, which has no other program to ask with.
func checkHealth(ctx context.Context, address string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+address+control.Prefix+"/health", nil)
	if err != nil {
		return err
	}
	response, err := (&http.Client{Transport: &http.Transport{}, Timeout: healthTimeout}).Do(request)
	if err != nil {
		return fmt.Errorf("no emulator answers at %s (%w); start it, or give its address with --listen", address, err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(io.LimitReader(response.Body, 1024)); response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answers %s: %s", address, response.Status, body)
	}
	return nil
}

func serve(ctx context.Context, address string, options emulator.Options, stdout io.Writer) error {
	server, err := emulator.Start(ctx, address, options)
	if err != nil {
		return err
	}
	paceCollector(100)
	fmt.Fprint(stdout, banner(server, options))
	return errors.Join(server.Wait(ctx), server.Close())
}

func banner(server *emulator.Server, options emulator.Options) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Cognito emulator listening on %s\n", server.URL)
	b.WriteString(describeTLS(server))
	for _, pool := range server.Pools() {
		fmt.Fprintf(&b, "  user pool  %s\n", pool.ID)
		for _, client := range pool.Clients {
			var note string
			switch {
			case client.ID == seed.SecretClientID && len(options.SeedFiles) == 0:
				note = " (secret " + seed.ClientSecret + ")" // published in the docs; a seeded secret is never printed
			case client.HasSecret:
				note = " (has a secret)"
			}
			fmt.Fprintf(&b, "    client   %s%s\n", client.ID, note)
		}
	}
	if options.StateFile != "" {
		fmt.Fprintf(&b, "  state file %s\n", options.StateFile)
	}
	fmt.Fprintf(&b, "Users and their codes: %s/_emulator/\n", server.URL)
	return b.String()
}

// describeTLS returns a line that says where HTTPS is and what to trust, or nothing.
func describeTLS(s *emulator.Server) string {
	if s.TLSURL == "" {
		return ""
	}
	return "HTTPS on " + s.TLSURL + ", with the certificate " + s.CertFile + "\n"
}

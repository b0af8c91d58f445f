package emulator

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"terraform-provider-cognito/internal/emulator/seed"
)

const usage = `Usage: terraform-provider-cognito emulator [flags]

Serves the Amazon Cognito user pools API until it is interrupted.

Flags:
  --listen ADDRESS        where to listen; port 0 picks one (default 127.0.0.1:9229)
  --state-file FILE       keep the state in FILE (default: in memory)
  --seed FILE             load what "aws cognito-idp describe-user-pool",
                          "describe-user-pool-client" or "list-groups" printed, in
                          place of the default pool; repeat for more files
  --code CODE             send this code every time (default: random codes)
  --lambda-endpoint URL   invoke triggers there, as "sam local start-lambda" serves them
  --issuer URL            make the tokens' issuer URL/<pool ID> (default: the listener)
  --quotas                enforce Cognito's default request rates
  --daily-email-limit N   refuse mail past N a day, as Cognito does past 50 (default: none)
  --verbose               print a line for each request: operation, user, outcome, time
  --version               print the version
  --help                  print this
`

// Command runs the emulator subcommand until ctx is done, and returns its exit status.
func Command(ctx context.Context, version string, args []string, stdout, stderr io.Writer) int {
	options := Options{Version: version, Warn: func(message string) { fmt.Fprintln(stderr, "Warning:", message) }}
	flags := flag.NewFlagSet("emulator", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	listen := flags.String("listen", "127.0.0.1:9229", "")
	printVersion := flags.Bool("version", false, "")
	flags.StringVar(&options.StateFile, "state-file", "", "")
	flags.StringVar(&options.Code, "code", "", "")
	flags.StringVar(&options.LambdaEndpoint, "lambda-endpoint", "", "")
	flags.StringVar(&options.Issuer, "issuer", "", "")
	flags.BoolVar(&options.Quotas, "quotas", false, "")
	flags.IntVar(&options.DailyEmailLimit, "daily-email-limit", 0, "")
	verbose := flags.Bool("verbose", false, "")
	flags.Func("seed", "", func(path string) error {
		options.SeedFiles = append(options.SeedFiles, path)
		return nil
	})

	err := flags.Parse(args)
	if err == nil && flags.NArg() > 0 {
		err = fmt.Errorf("unexpected argument %q; each seed file needs its own --seed", flags.Arg(0))
	}
	if *verbose {
		options.Log = stderr
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, usage)
	case err != nil:
		fmt.Fprintf(stderr, "Error: %v\n\n%s", err, usage)
		return 2
	case *printVersion:
		fmt.Fprintln(stdout, "terraform-provider-cognito", version)
	default:
		if err := serve(ctx, *listen, options, stdout); err != nil {
			fmt.Fprintln(stderr, "Error:", err)
			return 1
		}
	}
	return 0
}

func serve(ctx context.Context, address string, options Options, stdout io.Writer) error {
	server, err := Start(ctx, address, options)
	if err != nil {
		return err
	}
	fmt.Fprint(stdout, banner(server, options))
	return errors.Join(server.Wait(ctx), server.Close())
}

func banner(server *Server, options Options) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Cognito emulator listening on %s\n", server.URL)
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

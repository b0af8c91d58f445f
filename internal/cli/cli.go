// Package cli is the command line of the binary. It serves the provider to
// Terraform, or runs the emulator subcommand.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"terraform-provider-cognito/internal/provider"
)

const programUsage = `Usage: terraform-provider-cognito [emulator [flags] | --version | --help | --debug]

A Terraform provider that makes confirmed Amazon Cognito users. Terraform
starts it; its source address is ` + provider.Address + `.

  emulator    serve the Cognito API locally, by itself or for one command ("emulator exec");
              "emulator --help" lists its flags
  --version   print the version
  --help      print this
  --debug     serve the provider for a debugger, and print how to attach Terraform
`

// Run does what the arguments ask, and returns the exit status.
func Run(version string, args []string) int {
	if len(args) > 0 && args[0] == "emulator" {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		return runEmulator(ctx, version, args[1:], os.Stdout, os.Stderr)
	}

	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	debug, printVersion := flags.Bool("debug", false, ""), flags.Bool("version", false, "")
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp) || flags.Arg(0) == "help":
		fmt.Print(programUsage)
	case *printVersion || flags.Arg(0) == "version":
		fmt.Println("terraform-provider-cognito", version)
	case err != nil || flags.NArg() > 0:
		fmt.Fprintf(os.Stderr, "Error: unknown arguments %q\n\n%s", args, programUsage)
		return 2
	case !*debug && os.Getenv("TF_PLUGIN_MAGIC_COOKIE") == "": // a person ran it, not Terraform
		fmt.Fprint(os.Stderr, programUsage)
		return 2
	default:
		paceCollector(50) // Terraform holds several copies of a large roster at the same time
		if err := provider.Serve(context.Background(), version, *debug); err != nil {
			fmt.Fprintln(os.Stderr, "Error:", err)
			return 1
		}
	}
	return 0
}

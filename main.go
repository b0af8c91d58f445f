// Command terraform-provider-cognito is a Terraform provider for confirmed
// Amazon Cognito users. Its emulator subcommand serves the Cognito API.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"terraform-provider-cognito/internal/emulator"
	"terraform-provider-cognito/internal/provider"
)

// version is replaced at link time in a release.
var version = "0.2.0"

const usage = `Usage: terraform-provider-cognito [emulator [flags] | --version | --help | --debug]

A Terraform provider that makes confirmed Amazon Cognito users. Terraform
starts it; its source address is ` + provider.Address + `.

  emulator    serve the Cognito API locally, by itself or for one command ("emulator exec");
              "emulator --help" lists its flags
  --version   print the version
  --help      print this
  --debug     serve the provider for a debugger, and print how to attach Terraform
`

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	if len(args) > 0 && args[0] == "emulator" {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		return emulator.Command(ctx, version, args[1:], os.Stdout, os.Stderr)
	}

	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	debug, printVersion := flags.Bool("debug", false, ""), flags.Bool("version", false, "")
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp) || flags.Arg(0) == "help":
		fmt.Print(usage)
	case *printVersion || flags.Arg(0) == "version":
		fmt.Println("terraform-provider-cognito", version)
	case err != nil || flags.NArg() > 0:
		fmt.Fprintf(os.Stderr, "Error: unknown arguments %q\n\n%s", args, usage)
		return 2
	case !*debug && os.Getenv("TF_PLUGIN_MAGIC_COOKIE") == "": // a person ran it, not Terraform
		fmt.Fprint(os.Stderr, usage)
		return 2
	default:
		if err := provider.Serve(context.Background(), version, *debug); err != nil {
			fmt.Fprintln(os.Stderr, "Error:", err)
			return 1
		}
	}
	return 0
}

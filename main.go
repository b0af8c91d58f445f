// Command terraform-provider-cognito is a Terraform provider for confirmed
// Amazon Cognito users. Its emulator subcommand serves the Cognito API.
package main

import (
	"os"

	"terraform-provider-cognito/internal/cli"
)

// version is replaced at link time in a release.
var version = "0.2.0"

func main() { os.Exit(cli.Run(version, os.Args[1:])) }

// Command install builds the provider into the directory that Terraform and
// OpenTofu search with no CLI configuration.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"

	"terraform-provider-cognito/internal/tools/build"
)

func main() {
	log.SetFlags(0)
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	project, err := build.Locate(ctx)
	if err != nil {
		return err
	}
	plugins, err := pluginDirectory()
	if err != nil {
		return err
	}
	binary, err := project.Install(ctx, plugins)
	if err != nil {
		return err
	}
	fmt.Printf(`Installed version %s. To use it, put this in your configuration and run terraform init:

    terraform {
      required_providers {
        cognito = { source = "terraform.local/local/cognito" }
      }
    }

To run the emulator on its own:

    %q emulator
`, project.Version, binary)
	return nil
}

func pluginDirectory() (string, error) {
	if runtime.GOOS == "windows" {
		appData, err := os.UserConfigDir()
		return filepath.Join(appData, "terraform.d", "plugins"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".terraform.d", "plugins"), err
}

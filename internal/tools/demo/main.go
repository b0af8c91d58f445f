// Command demo applies examples/quickstart on the embedded emulator, in a
// scratch directory.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"terraform-provider-cognito/internal/tools/tfcli"
)

func main() {
	log.SetFlags(0)
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	fmt.Println("==> Building the provider (the first time takes a minute or two)")
	tools, err := tfcli.Prepare(ctx, "demo")
	if err != nil {
		return err
	}
	dir := tools.Scratch("demo")
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	config, err := os.ReadFile(filepath.Join(tools.Root, "examples", "quickstart", "main.tf"))
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "main.tf"), config, 0o600); err != nil {
		return err
	}
	workspace := tfcli.Workspace{CLI: tools.CLI, Dir: dir, Home: dir}
	if _, err := workspace.Run(ctx, "init", "-plugin-dir", tools.Plugins); err != nil {
		return err
	}
	for _, step := range []struct {
		title string
		args  []string
	}{
		{"Applying examples/quickstart on the embedded emulator", []string{"apply", "-auto-approve"}},
		{"Planning again, which must find nothing to do", []string{"plan", "-detailed-exitcode"}},
	} {
		fmt.Println("\n==>", step.title)
		out, err := workspace.Run(ctx, step.args...)
		if err != nil {
			return err
		}
		fmt.Print(out)
	}

	binary, err := filepath.Rel(tools.Root, tools.Binary)
	fmt.Printf(`
==> What to try next
Change a user in .build/demo/main.tf, then:
    %s -chdir=.build/demo apply
See the users and their mail at http://127.0.0.1:9229/_emulator/ (Ctrl-C stops it):
    %s emulator --state-file .build/demo/.cognito/emulator.db
Use the provider in your own configurations:
    make install
`, tools.CLI, binary)
	return err
}

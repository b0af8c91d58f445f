// Command docs runs tfplugindocs, whose path is its first argument. It first
// writes the emulator's operations and the IAM actions, which templates include, and
// the provider's schema, so that tfplugindocs need not find or fetch Terraform.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"terraform-provider-cognito/internal/emulator"
	"terraform-provider-cognito/internal/iam"
	"terraform-provider-cognito/internal/tools/tfcli"
)

const address = "terraform.local/local/cognito"

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: docs TFPLUGINDOCS [its flags]")
	}
	if err := run(context.Background(), os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, tfplugindocs string, flags []string) error {
	tools, err := tfcli.Prepare(ctx, "docs")
	if err != nil {
		return err
	}
	dir := tools.Scratch("docs")
	if err := errors.Join(os.RemoveAll(dir), os.MkdirAll(dir, 0o750), writeOperations(dir), writeIAM(dir), writeSchema(ctx, tools, dir)); err != nil {
		return err
	}
	if _, err := (tfcli.Workspace{CLI: tools.CLI, Dir: tools.Root, Home: dir}).Run(ctx, "fmt", "-check", "-diff", "-recursive", "examples"); err != nil {
		return err
	}
	generate := exec.CommandContext(ctx, tfplugindocs,
		append([]string{"generate", "--provider-name", "cognito", "--providers-schema", filepath.Join(dir, "schema.json")}, flags...)...)
	generate.Dir = tools.Root
	if out, err := generate.CombinedOutput(); err != nil {
		return fmt.Errorf("tfplugindocs: %w\n%s", err, out)
	}
	return nil
}

func writeOperations(dir string) error {
	e, err := emulator.New(emulator.Options{})
	if err != nil {
		return err
	}
	names := e.Operations()
	rows := (len(names) + 1) / 2
	var table strings.Builder
	for i, name := range names[:rows] {
		if i+rows < len(names) {
			name = fmt.Sprintf("%-39s %s", name, names[i+rows])
		}
		table.WriteString(name + "\n")
	}
	return errors.Join(os.WriteFile(filepath.Join(dir, "operations.txt"), []byte(table.String()), 0o600), e.Close())
}

func writeIAM(dir string) error {
	table := "| For | Add, each after `cognito-idp:` |\n|---|---|\n"
	for _, feature := range iam.Features {
		actions := "`" + strings.Join(feature.Actions, "`, `") + "`"
		if feature.Optional {
			actions += ". If it is denied, the check is skipped"
		}
		table += fmt.Sprintf("| %s | %s |\n", feature.Description, actions)
	}
	policy := iam.Policy("arn:aws:cognito-idp:eu-west-1:123456789012:userpool/eu-west-1_Staging01", iam.Base.Actions)
	return errors.Join(os.WriteFile(filepath.Join(dir, "iam.md"), []byte(table), 0o600), os.WriteFile(filepath.Join(dir, "policy.json"), policy, 0o600))
}

func writeSchema(ctx context.Context, tools tfcli.Toolchain, dir string) error {
	config := "terraform {\n  required_providers {\n    cognito = { source = \"" + address + "\" }\n  }\n}\n"
	if err := os.WriteFile(filepath.Join(dir, "main.tf"), []byte(config), 0o600); err != nil {
		return err
	}
	workspace := tfcli.Workspace{CLI: tools.CLI, Dir: dir, Home: dir, Env: []string{"TF_CLI_ARGS="}}
	if _, err := workspace.Run(ctx, "init", "-plugin-dir", tools.Plugins); err != nil {
		return err
	}
	schema, err := workspace.Run(ctx, "providers", "schema", "-json")
	if err != nil {
		return err
	}
	// tfplugindocs looks a provider up by its short name.
	return os.WriteFile(filepath.Join(dir, "schema.json"), []byte(strings.Replace(schema, `"`+address+`"`, `"cognito"`, 1)), 0o600)
}

// Command compat runs the tests that drive a CLI on each tested version of
// Terraform and OpenTofu, or on the one that TERRAFORM chooses.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/tools/build"
	"terraform-provider-cognito/internal/tools/tfcli"
)

var (
	packages  = flag.String("packages", "", "the packages whose tests drive a CLI")
	afterTest = flag.Bool("after-test", false, "run every tested version but the one that make test uses")
)

// coreTests are the arguments of go test that select the core tests.
var coreTests = []string{"-run", "^TestCore", "./internal/provider"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *packages == "" || flag.NArg() == 0 {
		log.Fatal("usage: compat [-after-test] -packages PACKAGES go test [its flags]")
	}
	if err := run(context.Background(), flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, goTest []string) error {
	project, err := build.Locate(ctx)
	if err != nil {
		return err
	}
	choices, err := chooseCLIs(ctx, project)
	if err != nil {
		return err
	}
	var summary strings.Builder
	var failed []string
	for _, choice := range choices {
		fmt.Printf("\n==> %s\n", choice)
		outcome, err := testOn(ctx, project, choice, goTest)
		verdict := "ok"
		if err != nil {
			fmt.Printf("%s failed: %v\n", choice, err)
			verdict, failed = "FAIL", append(failed, choice)
		}
		fmt.Fprintf(&summary, "%-4s %s: %s", verdict, choice, outcome)
	}
	fmt.Printf("\n==> Summary\n%s", &summary)
	if len(failed) > 0 {
		return fmt.Errorf("the tests did not pass on %s; to run one version again: make compat %s=%s", strings.Join(failed, ", "), tfcli.Variable, failed[0])
	}
	return nil
}

// chooseCLIs returns the CLIs to test, as values of TERRAFORM.
func chooseCLIs(ctx context.Context, project build.Project) (choices []string, err error) {
	var tested tfcli.Release
	if *afterTest {
		cli, err := tfcli.Find(ctx, project)
		if err != nil {
			return nil, err
		}
		if tested, err = tfcli.Identify(ctx, cli); err != nil {
			return nil, err
		}
		fmt.Printf("%s is left out, because make test runs on it.\n", tested)
	} else if choice := os.Getenv(tfcli.Variable); choice != "" {
		return []string{choice}, nil
	}
	for _, release := range slices.Concat(tfcli.FullyTested, tfcli.CoreTested) {
		if release != tested {
			choices = append(choices, release.String())
		}
	}
	return choices, nil
}

// testOn runs the tests on one CLI, which it installs if need be.
func testOn(ctx context.Context, project build.Project, choice string, goTest []string) (results, error) {
	cli, err := tfcli.Resolve(ctx, project, choice)
	if err != nil {
		return results{}, err
	}
	release, err := tfcli.Identify(ctx, cli)
	if err != nil {
		return results{}, err
	}
	what, selection := "the tests of "+*packages, strings.Fields(*packages)
	if slices.Contains(tfcli.CoreTested, release) {
		what, selection = "only the core tests", coreTests
	}
	fmt.Printf("Running %s on %s (%s).\n", what, release, cli)

	cmd := exec.CommandContext(ctx, goTest[0], slices.Concat(goTest[1:], []string{"-json"}, selection)...)
	cmd.Dir, cmd.Env, cmd.Stderr = project.Root, append(os.Environ(), tfcli.Variable+"="+cli), os.Stderr
	events, err := cmd.StdoutPipe()
	if err != nil {
		return results{}, err
	}
	if err := cmd.Start(); err != nil {
		return results{}, err
	}
	outcome, err := report(events, os.Stdout)
	if err = errors.Join(err, cmd.Wait()); err == nil && outcome.passed == 0 {
		err = errors.New("no test ran")
	}
	return outcome, err
}

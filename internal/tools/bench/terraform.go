package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/seed"
	"terraform-provider-cognito/internal/tools/tfcli"
)

const (
	header = `
terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}
provider "cognito" { endpoint = %q }
`
	pool = `user_pool_id = "` + seed.PoolID + `"` + "\n" + `client_id = "` + seed.PublicClientID + `"` + "\n"
)

func writeFiles(dir string, files map[string]string) error {
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// workspace returns a new, initialized workspace with these files.
func (b bench) workspace(ctx context.Context, files map[string]string) (workspace tfcli.Workspace, err error) {
	dir, err := os.MkdirTemp(b.scratch, "workspace")
	if err != nil {
		return workspace, err
	}
	if err := writeFiles(dir, files); err != nil {
		return workspace, err
	}
	workspace = tfcli.Workspace{CLI: b.CLI, Dir: dir, Home: dir}
	_, err = workspace.Run(ctx, "init", "-plugin-dir", b.Plugins)
	return workspace, err
}

// apply measures, in seconds, one terraform apply of these files from nothing,
// against a new emulator if they use the provider.
func (b bench) apply(ctx context.Context, files map[string]string, emulatorFlags ...string) measure {
	return func() (float64, error) {
		if strings.Contains(files["main.tf"], "cognito_") {
			d, _, err := b.emulator(ctx, emulatorFlags...)
			if err != nil {
				return 0, err
			}
			defer d.Kill()
			files["provider.tf"] = fmt.Sprintf(header, d.URL)
		}
		workspace, err := b.workspace(ctx, files)
		if err != nil {
			return 0, err
		}
		started := time.Now()
		_, err = workspace.Run(ctx, "apply", "-auto-approve")
		return time.Since(started).Seconds(), err
	}
}

// instances uses count, as Terraform evaluates a for_each anew for each instance, which would swamp both sides.
func instances(resourceType string, count int, arguments string) map[string]string {
	return map[string]string{"main.tf": fmt.Sprintf("resource %q \"all\" {\ncount = %d\n%s\n}\n", resourceType, count, arguments)}
}

func terraformData(count int) map[string]string {
	return instances("terraform_data", count, "input = count.index")
}

// roster has an email, two more attributes and a group for each user.
func roster(rows int) map[string]string {
	var text strings.Builder
	text.WriteString("username,email,given_name,custom:tenant,groups\n")
	for n := range rows {
		fmt.Fprintf(&text, "user%d,user%[1]d@example.com,Ann,acme,testers\n", n)
	}
	return map[string]string{"roster.csv": text.String(), "main.tf": "resource \"cognito_confirmed_users\" \"all\" {\n" + pool + "roster_file = \"roster.csv\"\n}\n"}
}

func (b bench) singleUsers(ctx context.Context) error {
	users := instances("cognito_confirmed_user", 500, pool+"username = \"user${count.index}\"\nattributes = { email = \"user${count.index}@example.com\" }")
	times, err := medians(3, b.apply(ctx, users), b.apply(ctx, terraformData(500)))
	if err == nil {
		report("500 cognito_confirmed_user / 500 terraform_data", times[0]/times[1], atMost(6), "%.1f / %.1f s", times[0], times[1])
	}
	return err
}

func (b bench) largeRoster(ctx context.Context) error {
	times, err := medians(1, b.apply(ctx, roster(10_000)), b.apply(ctx, terraformData(2_000)), b.apply(ctx, roster(1_000)))
	if err == nil {
		report("A 10,000-row roster / 2,000 terraform_data", times[0]/times[1], atMost(1), "%.1f / %.1f s", times[0], times[1])
		report("A 10,000-row roster / a 1,000-row roster", times[0]/times[2], atMost(12), "%.1f / %.1f s", times[0], times[2])
	}
	return err
}

func (b bench) rosterWithTOTP(ctx context.Context) error {
	enrolled := roster(1_000)
	enrolled["main.tf"] = strings.Replace(enrolled["main.tf"], pool, pool+"mfa = \"totp\"\n", 1)
	times, err := medians(1, b.apply(ctx, enrolled), b.apply(ctx, roster(1_000)))
	if err == nil {
		report("A 1,000-row roster with TOTP / without", times[0]/times[1], atMost(20), "%.1f / %.1f s", times[0], times[1])
	}
	return err
}

func (b bench) underQuotas(ctx context.Context) error {
	// Each user takes two of UserCreation's 50 calls a second, and one of UserUpdate's 25.
	const rows, allowed = 500, 25.0
	seconds, err := b.apply(ctx, roster(rows), "--quotas")()
	if err == nil {
		report("A 500-row roster under --quotas / the rate allowed", rows/seconds/allowed, atLeast(0.8), "%.1f / %.0f users/s, no failure", rows/seconds, allowed)
	}
	return err
}

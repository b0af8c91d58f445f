package soak

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/acctest"
)

// moduleHCL writes one module that serves every run, since OpenTofu cannot share
// a state between modules. A variable gives the arguments of the blocks that a run has.
func (m *model) moduleHCL(runs []testRun) string {
	var blocks []*block
	argumentNames := map[string][]string{}
	for _, run := range runs {
		for _, b := range run.config {
			if findBlock(blocks, b.address()) == nil {
				blocks = append(blocks, b)
			}
			for name := range m.arguments(b) {
				argumentNames[b.label] = append(argumentNames[b.label], name)
			}
		}
	}
	var resources, instances strings.Builder
	for _, b := range blocks {
		values := "local.blocks." + b.label
		expressions := map[string]string{"count": fmt.Sprintf("can(%s) ? 1 : 0", values)}
		for _, name := range argumentNames[b.label] {
			expressions[name] = fmt.Sprintf("try(%s.%s, null)", values, name)
		}
		revision := fmt.Sprintf("try(%s.client_revision, 0)", values)
		resources.WriteString(b.clientHCL(expressions["client_id"], revision))
		expressions["client_id"] = fmt.Sprintf("%s > 0 ? terraform_data.%s.output : %s", revision, b.label, expressions["client_id"])
		resources.WriteString(b.resourceHCL(expressions))

		attributes := "username = r.username, sub = r.sub"
		if b.roster {
			attributes = "subs = r.subs, passwords = r.passwords, out_of_sync = r.out_of_sync"
		}
		fmt.Fprintf(&instances, "    %q = [for r in %s : { attributes = { user_pool_id = r.user_pool_id, client_id = r.client_id, password = r.password, %s } }]\n",
			b.address(), b.address(), attributes)
	}
	return fmt.Sprintf(`%s
variable "blocks" { type = string }
locals { blocks = jsondecode(var.blocks) }

%s
output "instances" {
  sensitive = true
  value = jsonencode({
%s  })
}
`, acctest.Requirements, &resources, &instances)
}

// testFileHCL writes the test file. A checkpoint follows each run, and is given the state that the last apply left.
func (m *model) testFileHCL(runs []testRun) string {
	var text strings.Builder
	fmt.Fprintf(&text, "provider \"cognito\" {\n%s}\n", m.tf.Provider)
	var lastApply int
	for i, run := range runs {
		command := "plan"
		if !run.planOnly {
			command, lastApply = "apply", i
		}
		blocks := map[string]any{}
		for _, b := range run.config {
			arguments := m.arguments(b)
			arguments["client_revision"] = b.clientRevision
			blocks[b.label] = arguments
		}
		replace := slices.Clone(run.replace)
		for j := range replace {
			replace[j] += "[0]"
		}
		fmt.Fprintf(&text, `
run "step_%[1]d" {
  command = %[2]s
  plan_options {
    refresh = %[3]t
    replace = [%[4]s]
  }
  variables { blocks = %[5]q }
}

run "checkpoint_%[1]d" {
  module { source = "./checkpoint" }
  variables {
    step      = %[1]d
    instances = run.step_%[6]d.instances
  }
}
`, i, command, !run.skipRefresh, strings.Join(replace, ", "), m.literal(blocks), lastApply)
	}
	return text.String()
}

package provider_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var update = flag.Bool("update", false, "add what is new to testdata/schema.txt")

// describeSchema returns a line for everything that a configuration can rely on.
func describeSchema(t *testing.T) (lines []string) {
	t.Helper()
	var attributes func(owner string, list []*tfprotov6.SchemaAttribute)
	attributes = func(owner string, list []*tfprotov6.SchemaAttribute) {
		for _, a := range list {
			name, kind := owner+"."+a.Name, "object"
			if a.NestedType != nil {
				attributes(name, a.NestedType.Attributes)
			} else {
				kind = strings.ReplaceAll(a.Type.String(), "tftypes.", "")
			}
			lines = append(lines, name+" is "+kind)
			for property, holds := range map[string]bool{
				"can be set": a.Required || a.Optional, "can be left out": !a.Required, "is computed": a.Computed,
				"is not sensitive": !a.Sensitive, "is sensitive": a.Sensitive, "is write-only": a.WriteOnly,
			} {
				if holds {
					lines = append(lines, name+" "+property)
				}
			}
		}
	}
	all := Must(acctest.Server(t).GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{}))(t)
	for kind, schemas := range map[string]map[string]*tfprotov6.Schema{
		"provider": {"cognito": all.Provider}, "resource": all.ResourceSchemas, "data": all.DataSourceSchemas, "ephemeral": all.EphemeralResourceSchemas,
	} {
		for name, schema := range schemas {
			attributes(kind+" "+name, schema.Block.Attributes)
			for _, block := range schema.Block.BlockTypes {
				attributes(kind+" "+name+"."+block.TypeName+"{}", block.Block.Attributes)
			}
		}
	}
	for name, f := range all.Functions {
		line := "function " + name
		for _, parameter := range f.Parameters {
			line += " " + parameter.Type.String()
		}
		lines = append(lines, strings.ReplaceAll(line+" gives "+f.Return.Type.String(), "tftypes.", ""))
	}
	slices.Sort(lines)
	return lines
}

func TestTheSchemaOnlyGrows(t *testing.T) {
	t.Parallel()
	const snapshot = "testdata/schema.txt"
	promised, current := strings.FieldsFunc(string(Must(os.ReadFile(snapshot))(t)), func(r rune) bool { return r == '\n' }), describeSchema(t)
	for _, line := range promised {
		if !slices.Contains(current, line) {
			t.Errorf("a released promise is broken: %s", line)
		}
	}
	if *update && !t.Failed() {
		Equal(t, os.WriteFile(snapshot, []byte(strings.Join(current, "\n")+"\n"), 0o600), nil)
	} else if len(current) > len(promised) {
		t.Error("the schema has grown; record that with: go test ./internal/provider -run SchemaOnlyGrows -update")
	}
}

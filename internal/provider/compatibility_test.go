package provider_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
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

// Each directory under testdata/releases holds a configuration, and the
// Terraform state and emulator state file that a release wrote for it.
func TestWhatEarlierReleasesWroteOpensWhole(t *testing.T) {
	releases := Must(filepath.Glob("testdata/releases/*"))(t)
	Equal(t, len(releases) > 0, true)
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) {
			t.Parallel()
			w := acctest.NewWorkspace(t, "")
			Equal(t, os.CopyFS(w.Dir, os.DirFS(release)), nil)
			w.Write("terraform.tfstate", w.Read("state.json"))
			before := w.State()
			Equal(t, len(before), 4)

			w.Do("plan", "-detailed-exitcode")
			w.Do("apply", "-auto-approve", "-refresh-only")
			Equal(t, resourcesIn(t, w.Read("terraform.tfstate")), resourcesIn(t, w.Read("state.json")))
			Contains(t, w.Do("destroy", "-auto-approve"), fmt.Sprint(len(before), " destroyed"))
		})
	}
}

// resourcesIn returns the JSON of each attribute in a state that is not null,
// as a later release may add attributes.
func resourcesIn(t *testing.T, text string) map[string]string {
	t.Helper()
	var state struct {
		Resources []struct {
			Name      string
			Instances []struct{ Attributes map[string]json.RawMessage }
		}
	}
	Equal(t, json.Unmarshal([]byte(text), &state), nil)
	values := map[string]string{}
	for _, r := range state.Resources {
		for name, value := range r.Instances[0].Attributes {
			if string(value) != "null" {
				values[r.Name+"."+name] = string(value)
			}
		}
	}
	return values
}

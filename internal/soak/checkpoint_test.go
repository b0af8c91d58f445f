package soak

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// A checkpoint pauses terraform test between two runs, so that the model can read the pools.
// It is a module whose provisioner runs this test's own binary, which calls the test and waits for the reply.
type checkpoint struct {
	url string
	// reached gets the state each time that Terraform pauses. Terraform goes on after a send on resume.
	reached chan []byte
	resume  chan struct{}
}

// The provisioner passes these environment variables to the binary.
const (
	checkpointURLVariable   = "SOAK_CHECKPOINT_URL"
	checkpointStateVariable = "SOAK_CHECKPOINT_STATE"
)

func startCheckpoint(t *testing.T) *checkpoint {
	c := &checkpoint{reached: make(chan []byte), resume: make(chan struct{})}
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		state, _ := io.ReadAll(r.Body) // A state that is cut short fails in decodeInstances.
		select {
		case c.reached <- state:
		case <-t.Context().Done():
		}
		select {
		case <-c.resume:
		case <-t.Context().Done():
		}
	}))
	t.Cleanup(server.Close)
	c.url = server.URL
	return c
}

func (c *checkpoint) moduleHCL(t *testing.T) string {
	return fmt.Sprintf(`%s
variable "step" { type = number }
variable "instances" { type = string }

resource "terraform_data" "checkpoint" {
  triggers_replace = var.step
  provisioner "local-exec" {
    interpreter = [%q]
    command     = "checkpoint"
    environment = { %s = %q, %s = var.instances }
  }
}
`, acctest.Requirements, Must(os.Executable())(t), checkpointURLVariable, c.url, checkpointStateVariable)
}

// callCheckpoint is all that the binary does when the provisioner runs it.
func callCheckpoint(url string) error {
	request, err := http.NewRequestWithContext(context.Background(), http.MethodPost, url, strings.NewReader(os.Getenv(checkpointStateVariable)))
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	return response.Body.Close()
}

// decodeInstances reads the state that a checkpoint was given.
func decodeInstances(t *testing.T, state []byte) (instances []acctest.Instance) {
	var byAddress map[string][]acctest.Instance
	if err := json.Unmarshal(state, &byAddress); err != nil {
		t.Fatalf("the checkpoint was given %q: %v", state, err)
	}
	for _, address := range slices.Sorted(maps.Keys(byAddress)) {
		for _, instance := range byAddress[address] {
			instance.Address = address
			instances = append(instances, instance)
		}
	}
	return instances
}

package acctest

import (
	"context"
	"encoding/json"
	"testing"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"

	"terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/provider"
)

// reattachment is an entry of TF_REATTACH_PROVIDERS.
type reattachment struct {
	Protocol        plugin.Protocol
	ProtocolVersion int
	Pid             int
	Test            bool
	Addr            struct{ Network, String string }
}

// serve starts a provider in the test's process, and returns the environment
// entry that attaches Terraform to it.
func serve(t *testing.T) (setting string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	started, ended := make(chan *plugin.ReattachConfig), make(chan error, 1)
	newServer := factory(t)
	go func() {
		ended <- tf6server.Serve(provider.Address, newServer, tf6server.WithDebug(ctx, started, nil),
			tf6server.WithGoPluginLogger(hclog.NewNullLogger()), tf6server.WithLoggingSink(t), tf6server.WithoutLogStderrOverride())
	}()

	var entry reattachment
	select {
	case config := <-started:
		entry = reattachment{Protocol: config.Protocol, ProtocolVersion: config.ProtocolVersion, Pid: config.Pid, Test: config.Test}
		entry.Addr.Network, entry.Addr.String = config.Addr.Network(), config.Addr.String()
	case err := <-ended:
		t.Fatalf("the provider did not start: %v", err)
	}
	providers := emulatortest.Must(json.Marshal(map[string]reattachment{provider.Address: entry}))(t)
	return "TF_REATTACH_PROVIDERS=" + string(providers), func() {
		cancel()
		emulatortest.Equal(t, <-ended, nil)
	}
}

package provider

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
)

// Serve runs the provider as a plugin, until Terraform is done with it.
func Serve(ctx context.Context, version string, debugger bool) error {
	if !debugger {
		if err := silenceUnreadLogs(); err != nil {
			return err
		}
	}
	// The framework makes much garbage and keeps little, so collecting less
	// often costs a few megabytes and saves much time.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
	var emulators Emulators
	err := providerserver.Serve(ctx, func() provider.Provider { return New(version, &emulators) },
		providerserver.ServeOpts{Address: Address, Debug: debugger, ProtocolVersion: 6})
	return errors.Join(err, emulators.Close())
}

// silenceUnreadLogs turns logging off when the user has asked for none. By
// default a plugin writes every trace line, for Terraform to parse and discard.
func silenceUnreadLogs() error {
	asksForLogs := func(entry string) bool { return strings.HasPrefix(entry, "TF_LOG") && !strings.HasSuffix(entry, "=") }
	if slices.ContainsFunc(os.Environ(), asksForLogs) {
		return nil
	}
	return errors.Join(os.Setenv("TF_LOG_SDK", "off"), os.Setenv("TF_LOG_PROVIDER_COGNITO", "off"))
}

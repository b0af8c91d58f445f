package provider

import (
	"context"
	"errors"
	"os"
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
	var emulators Emulators
	err := providerserver.Serve(ctx, func() provider.Provider { return New(version, &emulators) },
		providerserver.ServeOpts{Address: Address, Debug: debugger, ProtocolVersion: 6})
	return errors.Join(err, emulators.Close())
}

// silenceUnreadLogs turns off the logging that the user has not asked for. By default a plugin
// writes every trace line, for Terraform to parse and discard. The framework has a level of its
// own, and tracing the elements of a map takes it time that grows with the square of their number.
func silenceUnreadLogs() error {
	asked := slices.DeleteFunc(os.Environ(), func(entry string) bool { return !strings.HasPrefix(entry, "TF_LOG") || strings.HasSuffix(entry, "=") })
	asksForTrace := func(entry string) bool {
		_, level, _ := strings.Cut(strings.ToUpper(entry), "=")
		return level == "TRACE" || level == "JSON"
	}
	const framework = "TF_LOG_SDK_FRAMEWORK"
	switch {
	case len(asked) == 0:
		return errors.Join(os.Setenv("TF_LOG_SDK", "off"), os.Setenv(framework, "off"), os.Setenv("TF_LOG_PROVIDER_COGNITO", "off"))
	case os.Getenv(framework) == "" && !slices.ContainsFunc(asked, asksForTrace):
		return os.Setenv(framework, "debug")
	}
	return nil
}

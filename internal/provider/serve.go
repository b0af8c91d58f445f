package provider

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
)

// Serve runs the provider as a plugin, until Terraform is done with it.
func Serve(ctx context.Context, version string, debugger bool) error {
	var emulators Emulators
	err := providerserver.Serve(ctx, func() provider.Provider { return New(version, &emulators) },
		providerserver.ServeOpts{Address: Address, Debug: debugger, ProtocolVersion: 6})
	return errors.Join(err, emulators.Close())
}

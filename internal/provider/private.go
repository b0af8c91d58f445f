package provider

import (
	"context"
	"encoding/json"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// privateState is the framework's private state, whose type it does not export.
type privateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// readPrivate returns the zero value for a key that is not set.
func readPrivate[T any](ctx context.Context, private privateState, key string, diags *diag.Diagnostics) (value T) {
	encoded, problems := private.GetKey(ctx, key)
	diags.Append(problems...)
	if len(encoded) > 0 {
		if err := json.Unmarshal(encoded, &value); err != nil {
			diags.AddError("Cannot read the resource's private state", sentence(err.Error())+" Restore the Terraform state from a backup.")
		}
	}
	return value
}

// writePrivate removes the key of a value that is nil, empty or false.
func writePrivate(ctx context.Context, private privateState, key string, value any, diags *diag.Diagnostics) {
	encoded, _ := json.Marshal(value) // only plain data is stored
	switch string(encoded) {
	case "null", "{}", "false":
		encoded = nil
	}
	diags.Append(private.SetKey(ctx, key, encoded)...)
}

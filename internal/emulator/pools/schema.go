package pools

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

func addCustomAttributes(t *txn.Tx, in *api.AddCustomAttributesInput) (api.Empty, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return txn.Done, err
	}
	schema, err := directory.WithCustom(p.SchemaAttributes, in.CustomAttributes)
	if err != nil {
		return txn.Done, err
	}
	p.SchemaAttributes = schema
	t.ModifyPool(p)
	return txn.Done, nil
}

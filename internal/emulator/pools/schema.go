package pools

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

func (t *tx) addCustomAttributes(in *api.AddCustomAttributesInput) (api.Empty, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return done, err
	}
	schema, err := directory.WithCustom(p.SchemaAttributes, in.CustomAttributes)
	if err != nil {
		return done, err
	}
	p.SchemaAttributes = schema
	t.modifyPool(p)
	return done, nil
}

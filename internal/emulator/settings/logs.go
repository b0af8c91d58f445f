package settings

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/txn"
)

func setLogDeliveryConfiguration(t *txn.Tx, in *api.LogDeliveryConfiguration) (*api.LogDeliveryOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	if p.UserPoolTier != "PLUS" && slices.ContainsFunc(in.LogConfigurations, func(l api.LogConfiguration) bool { return l.EventSource == "userAuthEvents" }) {
		return nil, api.FeatureUnavailableInTier.New("The export of userAuthEvents needs the PLUS pricing tier.")
	}
	p.Logs = in.LogConfigurations
	t.SavePool(p)
	return &api.LogDeliveryOutput{LogDeliveryConfiguration: *in}, nil
}

func getLogDeliveryConfiguration(t *txn.Tx, in *api.PoolRef) (*api.LogDeliveryOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	return &api.LogDeliveryOutput{
		LogDeliveryConfiguration: api.LogDeliveryConfiguration{UserPoolID: p.ID, LogConfigurations: append([]api.LogConfiguration{}, p.Logs...)},
	}, nil
}

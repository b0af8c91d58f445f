package emulator

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/settings"
	"terraform-provider-cognito/internal/emulator/signin"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/emulator/users"
)

// operationsOf returns every operation served, by name.
func operationsOf(s *txn.Service) map[string]api.Operation {
	table := slices.Concat(settings.Operations(s), users.Operations(s), signin.Operations(s), tokens.Operations(s))
	byName := make(map[string]api.Operation, len(table))
	for _, operation := range table {
		byName[operation.Name] = operation
	}
	return byName
}

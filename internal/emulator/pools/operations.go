package pools

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/settings"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/emulator/users"
)

// signinOperations returns the operations that give tokens.
func signinOperations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "InitiateAuth", txn.Unsigned, txn.UserAuthentication, txn.Read, initiateAuth),
		txn.Serve(s, "AdminInitiateAuth", txn.Signed, txn.UserAuthentication, txn.Read, adminInitiateAuth),
		txn.Serve(s, "RespondToAuthChallenge", txn.Unsigned, txn.ChallengeResponse, txn.Read, respondToAuthChallenge),
		txn.Serve(s, "AdminRespondToAuthChallenge", txn.Signed, txn.ChallengeResponse, txn.Read, adminRespondToAuthChallenge),
		txn.Serve(s, "GetTokensFromRefreshToken", txn.Unsigned, txn.UserAuthentication, txn.Read, tokens.GetTokensFromRefreshToken),
	}
}

// Operations returns every operation served, by name.
func Operations(s *txn.Service) map[string]api.Operation {
	table := slices.Concat(settings.Operations(s), users.Operations(s), signinOperations(s), tokens.Operations(s))
	byName := make(map[string]api.Operation, len(table))
	for _, operation := range table {
		byName[operation.Name] = operation
	}
	return byName
}

package signin

import (
	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
)

// Operations returns the operations that give tokens.
func Operations(s *txn.Service) []api.Operation {
	return []api.Operation{
		txn.Serve(s, "InitiateAuth", txn.Unsigned, txn.UserAuthentication, txn.Read, initiateAuth),
		txn.Serve(s, "AdminInitiateAuth", txn.Signed, txn.UserAuthentication, txn.Read, adminInitiateAuth),
		txn.Serve(s, "RespondToAuthChallenge", txn.Unsigned, txn.ChallengeResponse, txn.Read, respondToAuthChallenge),
		txn.Serve(s, "AdminRespondToAuthChallenge", txn.Signed, txn.ChallengeResponse, txn.Read, adminRespondToAuthChallenge),
		txn.Serve(s, "GetTokensFromRefreshToken", txn.Unsigned, txn.UserAuthentication, txn.Read, tokens.GetTokensFromRefreshToken),
		txn.Serve(s, "AssociateSoftwareToken", txn.Unsigned, txn.UserResourceUpdate, txn.Write, associateSoftwareToken),
		txn.Serve(s, "VerifySoftwareToken", txn.Unsigned, txn.UserResourceUpdate, txn.Write, verifySoftwareToken),
	}
}

package emulatortest

import (
	"fmt"
	"strings"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
)

// NewRiddlePool creates one whose custom flow asks a riddle, after the password if the flow starts with one. Two wrong answers end it.
func (e *Emulator) NewRiddlePool(l *Lambda) *Pool {
	define := func(event Event) (string, error) {
		switch {
		case strings.Contains(event.Raw, `"CUSTOM_CHALLENGE","challengeResult":true`):
			return `{"issueTokens":true}`, nil
		case strings.Count(event.Raw, `"challengeResult":false`) == 2:
			return `{"failAuthentication":true}`, nil
		case strings.Contains(event.Raw, "SRP_A") && !strings.Contains(event.Raw, "PASSWORD_VERIFIER"):
			return `{"challengeName":"PASSWORD_VERIFIER"}`, nil
		}
		return `{"challengeName":"CUSTOM_CHALLENGE"}`, nil
	}
	return e.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{
		DefineAuthChallenge: l.Set("define", define),
		CreateAuthChallenge: l.Set("create", Responding(`{"publicChallengeParameters":{"sum":"6*7"},"privateChallengeParameters":{"answer":42},"challengeMetadata":"SUM"}`)),
		VerifyAuthChallengeResponse: l.Set("verify", func(event Event) (string, error) {
			return fmt.Sprintf(`{"answerCorrect":%t}`, strings.Contains(event.Raw, `{"answer":"42"},"challengeAnswer":"42"`)), nil
		}),
	}})
}

package emulator_test

import (
	"encoding/base64"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/srp"
)

// claimFor answers an SRP challenge.
func claimFor(p *Pool, client *srp.Client, of srp.Identity, secret string, given map[string]string) []string {
	p.T.Helper()
	claim := srp.Claim{Identity: of, SecretBlock: Must(base64.StdEncoding.DecodeString(given["SECRET_BLOCK"]))(p.T), Timestamp: "Mon Jan 5 09:00:00 UTC 2026"}
	return []string{
		"TIMESTAMP", claim.Timestamp, "PASSWORD_CLAIM_SECRET_BLOCK", given["SECRET_BLOCK"],
		"PASSWORD_CLAIM_SIGNATURE", Must(client.Sign(claim, secret, given["SALT"], given["SRP_B"]))(p.T),
	}
}

func TestACustomFlow(t *testing.T) {
	e, l := startWithLambda(t)
	e.Refuses("InvalidParameter", "CUSTOM_AUTH is not enabled for the client.")(e.Default().Initiate("ann", "CUSTOM_AUTH"))
	e.Refuses("InvalidParameter", "Custom auth lambda trigger is not configured for the user pool.")(e.NewPool(cip.CreateUserPoolInput{}).Initiate("ann", "CUSTOM_AUTH"))
	p := e.NewRiddlePool(l)
	p.Confirmed("ann")
	first := Must(p.Initiate("ann", "CUSTOM_AUTH"))(t)
	Equal(t, first.ChallengeParameters, map[string]string{"sum": "6*7", "USERNAME": "ann"})
	Contains(t, l.Events()[0].Raw, `"session":[]`, `"response":{"challengeName":null,"issueTokens":null,"failAuthentication":null}`)
	second := Must(p.Answer("ann", "CUSTOM_CHALLENGE", first.Session, "ANSWER", "41"))(t)
	Contains(t, l.Events()[3].Raw, `"session":[{"challengeName":"CUSTOM_CHALLENGE","challengeResult":false,"challengeMetadata":"SUM"}]`)
	p.Refuses("NotAuthorized", "")(p.Answer("ann", "CUSTOM_CHALLENGE", first.Session, "ANSWER", "42"))
	signedIn(t)(p.Answer("ann", "CUSTOM_CHALLENGE", second.Session, "ANSWER", "42"))

	second = Must(p.Answer("ann", "CUSTOM_CHALLENGE", Must(p.Initiate("ann", "CUSTOM_AUTH"))(t).Session, "ANSWER", "1"))(t)
	p.Refuses("NotAuthorized", wrongPassword)(p.Answer("ann", "CUSTOM_CHALLENGE", second.Session, "ANSWER", "2"))

	p.Refuses("UserNotFound", "")(p.Initiate("nobody", "CUSTOM_AUTH"))
	hidden := hiding(p)
	p.Refuses("NotAuthorized", wrongPassword)(hidden.Answer("nobody", "CUSTOM_CHALLENGE", Must(hidden.Initiate("nobody", "CUSTOM_AUTH"))(t).Session, "ANSWER", "42"))
	Contains(t, l.Events()[len(l.Events())-1].Raw, `"userNotFound":true`)
}

func TestACustomFlowGetsMFAOnlyAfterAPassword(t *testing.T) {
	e, l := startWithLambda(t)
	p := e.NewRiddlePool(l)
	p.SetMFA("ON", "totp")
	p.Confirmed("ann")
	secret, client := p.Enrol("ann"), srp.NewClient()
	signedIn(t)(p.Answer("ann", "CUSTOM_CHALLENGE", Must(p.Initiate("ann", "CUSTOM_AUTH"))(t).Session, "ANSWER", "42"))

	first := Must(p.Initiate("ann", "CUSTOM_AUTH", "CHALLENGE_NAME", "SRP_A", "SRP_A", client.PublicKey()))(t)
	out := Must(p.Answer("ann", "PASSWORD_VERIFIER", first.Session, claimFor(p, client, srp.Identity{PoolID: p.ID, UserID: "ann"}, Password, first.ChallengeParameters)...))(t)
	out = Must(p.Answer("ann", totpChallenge, out.Session, totpAnswer, TOTP(secret, 1)))(t)
	Contains(t, l.Events()[len(l.Events())-1].Raw, "SRP_A", "PASSWORD_VERIFIER", totpChallenge)
	signedIn(t)(p.Answer("ann", "CUSTOM_CHALLENGE", out.Session, "ANSWER", "42"))

	l.Set("define", Responding(`{"challengeName":"SOFTWARE_TOKEN_MFA"}`))
	p.Advance(time.Hour)
	p.Refuses("CodeMismatch", "")(p.Answer("ann", totpChallenge, Must(p.Initiate("ann", "CUSTOM_AUTH"))(t).Session, totpAnswer, TOTP(secret, 120)))
}

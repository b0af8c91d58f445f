package emulator_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/google/uuid"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const stagingSeeds = "../../examples/staging/seeds/"

func staging(t *testing.T, stateFile, poolSeed string) *Pool {
	t.Helper()
	e := Start(t, emulator.Options{StateFile: stateFile, SeedFiles: []string{stagingSeeds + "groups.json", stagingSeeds + "client.json", poolSeed}})
	return &Pool{Emulator: e, ID: "eu-west-1_Staging01", ClientID: "stagingwebclient0000000001"}
}

func TestASeedReadsTheSameHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	clean := string(Must(os.ReadFile(stagingSeeds + "pool.json"))(t))
	described := func(text string) string {
		p := staging(t, "", File(t, "pool.json", text))
		return post(p.Emulator, "DescribeUserPool", `{"UserPoolId":"`+p.ID+`"}`, "Authorization", signature).Body
	}
	want := described(clean)
	Contains(t, want, `"CreationDate":1767600000.000`, `"LastModifiedDate":1772442930.250`, "Qualité", `"MinimumLength":12`)
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for _, text := range []string{
		"\ufeff" + clean, crlf,
		Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf))(t),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, "1767600000", 1),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, "1767600000000", 1),
		strings.Replace(clean, `"2026-01-05T09:00:00+01:00"`, `"1.7676e9"`, 1),
	} {
		Equal(t, described(text), want)
	}
}

func TestSeedingAgainKeepsTheUsers(t *testing.T) {
	t.Parallel()
	stateFile, clean := filepath.Join(t.TempDir(), "state.db"), string(Must(os.ReadFile(stagingSeeds+"pool.json"))(t))
	p := staging(t, stateFile, stagingSeeds+"pool.json")
	p.Refuses("ResourceNotFound", "")(p.Default().SignUp("ann"))
	p.Confirmed("a@b.c", "email", "a@b.c")
	p.OK(p.Join("a@b.c", "admins"))
	before := p.User("a@b.c")
	p.Stop()

	_, err := emulator.New(emulator.Options{StateFile: stateFile, SeedFiles: []string{File(t, "renamed.json", strings.Replace(clean, `"CaseSensitive": false`, `"CaseSensitive": true`, 1))}})
	Fails(t, err, "renamed.json", "how they are named")

	p = staging(t, stateFile, File(t, "pool.json", strings.Replace(clean, `"MinimumLength": 12`, `"MinimumLength": 30`, 1)))
	Equal(t, p.User("a@b.c"), before)
	p.Refuses("InvalidPassword", "")(p.SignUp("b@b.c"))
}

func TestBadSeedsAreRefusedWithFilePlaceAndCause(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"{\n \"UserPool\": {,}\n}":                 {"line 2, column 15", "Malformed JSON"},
		"{\"UserPool\":\n{\"Id\":\"nope\"}}":       {"line 2", "'userPool.id'", "pattern"},
		`{"UserPool":{"CreationDate":"5/1/2026"}}`: {"line 1", "ISO 8601"},
		"\n":                        {"is empty"},
		`{"UserPool":{"Name":"x"}}`: {"at UserPool", "Id is missing"},
		`{"Id":"us-east-1_A"}`:      {"no UserPool, UserPoolClient or Groups"},
		"USERPOOL\tus-east-1_A":     {"line 1, column 1", "--output json"},
		`{"Groups":[{"GroupName":"g","UserPoolId":"us-east-1_A"}]}`:                                    {"at Groups[0]", "no seed describes its pool us-east-1_A"},
		`{"UserPool":{"Id":"us-east-1_A","AliasAttributes":["email"],"UsernameAttributes":["email"]}}`: {"at UserPool", "Only one of"},
	} {
		_, err := emulator.New(emulator.Options{SeedFiles: []string{File(t, "bad.json", text)}})
		Fails(t, err, append(want, "bad.json")...)
	}
	_, err := emulator.New(emulator.Options{SeedFiles: []string{"absent.json"}})
	Fails(t, err, "absent.json", "cannot be read")
}

func TestWhatTheEmulatorPrintsLoadsAsASeed(t *testing.T) {
	var schema []types.SchemaAttributeType
	for i := range 50 {
		schema = append(schema, types.SchemaAttributeType{Name: new(fmt.Sprintf("%020d", i)), AttributeDataType: "String", DeveloperOnlyAttribute: new(i%2 == 0)})
	}
	p := start(t).NewPool(cip.CreateUserPoolInput{Schema: schema, SmsConfiguration: Texting}).NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
	p.NewGroups("a/b")
	printed := func(e *Emulator) (replies []string) {
		for _, operation := range []string{"DescribeUserPool", "DescribeUserPoolClient", "ListGroups"} {
			replies = append(replies, post(e, operation, `{"UserPoolId":"`+p.ID+`","ClientId":"`+p.ClientID+`"}`, "Authorization", signature).Body)
		}
		return replies
	}
	var files []string
	for _, reply := range printed(p.Emulator) {
		files = append(files, File(t, "seed.json", reply))
	}
	Equal(t, printed(Start(t, emulator.Options{SeedFiles: files})), printed(p.Emulator))
}

func TestASeedIsNotHeldToTheRulesOfARequest(t *testing.T) {
	t.Parallel()
	lambda := StartLambda(t)
	var warnings []string
	e := Start(t, emulator.Options{LambdaEndpoint: lambda.URL, Warn: func(w string) { warnings = append(warnings, w) }, SeedFiles: []string{File(t, "later.json", `{
		"UserPool":{"Id":"eu-west-1_A","Name":"Zoë's (old) pool","CustomDomain":"auth.example.com","UserPoolTier":"PLATINUM","Later":{"a":[1]},
			"AutoVerifiedAttributes":["email"],"SmsConfiguration":{"EumsSms":{}},"EmailVerificationSubject":"",
			"AccountRecoverySetting":{"RecoveryMechanisms":[{"Priority":3,"Name":"passkey"},{"Priority":1,"Name":"verified_email"}]},
			"LambdaConfig":{"PreTokenGenerationConfig":{"LambdaArn":"`+*lambda.Set("f", Responding(""))+`","LambdaVersion":"V10_0"}}},
		"UserPoolClient":{"UserPoolId":"eu-west-1_A","ClientId":"c","ReadAttributes":["email","custom:gone"],"AccessTokenValidity":1,
			"TokenValidityUnits":{"AccessToken":"fortnights"},"AllowedOAuthFlowsUserPoolClient":true,"RefreshTokenRotation":{"Feature":"ENABLED"},
			"ExplicitAuthFlows":["ALLOW_USER_PASSWORD_AUTH","ALLOW_REFRESH_TOKEN_AUTH","ALLOW_TELEPATHY"]}}`)}})
	p := &Pool{Emulator: e, ID: "eu-west-1_A", ClientID: "c"}
	p.Confirmed("ann")
	Equal(t, tokens(p, "ann").ExpiresIn, 3600)
	Equal(t, lambda.Events()[0].Version, "10")
	p.OK(forgot(p, "ann"))
	Equal(t, []string{*describePool(p).CustomDomain, string(describePool(p).UserPoolTier)}, []string{"auth.example.com", "PLATINUM"})
	Equal(t, len(warnings), 1)
	Contains(t, warnings[0], "later.json", `"PLATINUM" at userPool.userPoolTier`, "ALLOW_TELEPATHY")
}

func TestSeedingAgainRemovesNothingThatWasAdded(t *testing.T) {
	t.Parallel()
	const first, added, rotated = "firstsecret00000000000001", "addedsecret00000000000002", "rotatedsecret000000000003"
	stateFile := filepath.Join(t.TempDir(), "state.db")
	seeded := func(secret string) *Pool {
		e := Start(t, emulator.Options{StateFile: stateFile, SeedFiles: []string{File(t, "seed.json",
			`{"UserPool":{"Id":"us-east-1_P","UserPoolTags":{"a":"1"}},"UserPoolClient":{"UserPoolId":"us-east-1_P","ClientId":"c","ClientSecret":"`+secret+`"}}`)}})
		return &Pool{Emulator: e, ID: "us-east-1_P", ClientID: "c"}
	}
	accepted := func(p *Pool) (secrets []string) {
		for _, p.Secret = range []string{first, added, rotated} {
			if _, err := p.SignUp(uuid.NewString(), "custom:x", "1"); err == nil {
				secrets = append(secrets, p.Secret)
			}
		}
		return secrets
	}
	p := seeded(first)
	p.OK(p.API.AddCustomAttributes(ctx, &cip.AddCustomAttributesInput{UserPoolId: &p.ID, CustomAttributes: []types.SchemaAttributeType{{Name: new("x"), AttributeDataType: "String"}}}))
	p.OK(p.API.AddUserPoolClientSecret(ctx, &cip.AddUserPoolClientSecretInput{UserPoolId: &p.ID, ClientId: &p.ClientID, ClientSecret: new(added)}))
	p.OK(p.API.TagResource(ctx, &cip.TagResourceInput{ResourceArn: describePool(p).Arn, Tags: map[string]string{"b": "2"}}))
	p.Stop()

	p = seeded(first)
	Equal(t, accepted(p), []string{first, added})
	Equal(t, describePool(p).UserPoolTags, map[string]string{"a": "1", "b": "2"})
	p.Stop()
	p = seeded(rotated)
	Equal(t, accepted(p), []string{added, rotated})

	// A seed's secret that has been rotated out does not come back as a third.
	secrets := Must(p.API.ListUserPoolClientSecrets(ctx, &cip.ListUserPoolClientSecretsInput{UserPoolId: &p.ID, ClientId: &p.ClientID}))(t).ClientSecrets
	p.OK(p.API.DeleteUserPoolClientSecret(ctx, &cip.DeleteUserPoolClientSecretInput{UserPoolId: &p.ID, ClientId: &p.ClientID, ClientSecretId: secrets[1].ClientSecretId}))
	p.OK(p.API.AddUserPoolClientSecret(ctx, &cip.AddUserPoolClientSecretInput{UserPoolId: &p.ID, ClientId: &p.ClientID, ClientSecret: new(first)}))
	p.Stop()
	Equal(t, accepted(seeded(rotated)), []string{first, added})
}

func TestDomainsResourceServersAndProvidersAreSeeds(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{})
	p.OK(addDomain(p, "mine", nil))
	p.OK(addDomain(p, "auth.example.com", certificateIn("us-east-1")))
	p.OK(addServer(p, "api", "read"))
	p.OK(addGoogle(p, nil))
	printed := func(e *Emulator) (replies []string) {
		for _, operation := range []string{
			"DescribeIdentityProvider", "ListIdentityProviders", "DescribeUserPoolDomain", "ListResourceServers", "DescribeResourceServer", "DescribeUserPool",
		} {
			request := `{"UserPoolId":"` + p.ID + `","Domain":"auth.example.com","Identifier":"api","ProviderName":"Google"}`
			replies = append(replies, post(e, operation, request, "Authorization", signature).Body)
		}
		return replies
	}
	var files []string
	for _, reply := range printed(p.Emulator) {
		files = append(files, File(t, "seed.json", reply))
	}
	seeded := Start(t, emulator.Options{SeedFiles: files})
	Equal(t, printed(seeded), printed(p.Emulator))
	Equal(t, *describeDomain(seeded, "mine").UserPoolId, p.ID)

	_, err := emulator.New(emulator.Options{SeedFiles: []string{files[1], files[5], stagingSeeds + "pool.json"}})
	Fails(t, err, "names no pool", "describe-identity-provider")
	_, err = emulator.New(emulator.Options{SeedFiles: []string{File(t, "none.json", `{"DomainDescription":{}}`)}})
	Fails(t, err, "none.json", "Domain is missing")
}

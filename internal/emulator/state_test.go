package emulator_test

import (
	"encoding/json"
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"pgregory.net/rapid"

	"terraform-provider-cognito/internal/emulator"
	"terraform-provider-cognito/internal/emulator/api"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheStateSurvivesARestartAndHoldsNoPassword(t *testing.T) {
	t.Parallel()
	options := emulator.Options{StateFile: filepath.Join(t.TempDir(), "state.db")}
	p := Start(t, options).Default()
	p.Confirmed("ann")
	p.OK(p.SignUp("bob", "email", "b@c.d"))
	p.OK(p.API.AdminCreateUser(ctx, &cip.AdminCreateUserInput{
		UserPoolId: &p.ID, Username: new("zoe"), TemporaryPassword: new(newPassword), UserAttributes: Attributes("email", "z@c.d"),
		DesiredDeliveryMediums: []types.DeliveryMediumType{"EMAIL"},
	}))
	kept, revoked := tokens(p, "ann"), tokens(p, "ann")
	p.OK(p.API.RevokeToken(ctx, &cip.RevokeTokenInput{ClientId: &p.ClientID, Token: revoked.RefreshToken}))
	p.Advance(30 * time.Minute)
	p.Stop()
	Lacks(t, string(Must(os.ReadFile(options.StateFile))(t)), Password, newPassword)

	p = Start(t, options).Default()
	verified(p, kept.IdToken)
	p.OK(getUser(p, kept.AccessToken))
	p.Refuses("NotAuthorized", "Access Token has been revoked")(getUser(p, revoked.AccessToken))
	p.OK(p.Confirm("bob", p.Code("bob")))
	p.Advance(31 * time.Minute)
	p.Refuses("NotAuthorized", "Access Token has expired")(getUser(p, kept.AccessToken))

	p.Control("reset", struct{}{}, nil)
	p.Stop()
	Equal(t, Start(t, options).Default().Names(""), nil)
}

func TestMain(m *testing.M) {
	// Property tests are repeatable and quick unless flags say otherwise.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

const aliasSeed = `{"UserPool":{"Id":"us-east-1_P","AutoVerifiedAttributes":["email"],"AliasAttributes":["email","preferred_username"],
	"UsernameConfiguration":{"CaseSensitive":false}},"UserPoolClient":{"UserPoolId":"us-east-1_P","ClientId":"c"},
	"Groups":[{"UserPoolId":"us-east-1_P","GroupName":"g"}]}`

func TestRandomOperationsKeepAliasesUniqueAndTheFileFaithful(t *testing.T) {
	t.Parallel()
	seed := File(t, "seed.json", aliasSeed)
	names := rapid.SampledFrom([]string{"ann", "Ann", "bob", "zoe"})
	emails := rapid.SampledFrom([]string{"a@x.test", "A@x.test", "b@x.test"})
	rapid.Check(t, func(r *rapid.T) {
		options := emulator.Options{StateFile: filepath.Join(t.TempDir(), "state.db"), SeedFiles: []string{seed}, Code: "1"}
		e := Must(emulator.New(options))(t)
		defer func() { _ = e.Close() }()
		call := func(operation, members string) string {
			request := httptest.NewRequestWithContext(ctx, http.MethodPost, "/", strings.NewReader(`{"UserPoolId":"us-east-1_P","ClientId":"c"`+members+`}`))
			request.Header = http.Header{
				"Content-Type": {"application/x-amz-json-1.1"}, "X-Amz-Target": {"AWSCognitoIdentityProviderService." + operation}, "Authorization": {signature},
			}
			reply := httptest.NewRecorder()
			if e.ServeHTTP(reply, request); reply.Code >= 500 {
				r.Fatalf("%s: %s", operation, reply.Body)
			}
			return reply.Body.String()
		}
		on := func(operation, members string) func(*rapid.T) {
			return func(r *rapid.T) {
				call(operation, `,"Username":"`+names.Draw(r, "user")+`"`+strings.NewReplacer(
					"EMAIL", emails.Draw(r, "email"), "NAME", names.Draw(r, "name"), "BOOL", rapid.SampledFrom([]string{"true", "false"}).Draw(r, "flag"),
				).Replace(members))
			}
		}
		snapshot := func() string {
			all := call("ListUsers", "") + call("ListUsersInGroup", `,"GroupName":"g"`) + call("DescribeUserPool", "")
			for _, name := range []string{"ann", "bob", "zoe", "a@x.test", "b@x.test"} {
				all += call("AdminGetUser", `,"Username":"`+name+`"`)
			}
			return all
		}
		const email, verify = `{"Name":"email","Value":"EMAIL"}`, `{"Name":"email_verified","Value":"BOOL"}`
		r.Repeat(map[string]func(*rapid.T){
			"sign up": on("SignUp", `,"Password":"`+Password+`","UserAttributes":[`+email+`]`),
			"confirm": on("ConfirmSignUp", `,"ConfirmationCode":"1","ForceAliasCreation":BOOL`),
			"create":  on("AdminCreateUser", `,"MessageAction":"SUPPRESS","ForceAliasCreation":BOOL,"UserAttributes":[`+email+`,`+verify+`]`),
			"email":   on("AdminUpdateUserAttributes", `,"UserAttributes":[`+email+`]`),
			"verify":  on("AdminUpdateUserAttributes", `,"UserAttributes":[`+verify+`]`),
			"prefer":  on("AdminUpdateUserAttributes", `,"UserAttributes":[{"Name":"preferred_username","Value":"NAME"}]`),
			"unset":   on("AdminDeleteUserAttributes", `,"UserAttributeNames":["email","preferred_username"]`),
			"join":    on("AdminAddUserToGroup", `,"GroupName":"g"`),
			"disable": on("AdminDisableUser", ""),
			"delete":  on("AdminDeleteUser", ""),
			"reopen": func(r *rapid.T) {
				before := snapshot()
				Equal(t, e.Close(), nil)
				if e = Must(emulator.New(options))(t); snapshot() != before {
					r.Fatalf("reopening changed\n%s\ninto\n%s", before, snapshot())
				}
			},
			"": func(r *rapid.T) {
				var listed api.ListUsersOutput
				Equal(t, json.Unmarshal([]byte(call("ListUsers", "")), &listed), nil)
				// Each name must lead to the user who holds it, which it cannot if two do.
				for _, u := range listed.Users {
					for _, name := range signInNames(u) {
						if got := call("AdminGetUser", `,"Username":"`+name+`"`); !strings.Contains(got, `"Username":"`+u.Username+`"`) {
							r.Fatalf("%s holds %s, which leads to %s", u.Username, name, got)
						}
					}
				}
			},
		})
	})
}

func signInNames(u api.User) []string {
	values := map[string]string{}
	for _, a := range u.Attributes {
		values[a.Name] = a.Value
	}
	names := []string{u.Username}
	if values["preferred_username"] != "" {
		names = append(names, values["preferred_username"])
	}
	if values["email_verified"] == "true" {
		names = append(names, values["email"])
	}
	return names
}

func TestHealthFailsOnceTheStateFileCannotBeWritten(t *testing.T) {
	t.Parallel()
	handler := Must(emulator.New(emulator.Options{StateFile: filepath.Join(t.TempDir(), "state.db")}))(t)
	server := httptest.NewServer(handler)
	defer server.Close()
	p := Attach(t, server.URL).Default()
	Equal(t, handler.Close(), nil) // a closed file fails each commit, as a full disk does
	p.Refuses("InternalError", "")(p.SignUp("ann"))

	health, keys := p.Send(http.MethodGet, "/_emulator/health", ""), p.Send(http.MethodGet, "/"+p.ID+"/.well-known/jwks.json", "")
	Equal(t, []int{health.Status, keys.Status}, []int{503, 500})
	Contains(t, health.Body, `"service":"cognito-emulator"`, "could not be written", "restart")
}

package emulator_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"reflect"
	"strings"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var ctx = context.Background()

// start runs an emulator for a test, which it makes parallel.
func start(t *testing.T) *Emulator {
	t.Parallel()
	return Start(t, emulator.Options{})
}

const signature = "AWS4-HMAC-SHA256 Credential=a/20260105/eu-west-2/cognito-idp/aws4_request, SignedHeaders=host, Signature=00"

func post(e *Emulator, operation, body string, headers ...string) Reply {
	e.T.Helper()
	return e.Send(http.MethodPost, "/", body,
		append([]string{"Content-Type", "application/x-amz-json-1.1", "X-Amz-Target", "AWSCognitoIdentityProviderService." + operation}, headers...)...)
}

func TestErrorsOnTheWire(t *testing.T) {
	e := start(t)
	reply := post(e, "ConfirmSignUp", `{"ClientId":"nope","Username":"a","ConfirmationCode":"1"}`)
	Equal(t, reply.Status, 400)
	Equal(t, reply.Body, `{"__type":"ResourceNotFoundException","message":"User pool client nope does not exist."}`)
	Equal(t, reply.Header.Get("X-Amzn-Errortype"), "ResourceNotFoundException:")
	Equal(t, reply.Header.Get("X-Amzn-Errormessage"), "User pool client nope does not exist.")
	Equal(t, reply.Header.Get("Content-Type"), "application/x-amz-json-1.1")
	e.OK(uuid.Parse(reply.Header.Get("X-Amzn-Requestid")))

	quoting := post(e, "ConfirmSignUp", `{"ClientId":"c","Username":"a","ConfirmationCode":"1\r\nX-Evil: é"}`)
	Equal(t, quoting.Header.Get("X-Evil"), "")
	Contains(t, quoting.Header.Get("X-Amzn-Errormessage"), "Value '1 X-Evil: '")

	Contains(t, post(e, "CreateUserImportJob", `{}`).Body, "UnknownOperationException", "CreateUserImportJob")
	Contains(t, post(e, "SignUp", `{}`, "Content-Type", "application/json").Body, "UnknownOperationException", "Content-Type")
	Contains(t, post(e, "SignUp", `{"a"`).Body, "SerializationException")
	Contains(t, e.Send(http.MethodGet, "/", "").Body, "/_emulator/")
	e.Refuses("ResourceNotFound", "User pool us-east-1_Nope does not exist.")((&Pool{Emulator: e, ID: "us-east-1_Nope"}).Get("a"))
}

func TestSuccessOnTheWire(t *testing.T) {
	p := start(t).Default().NewClient(cip.CreateUserPoolClientInput{ExplicitAuthFlows: []types.ExplicitAuthFlowsType{}}) // with no USER_AUTH, so no Session
	p.OK(p.SignUp("ann", "email", "ann@example.com"))
	reply := post(p.Emulator, "ConfirmSignUp", fmt.Sprintf(`{"ClientId":%q,"Username":"ann","ConfirmationCode":%q}`, p.ClientID, p.Code("ann")))
	Equal(t, reply.Status, 200)
	Equal(t, reply.Body, "{}")

	var user struct{ UserCreateDate float64 }
	reply = post(p.Emulator, "AdminGetUser", fmt.Sprintf(`{"UserPoolId":%q,"Username":"ann"}`, p.ID), "Authorization", signature)
	p.OK(nil, json.Unmarshal([]byte(reply.Body), &user))
	Equal(t, time.Unix(int64(user.UserCreateDate), 0).Year(), time.Now().Year())
}

// The SDK's generated code says which operations exist, and which it signs.
func TestOperationsAreSignedAsTheSDKSignsThem(t *testing.T) {
	e := start(t)
	schemes := e.API.Options().AuthSchemeResolver
	for _, name := range Must(emulator.New(emulator.Options{}))(t).Operations() {
		if !reflect.ValueOf(e.API).MethodByName(name).IsValid() {
			t.Errorf("the SDK has no operation %s", name)
		}
		signs := Must(schemes.ResolveAuthSchemes(ctx, &cip.AuthResolverParameters{Operation: name, Region: "us-east-1"}))(t)[0].SchemeID == "aws.auth#sigv4"
		signs = signs && name != "GetClientToken" // its documentation says that IAM has no part in it
		if refused := strings.Contains(post(e, name, `{}`).Body, "MissingAuthenticationTokenException"); refused != signs {
			t.Errorf("%s: the SDK signs it: %t; an unsigned call is refused: %t", name, signs, refused)
		}
		Lacks(t, post(e, name, `{}`, "Authorization", signature).Body, "InternalError", "Signature")
	}
	Contains(t, post(e, "ListUserPools", `{}`, "Authorization", "Bearer x").Body, "IncompleteSignatureException")
	Contains(t, post(e, "CreateUserPool", `{"PoolName":"p"}`, "Authorization", signature).Body, `"Id":"eu-west-2_`)
}

func TestCORS(t *testing.T) {
	e := start(t)
	preflight := e.Send(http.MethodOptions, "/", "", "Origin", "http://app.test", "Access-Control-Request-Headers", "content-type,x-amz-target")
	Equal(t, preflight.Status, 200)
	Equal(t, preflight.Header.Get("Access-Control-Allow-Methods"), "POST")
	Equal(t, preflight.Header.Get("Access-Control-Allow-Headers"), "content-type,x-amz-target")
	Equal(t, preflight.Header.Get("Access-Control-Max-Age"), "172800")
	for _, reply := range []Reply{preflight, post(e, "SignUp", `{}`)} {
		Equal(t, reply.Header.Get("Access-Control-Allow-Origin"), "*")
		Equal(t, reply.Header.Get("Access-Control-Expose-Headers"), "x-amzn-RequestId,x-amzn-ErrorType,x-amzn-ErrorMessage,Date")
	}
}

func TestHostileClientsAreRefusedAndTheServerGoesOn(t *testing.T) {
	t.Parallel()
	server := Must(emulator.Start(ctx, "127.0.0.1:0", emulator.Options{}))(t)
	t.Cleanup(func() { Equal(t, server.Close(), nil) })
	const head = "POST / HTTP/1.1\r\nHost: x\r\nContent-Type: application/x-amz-json-1.1\r\nX-Amz-Target: AWSCognitoIdentityProviderService.SignUp\r\n"
	send := func(request string) net.Conn {
		conn := Must(new(net.Dialer).DialContext(ctx, "tcp", strings.TrimPrefix(server.URL, "http://")))(t)
		t.Cleanup(func() { _ = conn.Close() })
		_ = conn.SetDeadline(time.Now().Add(time.Minute)) // only so that a fault fails rather than hangs
		go func() { _, _ = io.WriteString(conn, request) }()
		return conn
	}
	status := func(conn net.Conn) string { return Must(bufio.NewReader(conn).ReadString('\n'))(t) }
	stalledHead, stalledBody := send(head), send(head+"Content-Length: 50\r\n\r\n{")

	Contains(t, status(send(head+"Content-Length: 1048577\r\n\r\n")), "413")
	Contains(t, status(send(head+"Transfer-Encoding: chunked\r\n\r\n100001\r\n"+strings.Repeat(" ", 1<<20+1)+"\r\n")), "413")
	Attach(t, server.URL).Default().Confirmed("ann")
	Contains(t, status(stalledBody), "408")
	Equal(t, string(Must(io.ReadAll(stalledHead))(t)), "")
}

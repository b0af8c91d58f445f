package cognito_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

var quiet = slog.New(slog.DiscardHandler)

func signUp(t *testing.T, client *cognito.Client, p *Pool) error {
	t.Helper()
	_, err := Must(client.API(p.ID))(t).SignUp(t.Context(), &cip.SignUpInput{ClientId: &p.ClientID, Username: new("ann"), Password: new(Password)})
	return err
}

func connect(t *testing.T) (*cognito.Client, *Pool) {
	t.Helper()
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	return Must(cognito.New(t.Context(), cognito.Config{Endpoint: p.URL, Embedded: true, Log: quiet}))(t), p
}

func TestWhatIsRetried(t *testing.T) {
	t.Parallel()
	type outcome struct {
		Calls         int
		Cause         cognito.Cause
		MayHaveWorked bool
	}
	for fault, want := range map[Fault]outcome{
		{Error: "TooManyRequestsException", Count: 2}:        {Calls: 3},
		{Error: "InternalErrorException", Count: 2}:          {Calls: 3},
		{Drop: true, Count: 2}:                               {Calls: 3},
		{Error: "InternalErrorException", AfterEffect: true}: {2, cognito.UserExists, true},
		{Drop: true, AfterEffect: true}:                      {2, cognito.UserExists, true},
		{Error: "LimitExceededException", AfterEffect: true}: {1, cognito.MailLimit, false},
		{Error: "TooManyFailedAttemptsException"}:            {1, cognito.TooManyAttempts, false},
		{Error: "UnexpectedLambdaException"}:                 {1, cognito.TriggerUnreachable, false},
		{Error: "CodeMismatchException"}:                     {1, cognito.CodeMismatch, false},
	} {
		t.Run(fmt.Sprint(fault), func(t *testing.T) {
			client, p := connect(t)
			fault.Operation = "SignUp"
			p.Inject(fault)
			err := signUp(t, client, p)
			Equal(t, outcome{p.Calls()["SignUp"], cognito.Details(err).Cause, cognito.Details(err).MayHaveWorked}, want)
			Equal(t, err == nil, want.Cause == cognito.Other)
		})
	}
}

func TestOnceTheEndpointIsDownCallsStopWaitingForIt(t *testing.T) {
	client, p := connect(t)
	p.Inject(Fault{Operation: "SignUp", Drop: true, Count: 12})
	for _, want := range []int{10, 11, 12} {
		Fails(t, signUp(t, client, p), "no reply came", p.URL)
		Equal(t, p.Calls()["SignUp"], want)
	}
	Equal(t, signUp(t, client, p), nil)
	p.Inject(Fault{Operation: "SignUp", Drop: true})
	Equal(t, cognito.Details(signUp(t, client, p)).Cause, cognito.UserExists)
}

func TestARedirectIsNotFollowed(t *testing.T) {
	client, p := connect(t)
	elsewhere := Start(t, emulator.Options{})
	p.Intercept(func(w http.ResponseWriter, r *Request, _ http.Handler) {
		http.Redirect(w, r.Request, elsewhere.URL, http.StatusTemporaryRedirect)
	})
	Fails(t, signUp(t, client, p), "HTTP 307")
	Equal(t, elsewhere.Calls(), nil)
}

// This only builds clients: no request is made.
func TestTheRegionOnAWS(t *testing.T) {
	for _, name := range []string{"AWS_REGION", "AWS_DEFAULT_REGION", "AWS_PROFILE", "AWS_ENDPOINT_URL", "AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER"} {
		t.Setenv(name, "")
	}
	t.Setenv("AWS_CONFIG_FILE", os.DevNull)
	t.Setenv("AWS_EC2_METADATA_DISABLED", "true")
	api := func(region, poolID string) (*cip.Client, error) {
		return Must(cognito.New(t.Context(), cognito.Config{Region: region, Log: quiet}))(t).API(poolID)
	}
	Equal(t, Must(api("", "eu-west-1_A"))(t).Options().Region, "eu-west-1")
	_, err := api("", "")
	Fails(t, err, "no AWS region is set")
	_, err = api("us-east-1", "eu-west-1_A")
	Fails(t, err, "pool eu-west-1_A is in eu-west-1, but the provider's region is us-east-1")
}

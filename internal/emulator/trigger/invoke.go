// Package trigger invokes a pool's Lambda triggers over the Lambda Invoke
// protocol, and turns their failures into Cognito's errors.
package trigger

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-cleanhttp"

	"terraform-provider-cognito/internal/emulator/api"
)

const (
	// Timeout is how long Cognito waits for a trigger.
	Timeout = 5 * time.Second

	maxPayload = 6 << 20
)

// An Invoker calls functions at one Lambda endpoint.
type Invoker struct {
	endpoint string
	client   *http.Client
	skipped  func()
}

// NewInvoker returns an Invoker. With no endpoint it skips every trigger, and
// warns of the first.
func NewInvoker(endpoint string, warn func(message string)) *Invoker {
	client := cleanhttp.DefaultClient()
	client.Timeout = Timeout
	return &Invoker{
		endpoint: strings.TrimSuffix(endpoint, "/"),
		client:   client,
		skipped: sync.OnceFunc(func() {
			warn("a pool has Lambda triggers, but no Lambda endpoint is set, so triggers are skipped; " +
				"set --lambda-endpoint (lambda_endpoint in the provider) to run them")
		}),
	}
}

// A Call is one invocation.
type Call struct {
	// Trigger is one of the trigger names.
	Trigger     string
	FunctionARN string
	Header      Header
	Request     any
	// Response points to the preset response, and receives the function's. It is
	// nil for a trigger whose response is empty, which a function may leave out.
	Response any
}

// Invoke runs a function. The error, if any, is an *api.Error.
func (i *Invoker) Invoke(ctx context.Context, call Call) error {
	if i.endpoint == "" {
		i.skipped()
		return nil
	}
	payload, thrown, err := i.post(ctx, call)
	if err != nil {
		return api.UnexpectedLambda.New("%s invocation failed due to error %v.", call.Trigger, err)
	}
	var output struct {
		Version      json.RawMessage `json:"version"`
		UserName     string          `json:"userName"`
		Response     json.RawMessage `json:"response"`
		ErrorMessage *string         `json:"errorMessage"`
	}
	err = json.Unmarshal(payload, &output)
	switch {
	case output.ErrorMessage != nil && (thrown || output.Version == nil):
		// Some local runtimes leave out the header that marks a thrown error.
		return api.UserLambdaValidation.New("%s failed with error %.1024s.", call.Trigger, *output.ErrorMessage)
	case thrown:
		return api.UserLambdaValidation.New("%s failed with error %.1024s.", call.Trigger, payload)
	case (call.Trigger == PostConfirmation || call.Trigger == CustomMessage) && output.UserName != call.Header.UserName:
		return api.InvalidLambdaResponse.New("Invalid user name. User name in Lambda mismatches the actual username.")
	case err != nil || output.Version == nil:
		return ErrUnrecognizable
	case call.Response != nil && json.Unmarshal(output.Response, call.Response) != nil:
		return ErrUnrecognizable
	}
	return nil
}

// ErrUnrecognizable refuses a function's output.
var ErrUnrecognizable = api.InvalidLambdaResponse.New("Unrecognizable lambda output")

// post sends the event, and returns the function's output and whether it threw.
func (i *Invoker) post(ctx context.Context, call Call) (payload []byte, thrown bool, err error) {
	event, err := json.Marshal(struct {
		Header
		Request  any `json:"request"`
		Response any `json:"response"`
	}{call.Header, call.Request, cmp.Or[any](call.Response, struct{}{})})
	if err != nil {
		return nil, false, err
	}
	address := i.endpoint + "/2015-03-31/functions/" + url.PathEscape(functionName(call.FunctionARN)) + "/invocations"
	// Cognito finishes an operation even if its caller has gone.
	request, err := http.NewRequestWithContext(context.WithoutCancel(ctx), http.MethodPost, address, bytes.NewReader(event))
	if err != nil {
		return nil, false, err
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("X-Amz-Invocation-Type", "RequestResponse")

	response, err := i.client.Do(request)
	if err != nil {
		return nil, false, describe(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, false, refusal(response)
	}
	payload, err = io.ReadAll(io.LimitReader(response.Body, maxPayload))
	return payload, response.Header.Get("X-Amz-Function-Error") != "", describe(err)
}

func describe(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return errors.New("Socket timeout while invoking Lambda function") //nolint:staticcheck // Cognito's words.
	}
	return err
}

func refusal(response *http.Response) error {
	name, _, _ := strings.Cut(response.Header.Get("X-Amzn-Errortype"), ":")
	switch {
	case name != "":
		return errors.New(name)
	case response.StatusCode == http.StatusForbidden:
		return errors.New("AccessDeniedException")
	case response.StatusCode == http.StatusTooManyRequests:
		return errors.New("TooManyRequestsException")
	case response.StatusCode == http.StatusNotFound:
		return errors.New("ResourceNotFoundException")
	}
	return fmt.Errorf("HTTP %d", response.StatusCode)
}

// functionName takes the name out of arn:aws:lambda:region:account:function:name[:qualifier].
func functionName(arn string) string {
	_, qualified, found := strings.Cut(arn, ":function:")
	if !found {
		return arn
	}
	name, _, _ := strings.Cut(qualified, ":")
	return name
}

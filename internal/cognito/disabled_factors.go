package cognito

import (
	"bytes"
	"context"
	"io"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/smithy-go/middleware"
	smithyhttp "github.com/aws/smithy-go/transport/http"
)

// SpellOutDisabled is an option for the calls that set an MFA preference. The SDK
// leaves out false, and moto takes the empty block that remains for no wish.
func SpellOutDisabled(o *cip.Options) {
	spell := func(ctx context.Context, in middleware.BuildInput, next middleware.BuildHandler) (out middleware.BuildOutput, meta middleware.Metadata, err error) {
		request := in.Request.(*smithyhttp.Request)
		body, err := io.ReadAll(request.GetStream())
		if err != nil {
			return out, meta, err
		}
		body = bytes.ReplaceAll(body, []byte(`MfaSettings":{}`), []byte(`MfaSettings":{"Enabled":false,"PreferredMfa":false}`))
		request.ContentLength = int64(len(body))
		if in.Request, err = request.SetStream(bytes.NewReader(body)); err != nil {
			return out, meta, err
		}
		return next.HandleBuild(ctx, in)
	}
	// The build step comes before the payload is hashed for its signature.
	o.APIOptions = append(o.APIOptions, func(stack *middleware.Stack) error {
		return stack.Build.Add(middleware.BuildMiddlewareFunc("SpellOutDisabled", spell), middleware.After)
	})
}

package cognito

import (
	"context"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	v4 "github.com/aws/aws-sdk-go-v2/aws/signer/v4"
)

// skewThreshold is how far off a signature's time must be to explain its refusal. It is the SDK's.
const skewThreshold = 4 * time.Minute

// skewCodes are the refusals that a wrong clock can cause.
var skewCodes = []string{"InvalidSignatureException", "SignatureDoesNotMatch", "RequestTimeTooSkewed", "RequestExpired", "AccessDeniedException"}

// A serverClock tells the endpoint's time, as the Date of its latest reply gave
// it. A Date has no fraction, so this clock is up to a second slow and never fast.
type serverClock struct{ skew atomic.Int64 }

func (c *serverClock) offset() time.Duration { return time.Duration(c.skew.Load()) }

func (c *serverClock) now() time.Time { return time.Now().Add(c.offset()) }

func (c *serverClock) learn(response *http.Response) {
	if date, err := http.ParseTime(response.Header.Get("Date")); err == nil {
		c.skew.Store(int64(time.Until(date)))
	}
}

// Now returns the time at the endpoint, or a moment before it.
func (c *Client) Now() time.Time { return c.sender.clock.now() }

// A lateSigner stands in for the SDK's signer, and leaves the signing to each
// attempt. A call can wait long for its turn and its retries, and meanwhile
// its signature would age and its credentials run out.
type lateSigner struct {
	credentials *aws.CredentialsCache
	signer      *v4.Signer
	clock       *serverClock
}

// A signature is how to sign the attempts of one call.
type signature struct {
	*lateSigner
	payloadHash, service, region string
	// signedAt is the time in the latest attempt's signature.
	signedAt time.Time
	renewed  bool
}

// SignHTTP implements the SDK's HTTPSignerV4.
func (s *lateSigner) SignHTTP(
	ctx context.Context, _ aws.Credentials, _ *http.Request, payloadHash, service, region string, _ time.Time, _ ...func(*v4.SignerOptions),
) error {
	callOf(ctx).signature = &signature{lateSigner: s, payloadHash: payloadHash, service: service, region: region}
	return nil
}

// sign returns the request as it is to be sent now. A nil signature is that of an unsigned call.
func (s *signature) sign(request *http.Request) (*http.Request, error) {
	if s == nil {
		return request, nil
	}
	ctx := request.Context()
	credentials, err := s.credentials.Retrieve(ctx)
	if err != nil {
		return nil, err
	}
	request, s.signedAt = request.Clone(ctx), s.clock.now()
	return request, s.signer.SignHTTP(ctx, credentials, request, s.payloadHash, s.service, s.region, s.signedAt)
}

// mend reports whether a refusal was of something that the next signature will put right.
func (s *signature) mend(refusal *Error) bool {
	switch {
	case s == nil:
		return false
	case refusal.Code == "ExpiredTokenException" && !s.renewed:
		s.credentials.Invalidate()
		s.renewed = true
		return true
	}
	return slices.Contains(skewCodes, refusal.Code) && s.clock.now().Sub(s.signedAt).Abs() > skewThreshold
}

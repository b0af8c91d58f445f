package cognito_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// assumingRole returns a call made with a role, whose tokens are numbered from 1
// and last for life, and the pool that it reaches.
func assumingRole(t *testing.T, life time.Duration) (call func() error, p *Pool) {
	t.Helper()
	var issued atomic.Int32
	sts := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<AssumeRoleResponse><AssumeRoleResult><Credentials><AccessKeyId>ROLEKEY</AccessKeyId><SecretAccessKey>s</SecretAccessKey>
			<SessionToken>%d</SessionToken><Expiration>%s</Expiration></Credentials></AssumeRoleResult></AssumeRoleResponse>`,
			issued.Add(1), time.Now().Add(life).UTC().Format(time.RFC3339Nano))
	}))
	t.Cleanup(sts.Close)
	for name, value := range map[string]string{
		"AWS_ACCESS_KEY_ID": "key", "AWS_SECRET_ACCESS_KEY": "secret", "AWS_PROFILE": "", "AWS_ENDPOINT_URL_STS": sts.URL,
		"AWS_CONFIG_FILE": os.DevNull, "AWS_SHARED_CREDENTIALS_FILE": os.DevNull, "AWS_EC2_METADATA_DISABLED": "true",
	} {
		t.Setenv(name, value)
	}
	p = Start(t, emulator.Options{}).Default()
	client := Must(cognito.New(t.Context(), cognito.Config{
		Endpoint: p.URL, AssumeRole: &cognito.AssumeRole{RoleARN: "arn:aws:iam::123456789012:role/seeder"}, Log: quiet,
	}))(t)
	return func() error {
		_, err := Must(client.API(p.ID))(t).ListUsers(t.Context(), &cip.ListUsersInput{UserPoolId: &p.ID})
		return err
	}, p
}

// gate lets refuse see each signed request, with the number of its token.
func gate(p *Pool, refuse func(w http.ResponseWriter, r *Request, token int) bool) {
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		token, _ := strconv.Atoi(r.Header.Get("X-Amz-Security-Token"))
		if token == 0 || !refuse(w, r, token) {
			next.ServeHTTP(w, r.Request)
		}
	})
}

func TestACallThatWaitsIsSignedWithTheCredentialsOfTheMoment(t *testing.T) {
	call, p := assumingRole(t, 300*time.Millisecond)
	var attempts atomic.Int32
	gate(p, func(w http.ResponseWriter, _ *Request, token int) bool {
		switch {
		case token > 1:
			return false
		case attempts.Add(1) > 6:
			Refuse(w, 400, "UnrecognizedClientException", "The token ran out long ago.")
		default:
			Refuse(w, 400, "TooManyRequestsException", "Too many requests")
		}
		return true
	})
	Equal(t, call(), nil)
}

func TestCredentialsAreRenewedBeforeTheyRunOut(t *testing.T) {
	const life = 1500 * time.Millisecond
	call, p := assumingRole(t, life)
	var latest atomic.Int32
	gate(p, func(_ http.ResponseWriter, _ *Request, token int) bool {
		latest.Store(int32(token))
		return false
	})
	Equal(t, call(), nil)
	time.Sleep(life - 100*time.Millisecond)
	Equal(t, call(), nil)
	Equal(t, latest.Load() > 1, true)
}

func TestATokenThatHasRunOutIsRenewedOnce(t *testing.T) {
	call, p := assumingRole(t, time.Hour)
	var good, attempts atomic.Int32
	gate(p, func(w http.ResponseWriter, _ *Request, token int) bool {
		attempts.Add(1)
		if token != int(good.Load()) {
			Refuse(w, 400, "ExpiredTokenException", "The security token included in the request is expired")
		}
		return token != int(good.Load())
	})
	good.Store(2)
	Equal(t, call(), nil)
	good.Store(-1)
	Fails(t, call(), "ExpiredTokenException")
	Equal(t, attempts.Load(), 4)
}

func TestAWrongClockIsCorrected(t *testing.T) {
	for skew, refusals := range map[time.Duration]int32{20 * time.Minute: 1, -20 * time.Minute: 1, time.Minute: 0} {
		call, p := assumingRole(t, time.Hour)
		var refused atomic.Int32
		gate(p, func(w http.ResponseWriter, r *Request, _ int) bool {
			now := time.Now().Add(skew)
			w.Header().Set("Date", now.UTC().Format(http.TimeFormat))
			signedAt, _ := time.Parse("20060102T150405Z", r.Header.Get("X-Amz-Date"))
			stale := now.Sub(signedAt).Abs() > 5*time.Minute
			if stale {
				refused.Add(1)
				Refuse(w, 400, "InvalidSignatureException", "Signature expired")
			}
			return stale
		})
		Equal(t, []error{call(), call()}, []error{nil, nil})
		Equal(t, refused.Load(), refusals)
	}
}

func TestABadSignatureIsNotTakenForAWrongClock(t *testing.T) {
	call, p := assumingRole(t, time.Hour)
	var attempts atomic.Int32
	gate(p, func(w http.ResponseWriter, _ *Request, _ int) bool {
		attempts.Add(1)
		Refuse(w, 400, "InvalidSignatureException", "The request signature we calculated does not match")
		return true
	})
	Fails(t, call(), "does not match")
	Equal(t, attempts.Load(), 1)
}

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	connections = 8
	code        = "123456"
	password    = "Correct-horse-1"
)

// A load signs users up at one server.
type load struct {
	url, clientID string
	client        *http.Client
	made          atomic.Int64
	withPhones    bool
}

func newLoad(url, clientID string) *load {
	return &load{url: url, clientID: clientID, client: &http.Client{
		Transport: &http.Transport{MaxIdleConnsPerHost: connections, MaxConnsPerHost: connections}, Timeout: time.Minute,
	}}
}

func (l *load) call(ctx context.Context, operation, body string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, l.url, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/x-amz-json-1.1")
	request.Header.Set("X-Amz-Target", "AWSCognitoIdentityProviderService."+operation)
	// moto finds the service by this header.
	request.Header.Set("Authorization", "AWS4-HMAC-SHA256 Credential=a/20260101/us-east-1/cognito-idp/aws4_request, SignedHeaders=host, Signature=0")
	response, err := l.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s at %s: HTTP %d %s", operation, l.url, response.StatusCode, reply)
	}
	return reply, err
}

// newPool gives a server that starts empty a pool and a client.
func (l *load) newPool(ctx context.Context) error {
	var made struct {
		UserPool       struct{ ID string }
		UserPoolClient struct{ ClientID string }
	}
	reply, err := l.call(ctx, "CreateUserPool", `{"PoolName":"bench","AutoVerifiedAttributes":["email"]}`)
	if err != nil || json.Unmarshal(reply, &made) != nil {
		return fmt.Errorf("making a pool: %s: %w", reply, err)
	}
	if reply, err = l.call(ctx, "CreateUserPoolClient", fmt.Sprintf(`{"UserPoolId":%q,"ClientName":"bench"}`, made.UserPool.ID)); err != nil {
		return err
	}
	err = json.Unmarshal(reply, &made)
	l.clientID = made.UserPoolClient.ClientID
	return err
}

// repeat returns a measure that does work so many times, in times a second.
func repeat(ctx context.Context, times int, work func(context.Context) error) measure {
	return func() (float64, error) {
		started := time.Now()
		group, ctx := errgroup.WithContext(ctx)
		for range connections {
			group.Go(func() (err error) {
				for i := 0; i < times/connections && err == nil; i++ {
					err = work(ctx)
				}
				return err
			})
		}
		err := group.Wait()
		return float64(times) / time.Since(started).Seconds(), err
	}
}

// rate returns a measure that signs up and confirms so many more users, in users a second.
func (l *load) rate(ctx context.Context, users int) measure {
	return repeat(ctx, users, func(ctx context.Context) error {
		n := l.made.Add(1)
		who := fmt.Sprintf(`"ClientId":%q,"Username":"user%d"`, l.clientID, n)
		attributes := fmt.Sprintf(`{"Name":"email","Value":"user%d@example.com"}`, n)
		if l.withPhones {
			attributes += fmt.Sprintf(`,{"Name":"phone_number","Value":"+1206%07d"}`, n)
		}
		if _, err := l.call(ctx, "SignUp", `{`+who+`,"Password":"`+password+`","UserAttributes":[`+attributes+`]}`); err != nil {
			return err
		}
		_, err := l.call(ctx, "ConfirmSignUp", `{`+who+`,"ConfirmationCode":"`+code+`"}`)
		return err
	})
}

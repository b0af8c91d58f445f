package authclient

import (
	"context"
	"log/slog"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// newClient returns a Client for ann, whose codes come from the emulator's mailbox.
func newClient(t *testing.T, p *Pool) *Client {
	t.Helper()
	client := Must(cognito.New(t.Context(), cognito.Config{Endpoint: p.URL, Embedded: true, Log: slog.New(slog.DiscardHandler)}))(t)
	codes := func(context.Context) (*codesource.Source, error) { return codesource.Emulator(client.Get), nil }
	login := &Login{PoolID: p.ID, ClientID: p.ClientID, ClientSecret: p.Secret, Username: "ann", Password: Password}
	return Must(NewEndpoint(client, codes).NewClient(login))(t)
}

func noCodes(context.Context) (*codesource.Source, error) { return nil, codesource.ErrNoSource }

// signIn signs in with the client's login. Where that works, it checks that Cognito accepts the token.
func signIn(t *testing.T, p *Pool, c *Client) (Step, error) {
	t.Helper()
	s, err := c.SignIn(t.Context(), c.Username, c.Password)
	if err == nil {
		err = s.Err()
	}
	if err == nil {
		Equal(t, *Must(p.API.GetUser(t.Context(), &cip.GetUserInput{AccessToken: s.Tokens.AccessToken}))(t).Username, "ann")
	}
	return s, err
}

package account_test

import (
	"context"
	"log/slog"
	"testing"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

// ourPassword is the specs'. Users whom a test makes beforehand have emulatortest's Password.
const ourPassword = "Battery-staple-2"

// newManager returns what a new provider process would have.
func newManager(t *testing.T, p *Pool) *account.Manager {
	t.Helper()
	client := Must(cognito.New(t.Context(), cognito.Config{Endpoint: p.URL, Embedded: true, Log: slog.New(slog.DiscardHandler)}))(t)
	codes := func(context.Context) (*codesource.Source, error) { return codesource.Emulator(client.Get), nil }
	return account.NewManager(client, codes, ownership.NewRegistry())
}

// An option changes a spec.
type option func(*account.Spec)

func inSelfService(s *account.Spec) { s.SelfService, s.PoolID = true, "" }
func adopting(s *account.Spec)      { s.Adopt = true }

func by(method account.Method) option         { return func(s *account.Spec) { s.Method = method } }
func onDestroy(does account.OnDestroy) option { return func(s *account.Spec) { s.OnDestroy = does } }
func named(username string) option            { return func(s *account.Spec) { s.Username = username } }
func withPassword(p string) option            { return func(s *account.Spec) { s.Password = p } }

// specOfAnn returns the spec of a new resource.
func specOfAnn(p *Pool, options ...option) account.Spec {
	spec := account.Spec{
		Login:   authclient.Login{PoolID: p.ID, ClientID: p.ClientID, ClientSecret: p.Secret, Username: "ann", Password: ourPassword},
		Profile: profile.Profile{Attributes: map[string]string{"email": "ann@example.com"}, Enabled: true},
		Method:  account.ByCode, OnDestroy: account.Delete, Owner: ownership.NewOwner(),
	}
	for _, apply := range options {
		apply(&spec)
	}
	return spec
}

func signsIn(p *Pool, password string) bool {
	_, err := p.SignIn("ann", password)
	return err == nil
}

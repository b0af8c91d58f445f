package account

import (
	"context"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/profile"
)

// A Session is a signed-in user's tokens.
type Session struct {
	IDToken, AccessToken, RefreshToken string
	// ExpiresAt is when the access token expires.
	ExpiresAt time.Time
}

// SignIn signs a user in: with the login's password, or else by a one-time code.
// destination is where their codes go, if that is known.
func (m *Manager) SignIn(ctx context.Context, login authclient.Login, destination string) (*Session, error) {
	// Two sign-ins at once would take each other's codes.
	op, err := m.lockedOperation(ctx, Spec{Login: login}, Identity{})
	if err != nil {
		return nil, err
	}
	defer op.lock.Unlock() // the tokens are the caller's, so they are not revoked
	if destination != "" {
		op.auth.Contacts = map[string]string{profile.ContactKind(destination): destination}
	}
	s, err := op.auth.SignIn(ctx, login.Username, login.Password)
	if err == nil {
		err = s.Err()
	}
	if err != nil {
		return nil, err
	}
	return &Session{
		IDToken: aws.ToString(s.Tokens.IdToken), AccessToken: aws.ToString(s.Tokens.AccessToken), RefreshToken: aws.ToString(s.Tokens.RefreshToken),
		ExpiresAt: time.Now().Add(time.Duration(s.Tokens.ExpiresIn) * time.Second),
	}, nil
}

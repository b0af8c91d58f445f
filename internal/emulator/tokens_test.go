package emulator_test

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/base64"
	"encoding/json"
	"maps"
	"math/big"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"
	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func getUser(p *Pool, token *string) (*cip.GetUserOutput, error) {
	return p.API.GetUser(ctx, &cip.GetUserInput{AccessToken: token})
}

func refresh(p *Pool, token *string) (*cip.GetTokensFromRefreshTokenOutput, error) {
	in := &cip.GetTokensFromRefreshTokenInput{ClientId: &p.ClientID, RefreshToken: token}
	if p.Secret != "" {
		in.ClientSecret = &p.Secret
	}
	return p.API.GetTokensFromRefreshToken(ctx, in)
}

// verified returns a token's claims and key ID, having checked it against the pool's published keys.
func verified(p *Pool, token *string) (jwt.MapClaims, string) {
	p.T.Helper()
	var set struct{ Keys []struct{ Kid, N string } }
	p.OK(nil, json.Unmarshal([]byte(p.Send(http.MethodGet, "/"+p.ID+"/.well-known/jwks.json", "").Body), &set))
	claims := jwt.MapClaims{}
	parsed := Must(jwt.ParseWithClaims(*token, claims, func(token *jwt.Token) (any, error) {
		for _, key := range set.Keys {
			if n, err := base64.RawURLEncoding.DecodeString(key.N); key.Kid == token.Header["kid"] {
				return &rsa.PublicKey{N: new(big.Int).SetBytes(n), E: 65537}, err
			}
		}
		return nil, jwt.ErrTokenUnverifiable
	}, jwt.WithValidMethods([]string{"RS256"})))(p.T)
	return claims, parsed.Header["kid"].(string)
}

func TestClaims(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann", "email", "a@b.c", "custom:tenant", "7")
	p.OK(p.Join("ann", "admins"))
	result := tokens(p, "ann")
	id, idKey := verified(p, result.IdToken)
	access, accessKey := verified(p, result.AccessToken)
	Equal(t, idKey == accessKey, false)

	common := []string{"auth_time", "cognito:groups", "event_id", "exp", "iat", "iss", "jti", "origin_jti", "sub", "token_use"}
	names := func(more ...string) []string { return slices.Sorted(slices.Values(append(more, common...))) }
	Equal(t, slices.Sorted(maps.Keys(id)), names("aud", "cognito:username", "custom:tenant", "email", "email_verified"))
	Equal(t, slices.Sorted(maps.Keys(access)), names("client_id", "scope", "username"))
	Equal(t, []any{id["iss"], id["sub"], id["token_use"], id["aud"], id["email_verified"], id["custom:tenant"], id["cognito:groups"]},
		[]any{p.URL + "/" + p.ID, p.User("ann").Sub, "id", p.ClientID, true, "7", []any{"admins"}})
	Equal(t, []any{access["token_use"], access["scope"], access["exp"].(float64) - access["iat"].(float64), access["origin_jti"]},
		[]any{"access", "aws.cognito.signin.user.admin", 3600.0, id["origin_jti"]})
}

func TestTheIssuerCanBeSet(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{Issuer: "https://cognito-idp.us-east-1.amazonaws.com/"}).Default()
	p.Confirmed("ann")
	issuer := "https://cognito-idp.us-east-1.amazonaws.com/" + p.ID
	result := tokens(p, "ann")
	claims, _ := verified(p, result.IdToken)
	Equal(t, claims["iss"], any(issuer))
	p.OK(getUser(p, result.AccessToken))
	Contains(t, p.Send(http.MethodGet, "/"+p.ID+"/.well-known/openid-configuration", "").Body,
		`"issuer":"`+issuer+`"`, `"jwks_uri":"`+issuer+`/.well-known/jwks.json"`)
	missing := p.Send(http.MethodGet, "/us-east-1_Nope/.well-known/jwks.json", "")
	Equal(t, []any{missing.Status, missing.Body}, []any{404, `{"message":"User pool us-east-1_Nope does not exist."}` + "\n"})
}

func TestBadTokensAreRefused(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	good := tokens(p, "ann")
	claims, _ := verified(p, good.AccessToken)
	for _, bad := range []string{
		*good.IdToken, *good.RefreshToken, "a.b.c", *good.AccessToken + "A",
		Must(jwt.NewWithClaims(jwt.SigningMethodRS256, claims).SignedString(Must(rsa.GenerateKey(rand.Reader, 2048))(t)))(t),
		Must(jwt.NewWithClaims(jwt.SigningMethodNone, claims).SignedString(jwt.UnsafeAllowNoneSignatureType))(t),
	} {
		p.Refuses("NotAuthorized", "Invalid Access Token")(getUser(p, &bad))
	}
	p.Refuses("NotAuthorized", "Invalid Refresh Token")(refresh(p, good.AccessToken))
	p.Refuses("NotAuthorized", "Invalid Refresh Token")(refresh(p.Confidential(), good.RefreshToken))

	p.Advance(time.Hour + time.Second)
	p.Refuses("NotAuthorized", "Access Token has expired")(getUser(p, good.AccessToken))
	renewed := Must(refresh(p, good.RefreshToken))(t).AuthenticationResult
	Equal(t, renewed.RefreshToken, nil)
	p.OK(getUser(p, renewed.AccessToken))
	p.Advance(30 * 24 * time.Hour)
	p.Refuses("NotAuthorized", "Refresh Token has expired")(refresh(p, good.RefreshToken))
}

func TestRevocation(t *testing.T) {
	p := start(t).Default()
	p.Confirmed("ann")
	revoked := func(result *types.AuthenticationResultType) {
		t.Helper()
		p.Refuses("NotAuthorized", "Access Token has been revoked")(getUser(p, result.AccessToken))
		p.Refuses("NotAuthorized", "Refresh Token has been revoked")(refresh(p, result.RefreshToken))
	}
	first, second := tokens(p, "ann"), tokens(p, "ann")
	p.Refuses("UnsupportedTokenType", "")(p.API.RevokeToken(ctx, &cip.RevokeTokenInput{ClientId: &p.ClientID, Token: first.AccessToken}))
	p.OK(p.API.RevokeToken(ctx, &cip.RevokeTokenInput{ClientId: &p.ClientID, Token: first.RefreshToken}))
	revoked(first)
	p.OK(p.API.GlobalSignOut(ctx, &cip.GlobalSignOutInput{AccessToken: second.AccessToken}))
	revoked(first)
	revoked(second)

	third := tokens(p, "ann")
	p.OK(getUser(p, third.AccessToken))
	p.OK(p.API.AdminUserGlobalSignOut(ctx, &cip.AdminUserGlobalSignOutInput{UserPoolId: &p.ID, Username: new("ann")}))
	revoked(third)

	fourth := tokens(p, "ann")
	p.OK(p.Disable("ann"))
	p.OK(p.API.AdminEnableUser(ctx, &cip.AdminEnableUserInput{UserPoolId: &p.ID, Username: new("ann")}))
	revoked(fourth)
}

func TestRefreshWithASecretAndRotation(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: []types.UsernameAttributeType{"email"}}).
		NewClient(cip.CreateUserPoolClientInput{GenerateSecret: true})
	p.Confirmed("a@b.c", "email", "a@b.c")
	first := tokens(p, "a@b.c").RefreshToken
	byFlow := func(hashed string) (*cip.InitiateAuthOutput, error) {
		return p.API.InitiateAuth(ctx, &cip.InitiateAuthInput{
			ClientId: &p.ClientID, AuthFlow: "REFRESH_TOKEN_AUTH", AuthParameters: map[string]string{"REFRESH_TOKEN": *first, "SECRET_HASH": *p.Hash(hashed)},
		})
	}
	p.Refuses("NotAuthorized", "Unable to verify secret hash for client "+p.ClientID)(byFlow("a@b.c"))
	p.OK(byFlow(p.User("a@b.c").Sub))

	p.OK(p.API.UpdateUserPoolClient(ctx, &cip.UpdateUserPoolClientInput{
		UserPoolId: &p.ID, ClientId: &p.ClientID, RefreshTokenRotation: &types.RefreshTokenRotationType{Feature: "ENABLED", RetryGracePeriodSeconds: new(int32(60))},
	}))
	p.Refuses("UnsupportedOperation", "")(byFlow(p.User("a@b.c").Sub))
	second := Must(refresh(p, first))(t).AuthenticationResult.RefreshToken
	p.OK(refresh(p, first))
	p.Advance(time.Minute)
	p.Refuses("RefreshTokenReuse", "")(refresh(p, first))
	p.OK(refresh(p, second))

	p.Refuses("Unauthorized", "")(p.API.RevokeToken(ctx, &cip.RevokeTokenInput{ClientId: &p.ClientID, Token: second}))
	p.Secret = ""
	p.Refuses("NotAuthorized", "")(refresh(p, second))
}

func TestDeveloperAttributesAreClaims(t *testing.T) {
	p := start(t).NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, Schema: []types.SchemaAttributeType{{Name: new("tier"), AttributeDataType: "String", DeveloperOnlyAttribute: new(true)}},
	})
	p.Refuses("NotAuthorized", unwritable)(p.SignUp("bob", "dev:custom:tier", "gold"))
	p.Confirmed("ann")
	p.OK(p.Update("ann", "dev:custom:tier", "gold"))
	id, _ := verified(p, tokens(p, "ann").IdToken)
	Equal(t, id["dev:custom:tier"], "gold")
}

func TestOnEveryAddressTheIssuerIsTheNameThatWasCalled(t *testing.T) {
	t.Parallel()
	handler := Must(emulator.New(emulator.Options{}))(t)
	for listener, want := range map[string]string{"[::]:9229": "http://cognito:9229", "127.0.0.1:9229": "http://127.0.0.1:"} {
		server := httptest.NewUnstartedServer(handler)
		server.Config.Addr = listener // what it is taken to listen on
		server.Start()
		p := Attach(t, server.URL).Default()
		Contains(t, p.Send(http.MethodGet, "/"+p.ID+"/.well-known/openid-configuration", "", "Host", "cognito:9229").Body, `"issuer":"`+want)
		server.Close()
	}
}

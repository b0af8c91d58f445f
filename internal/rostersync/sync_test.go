package rostersync

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/roster"
)

// syncerFor returns the syncer of one run.
func syncerFor(t *testing.T, p *Pool) *Syncer {
	t.Helper()
	log := slog.New(slog.DiscardHandler)
	client := Must(cognito.New(t.Context(), cognito.Config{Endpoint: p.URL, Embedded: true, Log: log}))(t)
	codes := func(context.Context) (*codesource.Source, error) { return codesource.Emulator(client.Get), nil }
	return &Syncer{Accounts: account.NewManager(client, codes, ownership.NewRegistry()), Log: log, Template: account.Spec{
		Login: authclient.Login{PoolID: p.ID, ClientID: p.ClientID, Password: Password}, Method: account.ByCode, OnDestroy: account.Delete,
	}}
}

func numbered(t *testing.T, count int, groups string) []roster.Row {
	t.Helper()
	text := "email,groups\n"
	for n := range count {
		text += fmt.Sprintf("u%d@example.com,%s\n", n, groups)
	}
	return Must(roster.Parse(text))(t)
}

func TestEditingOneRowTouchesOneUser(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	s, before := syncerFor(t, p), numbered(t, 40, "admins")
	state := Must(s.Apply(t.Context(), Change{Rows: before}, State{}))(t).State

	after := numbered(t, 39, "admins")
	after[7].Attributes["name"] = "Seven"
	slices.Reverse(after)
	calls := p.CallsDuring(func() {
		state = Must(syncerFor(t, p).Apply(t.Context(), Change{Rows: after}, state))(t).State
	})
	Equal(t, calls, map[string]int{
		"DescribeUserPool": 1, "ListUsersInGroup": 1, "AdminGetUser": 2, "AdminListGroupsForUser": 1, "AdminUpdateUserAttributes": 1, "AdminDeleteUser": 1,
	})
	Equal(t, []any{len(state.Subs), p.Has("u39@example.com"), p.User("u7@example.com").Attributes["name"]}, []any{39, false, "Seven"})
}

func TestALaggingListIsNotBelieved(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	s, rows := syncerFor(t, p), numbered(t, 3, "admins")
	state := Must(s.Apply(t.Context(), Change{Rows: rows}, State{}))(t).State
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		switch {
		case r.Operation == "ListUsers" && !strings.Contains(r.Payload, "PaginationToken"):
			fmt.Fprint(w, `{"Users":[],"PaginationToken":"next"}`) // an empty page that is not the last
		case r.Operation == "ListUsers":
			reply := httptest.NewRecorder()
			r.Body, r.ContentLength = io.NopCloser(strings.NewReader(`{"UserPoolId":"`+p.ID+`","Limit":2}`)), -1
			next.ServeHTTP(reply, r.Request)
			fmt.Fprint(w, strings.NewReplacer("PaginationToken", "Ignored", `"Value":"u0@`, `"Value":"stale@`).Replace(reply.Body.String()))
		default:
			next.ServeHTTP(w, r.Request)
		}
	})
	calls := p.CallsDuring(func() { Equal(t, Must(s.Refresh(t.Context(), state))(t), state) })
	Equal(t, calls["AdminGetUser"], 2) // the stale user and the missing one
}

func TestAUserWhoseEmailNameChangedIsStillOurs(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail, UsernameAttributes: []types.UsernameAttributeType{"email"}})
	s, rows := syncerFor(t, p), numbered(t, 1, "")
	state := Must(s.Apply(t.Context(), Change{Rows: rows}, State{}))(t).State
	p.OK(p.Update("u0@example.com", "email", "moved@example.com"))
	state = Must(s.Refresh(t.Context(), state))(t)
	Equal(t, state.OutOfSync, []string{"u0@example.com"})
	p.OK(s.Apply(t.Context(), Change{Rows: rows}, state))
	Equal(t, p.Names(`email = "u0@example.com"`), []string{state.Subs["u0@example.com"]})
}

func TestAFailureThatAllWouldShareStopsTheRun(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		setUp            func(*Pool)
		made, maxSignUps int
	}{
		"the mail limit":  {func(*Pool) {}, 5, 5 + workers},
		"no code is sent": {func(p *Pool) { *p = *p.NewPool(cip.CreateUserPoolInput{}) }, 0, maxStreak + workers},
	} {
		t.Run(name, func(t *testing.T) {
			p := Start(t, emulator.Options{DailyEmailLimit: 5}).Default()
			c.setUp(p)
			result, err := syncerFor(t, p).Apply(t.Context(), Change{Rows: numbered(t, 200, "")}, State{})
			Fails(t, err, "stopped early")
			failures, _ := errors.AsType[*Failures](err)
			Equal(t, []int{len(failures.Groups), len(result.Subs), len(p.Names("")), len(result.OutOfSync)}, []int{1, c.made, c.made, 200 - c.made})
			Equal(t, p.Calls()["SignUp"] <= c.maxSignUps, true)
		})
	}
}

func TestAnInterruptRecordsExactlyWhoWasMade(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	ctx, interrupt := context.WithCancel(t.Context())
	var once sync.Once
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		next.ServeHTTP(w, r.Request)
		if r.Operation == "ConfirmSignUp" && strings.Contains(r.Payload, "u30@") {
			once.Do(interrupt)
		}
	})
	result, err := syncerFor(t, p).Apply(ctx, Change{Rows: numbered(t, 200, "admins")}, State{})
	Fails(t, err, "stopped early")
	Equal(t, p.Names(""), slices.Sorted(maps.Keys(result.Subs)))
}

func TestSeedingUnderQuotasStopsRunningIntoThem(t *testing.T) {
	t.Parallel()
	const users = 120
	p := Start(t, emulator.Options{Quotas: true}).Default()
	Equal(t, len(Must(syncerFor(t, p).Apply(t.Context(), Change{Rows: numbered(t, users, "")}, State{}))(t).Subs), users)
	// Each worker may be throttled as the pacing starts. Retries alone would go on being throttled.
	calls := p.Calls()
	if throttled := calls["SignUp"] + calls["ConfirmSignUp"] - 2*users; throttled > 2*workers {
		t.Errorf("%d calls were throttled", throttled)
	}
}

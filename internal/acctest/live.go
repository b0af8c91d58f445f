package acctest

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/config"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/emulator/emulatortest"
)

// isLive reports whether make testlive is running the tests.
func isLive() bool { return os.Getenv("COGNITO_LIVE") != "" }

func checkLiveSettings() error {
	if os.Getenv("COGNITO_USER_POOL_ID") == "" || os.Getenv("COGNITO_CLIENT_ID") == "" {
		return errors.New("the live tests make and delete users and groups in a real pool: " +
			"name it in COGNITO_USER_POOL_ID, and an app client with no secret in COGNITO_CLIENT_ID")
	}
	return nil
}

// Core is New for the tests that also run live. Their pool may be shared and
// real, so they take every name from Name and Email, and use no control route.
func Core(t *testing.T) *Case {
	t.Helper()
	prefix := "tfacc-" + strings.ToLower(rand.Text()[:8]) + "-"
	if !isLive() {
		c := New(t)
		c.prefix = prefix
		return c
	}
	t.Parallel()
	poolID, endpoint := os.Getenv("COGNITO_USER_POOL_ID"), os.Getenv("COGNITO_ENDPOINT")
	region, _, _ := strings.Cut(poolID, "_")
	settings := emulatortest.Must(config.LoadDefaultConfig(t.Context(), config.WithRegion(region)))(t)
	target := &emulatortest.Emulator{T: t, API: cip.NewFromConfig(settings)}
	body := fmt.Sprintf("region = %q\n", region)
	method := "admin"
	if command := os.Getenv("COGNITO_CODE_COMMAND"); command != "" {
		method, body = "code", body+fmt.Sprintf("code_source = { command = [%q] }\n", command)
	}
	if endpoint != "" {
		method, body = "code", body+fmt.Sprintf("endpoint = %q\n", endpoint)
		target = emulatortest.Attach(t, endpoint)
	}
	return &Case{
		Pool:     &emulatortest.Pool{Emulator: target, ID: poolID, ClientID: os.Getenv("COGNITO_CLIENT_ID")},
		Provider: body + fmt.Sprintf("confirmation_method = %q\n", cmp.Or(os.Getenv("COGNITO_METHOD"), method)),
		t:        t, prefix: prefix,
	}
}

// Name returns a username that no other test has.
func (c *Case) Name(base string) string { return c.prefix + base }

// Email returns an address that no other test has. By default it is at the SES
// mailbox simulator, where mail never bounces.
func (c *Case) Email(base string) string {
	return strings.ReplaceAll(cmp.Or(os.Getenv("COGNITO_EMAIL"), "success+{name}@simulator.amazonses.com"), "{name}", c.Name(base))
}

// Group creates a group that no other test has, and deletes it at the end.
func (c *Case) Group(base string) string {
	c.t.Helper()
	name := c.Name(base)
	c.NewGroups(name)
	c.t.Cleanup(func() { c.DeleteGroup(name) })
	return name
}

// remaining returns the test's users that are still in the pool. Lists lag on
// AWS, so each is also asked for by name.
func (c *Case) remaining() []string {
	filter := ""
	if c.prefix != "" {
		filter = fmt.Sprintf("username ^= %q", c.prefix)
	}
	return slices.DeleteFunc(c.Names(filter), func(name string) bool { return !c.Has(name) })
}
